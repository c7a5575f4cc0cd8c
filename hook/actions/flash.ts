import { SETTING_LEASE_MS } from '../../shared/protocol/actions.ts';
import { Lease } from './lease.ts';
import { boxOf } from './outline.ts';
import type { Box, Overlay } from './overlay.ts';

const FLASH_MS = 700;
const MAX_FLASHES = 300;
const ORANGE = '234 88 12';

/** Flashes what really changes in the DOM. A template that ran and changed nothing does not. */
export class Flash {
  readonly #overlay: Overlay;
  readonly #lease = new Lease(SETTING_LEASE_MS, () => this.set(false));
  #observer: MutationObserver | undefined;
  #flashes: { node: WeakRef<Node>; at: number }[] = [];

  constructor(overlay: Overlay) {
    this.#overlay = overlay;
    overlay.layers.push(() => this.#boxes());
  }

  set(isOn: boolean): void {
    this.#lease.hold(isOn);
    if (isOn && !this.#observer) {
      this.#observer = new MutationObserver((records) => this.#take(records));
      const all = { subtree: true, childList: true, attributes: true, characterData: true };
      this.#observer.observe(document.body, all);
    } else if (!isOn) {
      this.#observer?.disconnect();
      this.#observer = undefined;
      this.#flashes = [];
      this.#overlay.refresh();
    }
  }

  #take(records: MutationRecord[]): void {
    const changed = new Set(
      records.flatMap(({ type, target, addedNodes }) =>
        type === 'childList' ? [...addedNodes] : [target],
      ),
    );
    const at = performance.now();
    const older = this.#flashes.filter(({ node }) => !changed.has(node.deref() ?? document));
    const newer = [...changed]
      .slice(0, MAX_FLASHES)
      .map((node) => ({ node: new WeakRef(node), at }));
    this.#flashes = [...newer, ...older].slice(0, MAX_FLASHES);
    this.#overlay.refreshSoon();
  }

  #boxes(): Box[] {
    const now = performance.now();
    const isStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.#flashes = this.#flashes.filter(({ at }) => now - at < FLASH_MS);
    return this.#flashes.flatMap(({ node, at }) =>
      boxOf(node.deref(), ORANGE, isStill ? 0.7 : 1 - (now - at) / FLASH_MS),
    );
  }
}
