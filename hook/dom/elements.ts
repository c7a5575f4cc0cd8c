import { NONE } from '../../shared/format/lists.ts';
import { withDescendants, type RootEffects } from '../svelte/effect-trees.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { singleton, type Effect } from '../svelte/internals.ts';
import { hiddenField } from '../values/hidden-field.ts';

const BLOCKS = new Set(['if', 'each', 'key', 'await', 'html', 'element', 'dynamic']);

/** What is known of one node of the DOM. */
export interface Known {
  /** The number by which the trace tells it from all others. */
  key: number;
  reactions: readonly GraphNode[];
  /** What added it to the page, and in which update. */
  added: { decision: object; turn: number } | undefined;
}

/** Which reactions look after which nodes of the DOM. It keeps neither alive. */
export class Elements {
  readonly #known = hiddenField<Known>();
  #keys = 0;

  /** Returns the target's key. */
  link(target: unknown, node: GraphNode): number {
    if (typeof target !== 'object' || target === null) return 0;
    const known = this.note(target);
    const { reactions } = known;
    if (reactions.length === 0) known.reactions = [node];
    else if (!reactions.includes(node)) known.reactions = [...reactions.filter(isAlive), node];
    return known.key;
  }

  key(target: Node): number {
    return this.note(target).key;
  }

  known(target: Node): Known | undefined {
    return this.#known.get(target);
  }

  /** Undefined for a node that nothing has set or changed. */
  knownKey(target: Node): number | undefined {
    return this.#known.get(target)?.key;
  }

  /** The reactions that set a node's text or attributes, or are attached to it. */
  reactionsOf(target: Node): GraphNode[] {
    return (this.#known.get(target)?.reactions ?? NONE).filter(isAlive);
  }

  note(target: object): Known {
    let known = this.#known.get(target);
    if (known) return known;
    known = { key: ++this.#keys, reactions: NONE, added: undefined };
    this.#known.set(target, known);
    return known;
  }
}

export function sharedElements(): Elements {
  return singleton('runescope.elements', () => new Elements());
}

function isAlive(node: GraphNode): boolean {
  return !node.destroyed;
}

/** A node and all that is in it, open shadow trees included. */
export function* nodesIn(root: Node): Generator<Node> {
  const walker = document.createTreeWalker(root);
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    yield node;
    if (node instanceof Element && node.shadowRoot) yield* nodesIn(node.shadowRoot);
  }
}

/** Each block that is in the page, outer ones first. */
export function* blocksOf(
  copies: readonly { roots: RootEffects }[],
): Generator<{ id: number; effect: Effect }> {
  for (const effect of withDescendants(copies.flatMap(({ roots }) => roots.alive()))) {
    if (!effect.rs || effect.rs.destroyed) continue;
    if (BLOCKS.has(effect.rs.role)) yield { id: effect.rs.id, effect };
  }
}

/** The outermost nodes of the DOM that a block has rendered. */
export function* contentOf(effect: Effect): Generator<Node> {
  const start = effect.nodes?.start ?? effect.nodes_start;
  const end = effect.nodes?.end ?? effect.nodes_end;
  if (!start) for (let child = effect.first; child; child = child.next) yield* contentOf(child);
  for (let node = start; node; node = node === end ? null : node.nextSibling) yield node;
}
