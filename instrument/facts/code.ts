import type { FactName, SiteFact } from '../../shared/format/facts.ts';
import type { SiteTable } from '../sites/site-table.ts';
import { isFragmentFunction, readable } from '../syntax/compiled-svelte.ts';
import { ownNodes, type Node } from '../syntax/nodes.ts';
import type { ParsedModule } from '../syntax/parsed-module.ts';
import { Tree } from '../syntax/tree.ts';
import { fieldName, isIteratee, isOwnMember } from './calls.ts';

/** A compiled module with its sites, and the facts that have been found about them. */
export class Code {
  readonly tree: Tree;
  /** The nodes that have a site, and its index. */
  readonly sites: ReadonlyMap<Node, number>;
  readonly table: SiteTable;
  /** What to note about the expression of the markup that a node is in, once that has its site. */
  readonly inExpressions: [Node, (site: number) => void][] = [];
  readonly #text: string;
  readonly #facts = new Map<string, SiteFact>();
  #ownMembers: Map<string, Node[]> | undefined;

  constructor(module: ParsedModule, sites: ReadonlyMap<Node, number>, table: SiteTable) {
    this.#text = module.code;
    this.tree = new Tree(module);
    this.sites = sites;
    this.table = table;
  }

  get facts(): SiteFact[] {
    return [...this.#facts.values()];
  }

  /** Each use of a member of `this`, by its name, like `total` or `#count`. */
  get ownMembers(): ReadonlyMap<string, Node[]> {
    if (this.#ownMembers) return this.#ownMembers;
    const members = new Map<string, Node[]>();
    for (const node of this.tree.nodes) {
      if (!isOwnMember(node)) continue;
      const name = fieldName(node.property);
      if (!members.get(name)?.push(node)) members.set(name, [node]);
    }
    return (this.#ownMembers = members);
  }

  note(site: number | undefined, name: FactName, detail?: number | string): void {
    if (site === undefined) return;
    const fact: SiteFact = detail === undefined ? [site, name] : [site, name, detail];
    this.#facts.set(fact.join(' '), fact);
  }

  /** The nodes whose site has one of these roles. */
  *withRole(...roles: string[]): Generator<[Node, number]> {
    for (const [node, site] of this.sites)
      if (roles.includes(this.roleOf(node))) yield [node, site];
  }

  roleOf(node: Node): string {
    return this.table.records[this.sites.get(node) ?? -1]?.[2] ?? '';
  }

  /** Whether a function is the one that sets the component up. */
  isComponent(fn: Node): boolean {
    return isFragmentFunction(fn) && !this.tree.functionOf(fn) && fn.type === 'FunctionDeclaration';
  }

  /** A quick way to rule out what most modules do not have. */
  mentions(word: string): boolean {
    return this.#text.includes(word);
  }

  textOf(node: Node): string {
    return readable(this.#text.slice(node.start, node.end));
  }

  /** What runs as a part of a function's own call: not its closures, but its `map` callbacks. */
  *evaluated(fn: Node): Generator<Node> {
    for (const node of ownNodes(fn)) {
      yield node;
      if (node.type !== 'CallExpression') continue;
      for (const argument of node.arguments) {
        if (isIteratee(argument, this.tree)) yield* this.evaluated(argument);
      }
    }
  }
}
