import type { Sites } from '../recording/sites.ts';
import type { GraphNode } from '../svelte/graph-node.ts';

const COLOURS: Readonly<Record<string, string>> = {
  derived: 'secondary',
  effect: 'tertiary',
  template: 'primary-light',
};

/**
 * Puts updates and runs on a custom track in Chrome's Performance panel. Unlike
 * `performance.measure`, `console.timeStamp` leaves nothing that the app could observe.
 */
export class Tracks {
  isOn = false;
  readonly #sites: Sites;
  readonly #starts: number[] = [];

  constructor(sites: Sites) {
    this.#sites = sites;
  }

  start(): void {
    if (this.isOn) this.#starts.push(performance.now());
  }

  endRun(node: GraphNode | undefined): void {
    if (!this.isOn) return;
    const label = node && !node.hidden ? this.#labelOf(node) : '';
    this.#end(label, COLOURS[node?.kind ?? ''] ?? 'primary');
  }

  endUpdate(): void {
    if (this.isOn) this.#end('Update', 'primary');
  }

  /** Like `total (Cart.svelte)`, or `$effect (users/+page.svelte:12)`: an effect has no name of its own. */
  #labelOf({ site, kind }: GraphNode): string {
    const name = this.#sites.name(site);
    const module = this.#sites.module(site);
    if (!name || !module) return '';
    const file = module.file
      .split('/')
      .slice(module.route ? -2 : -1)
      .join('/');
    const [line] = module.sites[site - module.base] ?? [];
    return `${name} (${file}${kind === 'effect' ? `:${line}` : ''})`;
  }

  #end(label: string, colour: string): void {
    const start = this.#starts.pop();
    if (start === undefined || label === '') return;
    const entry = [label, start, performance.now(), 'Reactivity', 'Runescope', colour];
    Reflect.apply(console.timeStamp, console, entry);
  }
}
