import type { Program } from 'estree';
import { children, isFunction, type FunctionNode, type Node } from '../syntax.ts';
import { isFragmentFunction, propName, runtimeName } from './compiled.ts';
import { CompilerLines } from './compiler-lines.ts';
import type { Fragment, Markup, Span } from './markup.ts';
import type { Positions } from './positions.ts';

/** Where in the compiled module a node is. */
export interface Scope {
  /** The function that the markup round it compiles to. Unset at the component's top level. */
  fragment?: FunctionNode;
  /** The role of the part of the markup that it is in. Unset in the script. */
  role?: string;
}

const OPENING_TOKENS: Readonly<Record<string, string>> = {
  NewExpression: 'new',
  ArrayExpression: '[',
};

/** Finds the source of compiled nodes, including those that the source map passes over. */
export class Locator {
  readonly positions: Positions;
  readonly markup: Markup | undefined;
  readonly compilerLines: CompilerLines;
  readonly #props = new Map<Node, number | undefined>();
  readonly #claimed = new Set<number>();

  constructor(program: Program, positions: Positions, markup: Markup | undefined) {
    this.compilerLines = new CompilerLines(program, positions.lines, markup?.elements ?? new Set());
    this.positions = positions;
    this.markup = markup;
  }

  /** The source offset of the start of an expression. */
  start(node: Node, scope: Scope): number | undefined {
    const prop = propName(node);
    if (prop !== undefined) return this.#prop(node, prop, scope);
    if (node.type === 'Identifier') return this.positions.ofName(node.start, node.name);
    if (node.type === 'ThisExpression') return this.positions.ofName(node.start, 'this');
    if (node.type === 'CallExpression' && runtimeName(node)) {
      const [first] = node.arguments;
      return first && !isFunction(first) ? this.start(first, scope) : this.positions.at(node.start);
    }
    const head = headOf(node);
    return (
      (head && this.start(head, scope)) ?? this.positions.at(node.start) ?? this.#opening(node)
    );
  }

