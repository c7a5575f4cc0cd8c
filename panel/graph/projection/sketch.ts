import { labelOf } from '../../../shared/analysis/labels.ts';
import { each, type Work } from '../../../shared/model/slices.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import type { Lists } from '../lists.ts';
import { collapse } from './collapse.ts';
import { anyRow, tellApart } from './namesakes.ts';
import type { PartCards } from './part-cards.ts';
import { linkKey, SIDES } from './types.ts';
import type { Card, Lens, Link, Part, Projection, Side } from './types.ts';

/** How many cards a part starts with, unless the lens says. */
export const ROOM = 16;
/** How many cards one request for more adds beside a card. */
const GROWTH = 6;

export type Neighbours = (card: Card, side: Side) => Work<Lists<Card, TraceNode>>;

/** A part of the graph, while its cards are being chosen. */
export class Sketch {
  readonly drawn = new Set<Card>();
  readonly #cardOf = new Map<TraceNode, Card>();
  readonly #cards: PartCards;
  readonly #lens: Lens;
  readonly #at: Moment;

  constructor(cards: PartCards, lens: Lens, at: Moment) {
    this.#cards = cards;
    this.#lens = lens;
    this.#at = at;
  }

  /** Adds a card for these of its nodes. One that is there already stays as it is. */
  *draw(card: Card, nodes: Iterable<TraceNode>): Work<void> {
    if (this.drawn.has(card)) return;
    this.drawn.add(card);
    const [all, roots, paths] = [[...nodes], new Set<TraceNode>(), new Set<string>()];
    yield* each(all, (node) => {
      const root = card.kind === 'component' ? node : this.#cards.rootOf(node);
      roots.add(root);
      this.#cardOf.set(node, card).set(root, card);
      if (paths.size < 2) paths.add(root === node ? '' : anyRow(labelOf(node, this.#at)));
    });
    // A state is named by its property, if only one is concerned.
    const [path] = paths.size === 1 ? paths : [];
    card.members = path ? all : [...roots];
    if (path) card.name = all[0] && all.length === 1 ? labelOf(all[0], this.#at) : path;
  }

  /** Adds what the user has asked for beside cards. */
  *grow(neighbours: Neighbours): Work<void> {
    for (const { key, side } of this.#lens.grown ?? []) {
      const card = [...this.drawn].find((one) => one.key === key);
      const found = card ? [...(yield* neighbours(card, side))] : [];
      const fresh = found.filter(([other]) => !this.drawn.has(other));
      for (const [other, nodes] of fresh.slice(0, GROWTH)) yield* this.draw(other, nodes);
    }
  }

  /** `isLinked` says which links between neighbours are drawn. `folds` has the cards that stand for others. */
  *finish(
    neighbours: Neighbours,
    isLinked: (from: Card, to: Card) => boolean = () => true,
    folds?: ReadonlyMap<Card, Card>,
  ): Work<Drawing> {
    const collapsed = collapse(({ key }) => this.#lens.collapsed?.get(key) === true);
    const summaryOf = (card: Card): Card => folds?.get(card) ?? collapsed(card);
    const links = new Map<string, Link>();
    const beside: Part['beside'] = new Map();
    for (const card of this.drawn) {
      const counts = { upstream: 0, downstream: 0 };
      beside.set(card.key, counts);
      for (const side of SIDES) {
        for (const other of (yield* neighbours(card, side)).keys()) {
          const ends: [Card, Card] = side === 'upstream' ? [other, card] : [card, other];
          if (!this.drawn.has(other)) counts[side]++;
          if (!this.drawn.has(other) || !isLinked(...ends)) continue;
          const [from, to] = [summaryOf(ends[0]), summaryOf(ends[1])];
          if (from !== to) links.set(linkKey(from, to), { key: linkKey(from, to), from, to });
        }
      }
    }
    yield* this.#countInstances();
    yield* tellApart([...this.drawn], this.#at);
    const cardOf = this.#cardOf;
    yield* each(cardOf, ([node, card]) => {
      if (summaryOf(card) !== card && !folds?.has(card)) summaryOf(card).members.push(node);
      cardOf.set(node, summaryOf(card));
    });
    const cards = [...new Set([...this.drawn].map(summaryOf))];
    const graph = { at: this.#at, cards, links: [...links.values()], cardOf };
    return { graph, beside, summaryOf };
  }

  /** A group counts only the instances that are in the picture. */
  *#countInstances(): Work<void> {
    for (const { group } of this.drawn) group.instances.clear();
    for (const { kind, group, members } of this.drawn) {
      if (group.type !== 'component') continue;
      yield* each(members, (node) => {
        const root = this.#cards.rootOf(node);
        const isOwn = kind !== 'component' || node.kind === 'component';
        const own = node.kind === 'component' ? node : root.component;
        const instance = isOwn ? own : this.#cards.tagOf(root)?.instance;
        if (instance) group.instances.add(instance);
      });
    }
  }
}

interface Drawing {
  graph: Pick<Projection, 'at' | 'cards' | 'links' | 'cardOf'>;
  beside: Part['beside'];
  /** The card that is drawn for one, which differs in a collapsed group. */
  summaryOf(card: Card): Card;
}
