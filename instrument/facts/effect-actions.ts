import { GAP, type SiteFact } from '../../shared/format/facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import { WRITES } from '../sites/runtime-calls.ts';
import { isRuntimeCall, propName, runtimeName, shorten } from '../syntax/compiled-svelte.ts';
import { children, isFunction, ownNodes, stringOf } from '../syntax/nodes.ts';
import type { Call, FunctionNode, Node } from '../syntax/nodes.ts';
import { valueOf } from '../syntax/variables.ts';
import { calleeName, isConsoleCall, lastName, rootOf } from './calls.ts';
import { WrittenCode } from './written-code.ts';

const ROLES = new Set(['effect', 'pre', 'root', 'mount', 'destroy']);
const MAX_ACTIONS = 3;
const MAX_LABEL = 60;
const AFTER_A_PROMISE = /^(then|catch|finally)$/;

/** Notes what each effect does, or the label that its `$inspect.trace` gives it. */
export function findEffectFacts(module: ModuleSites): SiteFact[] {
  const facts: SiteFact[] = [];
  const written = new WrittenCode(module);
  for (const [call, site] of module.sites) {
    if (call.type !== 'CallExpression' || !ROLES.has(module.table.records[site]?.[2] ?? ''))
      continue;
    const [argument] = call.arguments;
    const fn = isFunction(argument) ? argument : declaredAs(argument, module);
    if (!isFunction(fn)) continue;
    const label = labelIn(fn, module, written);
    if (label) facts.push([site, 'label', JSON.stringify(shorten(label, MAX_LABEL))]);
    for (const action of new Actions(fn, module).list()) facts.push([site, 'does', action]);
  }
  return facts;
}

function declaredAs(name: Node | undefined, { parsed }: ModuleSites): Node | undefined {
  const variable = name?.type === 'Identifier' ? parsed.variables.of(name) : undefined;
  return variable && valueOf(variable);
}

/** Where the user gave none, the compiler makes a label of the effect's position. */
function labelIn(fn: FunctionNode, module: ModuleSites, written: WrittenCode): string | undefined {
  const trace = ownNodes(fn.body).find((node) => isRuntimeCall(node, 'trace'));
  const [line, column] = (trace && module.table.records[module.sites.get(trace) ?? -1]) ?? [];
  if (!line || !column) return undefined;
  const around = written.around(module.locator.positions.lines.offset(line, column));
  const call = around.find(({ node }) => node.type === 'CallExpression')?.node;
  return call?.type === 'CallExpression' ? stringOf(call.arguments[0]) : undefined;
}

/** The assignments and calls in one effect's own code. */
class Actions {
  readonly #fn: FunctionNode;
  readonly #module: ModuleSites;
  /** What is there only for what it does, what hands over a callback, and all other calls. */
  readonly #acts: string[] = [];
  readonly #calls: string[] = [];
  readonly #logs: string[] = [];

  constructor(fn: FunctionNode, module: ModuleSites) {
    this.#fn = fn;
    this.#module = module;
  }

  list(): string[] {
    this.#body(this.#fn);
    const found = [this.#acts, this.#calls, this.#logs].find(({ length }) => length > 0);
    return [...new Set(found)].slice(0, MAX_ACTIONS);
  }

  #body({ body }: FunctionNode): void {
    this.#visit(body, body.type !== 'BlockStatement');
  }