  /** Older compilers map names and values alone, and not the token that comes before them. */
  #opening(node: Node): number | undefined {
    const token = OPENING_TOKENS[node.type];
    const [first] = token ? this.positions.within(node) : [];
    if (!token || first === undefined) return undefined;
    const before = this.positions.source.slice(0, first).trimEnd();
    return before.endsWith(token) ? before.length - token.length : undefined;
  }

  /** The next tag of this component that could have compiled to this place. */
  tag(name: string, scope: Scope): Span | undefined {
    const { source } = this.positions;
    const found = this.#spansIn(scope).find(
      ({ role, start, end }) =>
        role === 'tag' && source.slice(start + 1, end) === name && !this.#claimed.has(start),
    );
    if (found) this.#claimed.add(found.start);
    return found;
  }

  /** The boundary with these props, or else the next that could have compiled to this place. */
  boundary(props: Node, scope: Scope): Span | undefined {
    const [attribute] = this.spans([props], scope);
    const found = attribute
      ? this.markup?.spans.findLast(
          ({ role, start }) => role === 'boundary' && start < attribute.start,
        )
      : this.#spansIn(scope).find(
          ({ role, start }) => role === 'boundary' && !this.#claimed.has(start),
        );
    if (found) this.#claimed.add(found.start);
    return found;
  }

  /** The source offsets of the names in a node, in order, leaving out nested markup. */
  names(node: Node, scope: Scope): number[] {
    if (isFragmentFunction(node)) return [];
    if (node.type === 'Identifier' || propName(node) !== undefined) {
      const offset = this.start(node, scope);
      return offset === undefined ? [] : [offset];
    }
    return children(node).flatMap((child) => this.names(child, scope));
  }

  /** The parts of the markup that these nodes were compiled from, in the source's order. */
  spans(nodes: readonly Node[], scope: Scope): Span[] {
    const offsets = nodes.flatMap((node) => this.names(node, scope));
    const spans = new Set(offsets.map((offset) => this.markup?.spanAt(offset)));
    return [...spans].filter((span) => span !== undefined).sort((a, b) => a.start - b.start);
  }

  /** The one part of the markup with this role that could have compiled to this place. */
  onlySpan(role: string, scope: Scope): Span[] {
    const spans = this.#spansIn(scope).filter((span) => span.role === role);
    return spans.length === 1 ? spans : [];
  }

  /** Each read of a prop takes the next mention of it that could have compiled to this place. */
  #prop(node: Node, key: string, scope: Scope): number | undefined {
    if (this.#props.has(node)) return this.#props.get(node);
    const name = this.#localName(key);
    const inScript = scope.role === undefined ? this.#inScript(node, name) : [];
    const offset = [...inScript, ...this.#inMarkup(name, scope)].find((o) => !this.#claimed.has(o));
    if (offset !== undefined) this.#claimed.add(offset);
    this.#props.set(node, offset);
    return offset;
  }

  #localName(key: string): string {
    const { source } = this.positions;
    const end = source.search(/=\s*\$props\s*[(<]/);
    const start = Math.max(source.lastIndexOf('let ', end), source.lastIndexOf('const ', end), 0);
    // The pattern ends where its type begins.
    const pattern = source.slice(start, Math.max(end, 0)).split(/}\s*:/)[0] ?? '';
    const renames = pattern.matchAll(/[{,]\s*['"]?([\w$-]+)['"]?\s*:\s*([A-Za-z_$][\w$]*)/g);
    return [...renames].find(([, from]) => from === key)?.[2] ?? key;
  }

  #inScript(node: Node, name: string): number[] {
    const from = this.positions.before(node.start);
    const script = this.markup?.scripts.find(({ start, end }) => start <= from && from <= end);
    return script ? this.positions.occurrences(name, from, script.end) : [];
  }

  #inMarkup(name: string, scope: Scope): number[] {
    const role = scope.role === 'dynamic' ? 'tag' : scope.role;
    const spans = this.#spansIn(scope);
    const best = spans.filter((span) => span.role === (role ?? 'other'));
    return [...best, ...spans].flatMap(({ start, end }) => {
      // In `title={title}`, only what is in the braces is a read.
      const brace = this.positions.source.indexOf('{', start);
      return this.positions.occurrences(name, brace >= 0 && brace < end ? brace : start, end);
    });
  }

  #spansIn(scope: Scope): Span[] {
    const fragment = this.#fragmentOf(scope);
    const fits = (span: Span): boolean =>
      fragment ? span.fragment === fragment : !span.fragment.hasElements && span.fragment.start > 0;
    return this.markup?.spans.filter(fits) ?? [];
  }

  #fragmentOf({ fragment }: Scope): Fragment | undefined {
    if (!fragment) return this.markup?.fragments[0];
    const mapped = (node: Node): number[] => {
      if (isFragmentFunction(node)) return [];
      const offset = node.type === 'Identifier' ? this.positions.at(node.start) : undefined;
      return offset === undefined ? children(node).flatMap(mapped) : [offset];
    };
    // The function starts with the block's own variables, which map to the block's head.
    const last = this.compilerLines.firstElement(fragment) ?? mapped(fragment.body).at(-1);
    const found = last === undefined ? undefined : this.markup?.fragmentAt(last);
    return found?.start === 0 ? undefined : found;
  }
}

/** The part that an expression starts with. */
export function headOf(node: Node): Node | undefined {
  switch (node.type) {
    case 'MemberExpression':
      return node.object;
    case 'CallExpression':
      return node.callee;
    case 'ChainExpression':
      return node.expression;
    case 'TaggedTemplateExpression':
      return node.tag;
    case 'AssignmentExpression':
      return node.left;
    case 'UpdateExpression':
    case 'UnaryExpression':
      return node.argument;
    default:
      return undefined;
  }
}
