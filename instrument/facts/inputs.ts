import { DERIVED_ROLES, EFFECT_ROLES } from '../../shared/format/roles.ts';
import { isElementFunction, isFragmentFunction, isRuntimeCall } from '../syntax/compiled-svelte.ts';
import { contains, isFunction, ownNodes, type FunctionNode, type Node } from '../syntax/nodes.ts';
import { isRuntimeWrite, isUntrack, lastName } from './calls.ts';
import type { Code } from './code.ts';
import { ANY_KEY, Copies, testsOver, type Sources, type Way } from './copied-values.ts';
import { isPropsObject, keyOf, noteReference, PLAIN_KEY, referenceOf } from './references.ts';
import { noteSkippedRead } from './taken-parts.ts';

const REACTIONS = [...Object.keys(EFFECT_ROLES), ...DERIVED_ROLES].filter(
  (role) => role !== 'prop',
);
/** Svelte tracks nothing that the code of these reads as it runs. */
const UNTRACKED = new Set(['mount', 'destroy', 'root', 'reactive', 'action', 'transition']);

/** How some code comes to be run by a reaction. */
interface Reach {
  isTracked: boolean;
  isBehindTest: boolean;
}

/**
 * Notes what each reaction takes in, for "why not": the values that were computed before it ran,
 * the props, and the reads that it comes to only past a test.
 */
export function noteInputs(code: Code, locate: (node: Node) => number): void {
  if (code.table.records.length > 0) code.note(0, 'has-inputs');
  const parts = new Map<string, number>();
  const inputsOf = (site: () => number): Inputs => new Inputs(code, site, parts, locate);
  for (const [call, site] of code.withRole(...REACTIONS)) {
    const reach = { isTracked: !UNTRACKED.has(code.roleOf(call)), isBehindTest: false };
    const inputs = inputsOf(() => site);
    for (const fn of functionsOf(call, code)) inputs.run(fn, reach);
  }
  for (const [call, tag] of code.withRole('tag', 'dynamic')) {
    for (const [name, value] of propsOf(call)) {
      let site: number | undefined;
      const given = (): number => {
        site ??= code.table.add({ start: locate(value), role: 'given', name });
        code.note(tag, 'gives', site);
        return site;
      };
      inputsOf(given).use(value, value, { keys: [], isSure: true });
      const reference = referenceOf(value, code);
      if (reference) noteReference(given(), reference, code);
    }
  }
  noteResults(code);
  noteSkippedReads(code);
}

/** The same for single expressions of the markup, each with its site. */
export function noteExpressionInputs(
  code: Code,
  expressions: [Node, number][],
  locate: (node: Node) => number,
): void {
  const parts = new Map<string, number>();
  for (const [node, site] of expressions) {
    new Inputs(code, () => site, parts, locate).run(node, { isTracked: true, isBehindTest: false });
  }
}

/** The functions that a reaction runs. The content of a block has reactions of its own. */
function functionsOf(call: Node, code: Code): FunctionNode[] {
  if (call.type !== 'CallExpression') return [];
  const role = code.roleOf(call);
  const functions = call.arguments
    .flatMap((given) => (given.type === 'ArrayExpression' ? given.elements : [given]))
    .flatMap((given) => code.tree.resolveFunction(given ?? undefined) ?? [])
    .filter((fn) => !isFragmentFunction(fn) && !isElementFunction(fn));
  // The second is a binding's setter.
  if (role === 'binding') return functions.slice(0, 1);
  if (role !== 'attachment') return functions;
  return functions.flatMap((fn) => [fn, code.tree.resolveFunction(fn.body) ?? []].flat());
}

/** The name and the expression of each prop that a tag spells out. */
function propsOf(call: Node): [string, Node][] {
  const given: Node[] = 'arguments' in call ? call.arguments : [];
  const render = given.findLast(isFunction);
  // Older compilers put nothing round the component's call.
  const isBare = !isRuntimeCall(call, 'add_svelte_meta', 'component');
  const made = isBare || !render ? call : ownNodes(render.body).find((node) => 'callee' in node);
  const props = made && 'arguments' in made ? made.arguments[1] : undefined;
  // A spread that comes later can give any prop.
  const isSpread = props?.type === 'CallExpression' && isRuntimeCall(props, 'spread_props');
  const object = isSpread ? props.arguments.at(-1) : props;
  return (object?.type === 'ObjectExpression' ? object.properties : []).flatMap((property) => {
    const name = keyOf(property) ?? '';
    if (property.type !== 'Property' || property.kind === 'set' || !PLAIN_KEY.test(name)) return [];
    const result = ownNodes(property.value).find((node) => node.type === 'ReturnStatement');
    const value = property.kind === 'get' ? result?.argument : property.value;
    return value && !name.startsWith('$$') && name !== 'children' ? [[name, value]] : [];
  });
}

/** Notes the sites whose value a function hands to callers that the facts cannot follow. */
function noteResults(code: Code): void {
  const { tree } = code;
  const ignore = (): void => {};
  for (const fn of tree.nodes) {
    const name = isFunction(fn) && !isFragmentFunction(fn) ? publicName(fn, code) : '';
    if (!isFunction(fn) || !name) continue;
    const site: Sources['site'] = (found, { isSure }) => {
      if (isSure) code.note(found, 'result', name);
    };
    const caller = { fn, arguments: [], outer: undefined };
    const copies = new Copies(code, { site, part: ignore, prop: ignore, imported: ignore });
    copies.results(fn, { keys: [], isSure: true, caller });
  }
}