  /** `isUnused` says that the node's value goes nowhere, or only out of the effect. */
  #visit(node: Node, isUnused: boolean): void {
    if (isFunction(node)) return;
    if (node.type === 'CallExpression') return this.#call(node, isUnused);
    if (node.type === 'AssignmentExpression' || node.type === 'UpdateExpression') {
      const target = node.type === 'UpdateExpression' ? node.argument : node.left;
      const text = this.#isLocal(target) ? undefined : this.#text(target);
      if (text) return void this.#acts.push(`${text} = ${GAP}`);
    }
    if (node.type === 'NewExpression' && node.arguments.some(isFunction)) {
      const text = this.#text(node);
      if (text) return void this.#acts.push(text);
    }
    for (const child of children(node)) this.#visit(child, passesOn(node, child, isUnused));
  }

  #call(call: Call, isUnused: boolean): void {
    const name = runtimeName(call);
    const [first, second] = call.arguments;
    if (name && WRITES.has(name) && first) {
      const key = name.startsWith('assign') ? stringOf(second) : undefined;
      const text = this.#text(first);
      if (text) this.#acts.push(key ? `${text}${member(key)} = ${GAP}` : `sets ${text}`);
      return;
    }
    const callback = name === 'trace' ? second : calleeName(call) === 'untrack' ? first : undefined;
    if (isFunction(callback)) return this.#body(callback);
    if (isFunction(call.callee)) return this.#body(call.callee);
    if (name || call.callee.type === 'AwaitExpression') {
      return children(call).forEach((child) => this.#visit(child, isUnused));
    }
    if (this.#isSignal(call.callee)) {
      if (first) this.#acts.push(`sets ${lastName(call.callee)}`);
      return;
    }
    const text = this.#text(call);
    if (!text) return;
    // A timer or a listener is kept only to be stopped.
    const starts = call.callee.type === 'Identifier' && call.arguments.some(isFunction);
    (isConsoleCall(call) ? this.#logs : isUnused || starts ? this.#acts : this.#calls).push(text);
  }

  /** Whether it is a variable of the effect's own, or a pattern. */
  #isLocal(target: Node): boolean {
    if (target.type === 'MemberExpression') return false;
    const declaration = this.#module.parsed.variables.of(rootOf(target))?.declaration;
    return !!declaration && this.#fn.start <= declaration.start && declaration.end <= this.#fn.end;
  }

  /** The compiler makes a function of a prop that can be assigned, and of a store's value. */
  #isSignal(name: Node): boolean {
    const value = declaredAs(name, this.#module);
    if (isRuntimeCall(value, 'prop')) return true;
    return isFunction(value) && ownNodes(value.body).some((one) => isRuntimeCall(one, 'store_get'));
  }

  /** A chain as the user wrote it, without its arguments and computed keys. */
  #text(node: Node): string | undefined {
    const prop = propName(node);
    if (prop !== undefined) return member(prop).replace(/^\./, '');
    switch (node.type) {
      case 'Identifier':
        return node.name;
      case 'ThisExpression':
        return 'this';
      case 'ChainExpression':
        return this.#text(node.expression);
      case 'MemberExpression': {
        const object = this.#text(node.object) ?? GAP;
        if (node.computed) return `${object}[${GAP}]`;
        const key = (node.property.type === 'PrivateIdentifier' ? '#' : '') + lastName(node);
        return object === 'this' ? key : `${object}.${key}`;
      }
      case 'NewExpression':
      case 'CallExpression':
        return this.#callText(node);
      default:
        return undefined;
    }
  }

  #callText(call: Call): string | undefined {
    const { callee, arguments: all, type } = call;
    if (runtimeName(call)) return all[0] && this.#text(all[0]);
    if (all.length === 0 && this.#isSignal(callee)) return lastName(callee);
    const isLater = callee.type === 'MemberExpression' && AFTER_A_PROMISE.test(lastName(callee));
    if (isLater && callee.object.type === 'CallExpression') return this.#text(callee.object);
    const text = this.#text(callee);
    return text && `${type === 'NewExpression' ? 'new ' : ''}${text}(${all.length > 0 ? GAP : ''})`;
  }
}

function member(key: string): string {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(key) ? `.${key}` : `[${GAP}]`;
}

/** Whether a child's value goes nowhere, given whether its parent's does. */
function passesOn(parent: Node, child: Node, isUnused: boolean): boolean {
  switch (parent.type) {
    case 'ExpressionStatement':
    case 'ReturnStatement':
      return true;
    case 'LogicalExpression':
      return isUnused && child === parent.right;
    case 'ConditionalExpression':
      return isUnused && child !== parent.test;
    case 'AwaitExpression':
    case 'ChainExpression':
    case 'SequenceExpression':
    case 'UnaryExpression':
      return isUnused;
    default:
      return false;
  }
}
