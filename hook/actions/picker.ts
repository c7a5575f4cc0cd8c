import { POINTER_LEASE_MS } from '../../shared/protocol/actions.ts';
import type { PickedElement, PickResult } from '../../shared/protocol/actions.ts';
import { elementLabel } from '../dom/element-labels.ts';
import { blocksOf, contentOf, nodesIn, type Elements } from '../dom/elements.ts';
import { writtenParts } from '../dom/expressions.ts';
import type { RootEffects } from '../svelte/effect-trees.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { tagOf } from '../svelte/internals.ts';
import { Lease } from './lease.ts';
import type { Overlay } from './overlay.ts';

/** The app must not take the click that picks, nor any part of it. */
const PRESS_EVENTS = [
  'pointerdown',
  'pointerup',
  'mousedown',
  'mouseup',
  'touchstart',
  'touchend',
  'click',
];
const MAX_REACTIONS = 40;
const MAX_NODES = 2000;
const GREEN = '15 117 88';

/** Lets the user point at an element, and tells which reactions look after it. */
export class Picker {
  readonly #overlay: Overlay;
  readonly #elements: Elements;
  readonly #copies: readonly { roots: RootEffects }[];
  readonly #lease = new Lease(POINTER_LEASE_MS, () => this.stop());
  #listening: AbortController | undefined;
  #under: WeakRef<Element> | undefined;
  #picked: PickedElement | null = null;

  constructor(overlay: Overlay, elements: Elements, copies: readonly { roots: RootEffects }[]) {
    this.#overlay = overlay;
    this.#elements = elements;
    this.#copies = copies;
    overlay.layers.push(() => {
      const target = this.#under?.deref();
      return target ? [{ target, colour: GREEN, strength: 1, label: elementLabel(target) }] : [];
    });
  }

  start(): void {
    this.stop();
    this.#picked = null;
    this.#listening = new AbortController();
    const options = { capture: true, passive: false, signal: this.#listening.signal };
    for (const type of PRESS_EVENTS) addEventListener(type, (event) => this.#press(event), options);
    addEventListener('pointermove', (event) => this.#point(elementOf(event)), options);
    addEventListener('keydown', (event) => event.key === 'Escape' && this.#cancel(event), options);
  }

  poll(): PickResult {
    const picking = this.#listening !== undefined;
    this.#lease.hold(picking);
    return { picking, picked: this.#picked };
  }

  stop(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    this.#point(undefined);
  }

  #point(element: Element | undefined): void {
    this.#under = element && new WeakRef(element);
    this.#overlay.refresh();
  }

  #cancel(event: Event): void {
    swallow(event);
    this.stop();
  }

  #press(event: Event): void {
    if (!event.isTrusted) return;
    swallow(event);
    const element = elementOf(event);
    // A disabled control gets no click. For the rest, it follows in the same task.
    if (event.type !== 'pointerup' || !element) return;
    this.#picked = this.#describe(element);
    setTimeout(() => this.stop());
  }

  #describe(element: Element): PickedElement {
    const keys = new Set([this.#elements.key(element)]);
    const reactions = new Set<GraphNode>();
    const texts = [...element.childNodes].filter((node) => node instanceof Text);
    for (const nodes of [[element, ...texts], nodesIn(element)]) {
      for (const node of nodes) {
        if (keys.size >= MAX_NODES) break;
        const key = this.#elements.knownKey(node);
        if (key !== undefined) keys.add(key);
        if (reactions.size >= MAX_REACTIONS) continue;
        for (const reaction of this.#elements.reactionsOf(node)) reactions.add(reaction);
      }
    }
    const expressions = [...reactions].flatMap(({ id, shown }) =>
      (shown ?? [])
        .filter(({ target }) => keys.has(target))
        .flatMap(writtenParts)
        .map(({ shown: { site, reads } }) => ({ reaction: id, site, reads: reads ?? null })),
    );
    const blocks: number[] = [];
    for (const { id, effect } of blocksOf(this.#copies)) {
      if ([...contentOf(effect)].some((node) => node.contains(element))) blocks.unshift(id);
    }
    return {
      label: elementLabel(element),
      tag: tagOf(element),
      reactions: [...reactions].map(({ id }) => id),
      blocks,
      expressions,
      keys: [...keys],
    };
  }
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

function elementOf(event: Event): Element | undefined {
  return event.composedPath().find((target) => target instanceof Element);
}