/** The name of a method, a getter or an exported function. */
function publicName(fn: FunctionNode, { tree }: Code): string {
  for (const [parent] of tree.above(fn)) {
    if (parent.type.startsWith('Variable')) continue;
    if ('key' in parent) return parent.computed ? '' : lastName(parent.key);
    const holder = fn.type === 'FunctionDeclaration' ? fn : tree.parent(fn);
    const isExported = parent.type === 'ExportNamedDeclaration' && holder && 'id' in holder;
    return isExported ? lastName(holder.id ?? undefined) : '';
  }
  return '';
}

function noteSkippedReads(code: Code): void {
  const skipped = new Set(
    code.facts.flatMap(([, name, site]) =>
      name === 'branch' || name === 'may-skip' ? [site] : [],
    ),
  );
  for (const [node, site] of code.sites) if (skipped.has(site)) noteSkippedRead(site, node, code);
}

/** The inputs of one reaction, or of one prop of a tag. */
class Inputs implements Sources {
  readonly #code: Code;
  readonly #site: () => number;
  readonly #parts: Map<string, number>;
  readonly #locate: (node: Node) => number;
  readonly #copies: Copies;
  readonly #entered = new Set<Node>();

  constructor(
    code: Code,
    site: () => number,
    parts: Map<string, number>,
    locate: (node: Node) => number,
  ) {
    this.#code = code;
    this.#site = site;
    this.#parts = parts;
    this.#locate = locate;
    this.#copies = new Copies(code, this);
  }

  /** A function that runs as a part of the reaction, or one expression of the markup. */
  run(fn: Node, reach: Reach): void {
    if (this.#entered.has(fn) || isFragmentFunction(fn)) return;
    this.#entered.add(fn);
    const code = this.#code;
    for (const node of code.evaluated(fn)) {
      if (node.type === 'Identifier') this.use(node, fn, { keys: [], isSure: true });
      const isRead = code.roleOf(node) === 'read' || code.roleOf(node) === 'call';
      if (!isRead && node.type !== 'CallExpression') continue;
      const isBehindTest = (): boolean => reach.isBehindTest || testsOver(node, code).length > 0;
      if (isRead && reach.isTracked && isBehindTest()) this.#branch(node);
      if (node.type !== 'CallExpression') continue;
      const isTracked = reach.isTracked && !isUntrack(node, code.tree);
      const called = code.tree.resolveFunction(
        isUntrack(node, code.tree) ? node.arguments[0] : node.callee,
      );
      if (called) this.run(called, { isTracked, isBehindTest: isBehindTest() });
    }
  }

  /** An expression in `within`, which is evaluated each time that the reaction runs. */
  use(node: Node, within: Node, way: Way): void {
    const { tree } = this.#code;
    if (node.type !== 'Identifier') {
      for (const name of isFunction(node) ? [] : ownNodes(node)) {
        if (name.type === 'Identifier') this.use(name, within, way);
      }
      return;
    }
    const variable = tree.variableOf(node);
    if (!variable || contains(within, variable.declaration)) return;
    const keys: string[] = [];
    for (const [parent, child] of tree.above(node)) {
      const isFirst = 'arguments' in parent && parent.arguments[0] === child;
      if (tree.isAssignedTo(child) || (isFirst && isRuntimeWrite(parent))) return;
      if (parent.type === 'MemberExpression' && parent.object === child) {
        keys.push(keyOf(parent) ?? ANY_KEY);
      } else if (parent.type === 'VariableDeclarator' && parent.id.type !== 'Identifier') {
        keys.push(ANY_KEY);
        break;
      } else if (!isRuntimeCall(parent, 'get', 'safe_get') && !isPropCall(parent, node)) break;
    }
    this.#copies.follow(variable, { ...way, keys });
  }

  #branch(node: Node): void {
    const code = this.#code;
    const [site, reference] = [code.sites.get(node), referenceOf(node, code)];
    if (site === undefined || (!reference && code.roleOf(node) !== 'read')) return;
    code.note(this.#site(), 'branch', site);
  }

  site(site: number, { isSure, keeper, state }: Way): void {
    const code = this.#code;
    code.note(this.#site(), isSure ? 'uses' : 'may-use', site);
    if (keeper !== undefined) code.note(site, 'copied-to', keeper);
    if (state !== undefined) code.note(site, 'first-value-of', state);
  }

  part(whole: number, object: Node, key: string | undefined, way: Way): void {
    const code = this.#code;
    const id = `${whole} ${object.start} ${key} ${way.keeper}`;
    const name = way.keeper ?? '';
    const part =
      this.#parts.get(id) ?? code.table.add({ start: this.#locate(object), role: 'part', name });
    this.#parts.set(id, part);
    code.note(part, 'part-of', whole);
    const reference = referenceOf(object, code);
    if (reference) noteReference(part, reference, code);
    // A prop's getter can read any signal, under any key.
    const isProps = isPropsObject(code.tree.variableOf(object));
    if (key !== undefined && PLAIN_KEY.test(key) && !isProps) code.note(part, 'key', key);
    this.site(part, way);
  }

  imported(name: string): void {
    if (name) this.#code.note(this.#site(), 'imports', name);
  }

  prop(name: string, { isSure, keys }: Way): void {
    if (!PLAIN_KEY.test(name)) return;
    this.#code.note(this.#site(), isSure && keys.length === 0 ? 'takes' : 'may-take', name);
  }
}

/** Like `size()`, as the compiler writes a prop that has a default value. */
function isPropCall(call: Node, name: Node): boolean {
  return call.type === 'CallExpression' && call.callee === name && call.arguments.length === 0;
}
