import type { AnyNode, Comment, Identifier, Options, Program } from 'acorn';
import { Parser, tsPlugin } from './parser.ts';

/** Why a file is left as it is. The message completes "Cannot edit vite.config.ts: ". */
export class CannotEdit extends Error {}

const TypeScriptParser = Parser.extend(tsPlugin());

/** The text of a file, and its syntax tree. */
export class Source<Root extends AnyNode = AnyNode> {
  readonly text: string;
  readonly root: Root;
  readonly comments: Comment[] = [];
  readonly #parents = new Map<AnyNode, AnyNode>();

  constructor(text: string, parse: (options: Options) => Root) {
    this.text = text;
    try {
      this.root = parse({
        ecmaVersion: 'latest',
        sourceType: 'module',
        locations: true,
        preserveParens: true,
        onComment: this.comments,
      });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new CannotEdit(`it does not parse: ${error.message}`);
    }
    for (const node of nodesIn(this.root)) {
      for (const child of childrenOf(node)) this.#parents.set(child, node);
    }
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.#parents.get(node);
  }

  textOf({ start, end }: AnyNode): string {
    return this.text.slice(start, end);
  }

  /** Each place where a variable of this name is declared or used, in any scope. */
  mentionsOf(name: string): Identifier[] {
    return [...new Set(nodesIn(this.root))].filter((node): node is Identifier => {
      if (node.type !== 'Identifier' || node.name !== name) return false;
      const parent = this.parentOf(node);
      if (parent?.type === 'MemberExpression') return parent.computed || parent.object === node;
      if (parent?.type === 'ImportSpecifier') return parent.local === node;
      return parent?.type !== 'Property' || parent.computed || parent.value === node;
    });
  }
}

export type Module = Source<Program>;

export function parseModule(text: string, file: string): Module {
  const parser = /\.[cm]?ts$/.test(file) ? TypeScriptParser : Parser;
  return new Source(text, (options) => parser.parse(text, options));
}

/** As an expression, since editors allow comments and trailing commas in their settings. */
export function parseJson(text: string): Source {
  const source = new Source(text, (options) => Parser.parseExpressionAt(text, 0, options));
  const rest = text.slice(source.root.end).replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  if (rest.trim() !== '') throw new CannotEdit('it has more text after its first value');
  return source;
}

export function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter(isNode);
}

export function nodesIn(node: AnyNode): AnyNode[] {
  return [node, ...childrenOf(node).flatMap(nodesIn)];
}
