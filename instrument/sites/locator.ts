import type { Program } from 'estree';
import { children, isFunction, type Node } from '../syntax.ts';
import {
  isElementFunction,
  isFragmentFunction,
  propName,
  runtimeName,
  withoutAddedReads,
} from './compiled.ts';
import { CompilerLines } from './compiler-lines.ts';
import type { Markup, Span } from './markup.ts';
import type { Positions } from './positions.ts';
import { PropReads } from './prop-reads.ts';
import { Scopes, type Scope } from './scope.ts';

const OPENING_TOKENS: Readonly<Record<string, string>> = {
  NewExpression: 'new',
  ArrayExpression: '[',
};

/** Finds the source of compiled nodes, including those that the source map passes over. */
export class Locator {
  readonly positions: Positions;
  readonly markup: Markup | undefined;
  readonly scopes: Scopes;
  readonly #props: ReadonlyMap<Node, number>;
  readonly #claimed = new Set<number>();

  constructor(code: string, program: Program, positions: Positions, markup: Markup | undefined) {
    const lines = new CompilerLines(program, positions.lines, markup?.elements ?? new Set());
    this.positions = positions;
    this.markup = markup;
    this.scopes = new Scopes(positions, markup, lines);
    this.#props = markup
      ? new PropReads(positions, markup, this.scopes).place(code, program)
      : new Map();
  }

  /** The source offset of the start of an expression. */
  start(node: Node): number | undefined {
    if (propName(node) !== undefined) return this.#props.get(node);
    if (node.type === 'Identifier') return this.positions.ofName(node.start, node.name);
    if (node.type === 'ThisExpression') return this.positions.ofName(node.start, 'this');
    if (node.type === 'CallExpression' && runtimeName(node)) {
      const [first] = node.arguments;
      return first && !isFunction(first) ? this.start(first) : this.positions.at(node.start);
    }
    if (withoutAddedReads(node) !== node) return this.names(node)[0];
    const head = headOf(node);
    return (head && this.start(head)) ?? this.positions.at(node.start) ?? this.#opening(node);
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
    const found = this.scopes
      .spans(scope)
      .find(
        ({ role, start, end }) =>
          role === 'tag' && source.slice(start + 1, end) === name && !this.#claimed.has(start),
      );
    if (found) this.#claimed.add(found.start);
    return found;
  }

  /** The boundary with these props, or else the next that could have compiled to this place. */
  boundary(props: Node, scope: Scope): Span | undefined {
    const [attribute] = this.spans([props]);
    const found = attribute
      ? this.markup?.spans.findLast(
          ({ role, start }) => role === 'boundary' && start < attribute.start,
        )
      : this.scopes
          .spans(scope)
          .find(({ role, start }) => role === 'boundary' && !this.#claimed.has(start));
    if (found) this.#claimed.add(found.start);
    return found;
  }

  /** The source offsets of the names in a node, in order, leaving out nested markup. */
  names(node: Node): number[] {
    if (isFragmentFunction(node) || isElementFunction(node)) return [];
    if (node.type === 'Identifier' || propName(node) !== undefined) {
      const offset = this.start(node);
      return offset === undefined ? [] : [offset];
    }
    const written = withoutAddedReads(node);
    return (written === node ? children(node) : [written]).flatMap((part) => this.names(part));
  }

  /** The parts of the markup that these nodes were compiled from, in the source's order. */
  spans(nodes: readonly Node[]): Span[] {
    const offsets = nodes.flatMap((node) => this.names(node));
    const spans = new Set(offsets.map((offset) => this.markup?.spanAt(offset)));
    return [...spans].filter((span) => span !== undefined).sort((a, b) => a.start - b.start);
  }

  /** The one part of the markup with this role that could have compiled to this place. */
  onlySpan(role: string, scope: Scope): Span[] {
    const spans = this.scopes.spans(scope).filter((span) => span.role === role);
    return spans.length === 1 ? spans : [];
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
