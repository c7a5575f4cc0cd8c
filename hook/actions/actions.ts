import type { Json } from '../../shared/format/lines.ts';
import { SETTING_LEASE_MS } from '../../shared/protocol/actions.ts';
import type { Command } from '../connection/commands.ts';
import type { Page } from '../connection/page.ts';
import { sharedElements } from '../dom/elements.ts';
import type { RootEffects } from '../svelte/effect-trees.ts';
import { Breakpoints } from './breakpoints.ts';
import { Flash } from './flash.ts';
import { addressOf, fieldOf, idsOf, parseValue } from './input.ts';
import { Lease } from './lease.ts';
import { LiveValues, type SvelteCopy } from './live-values.ts';
import { Outline } from './outline.ts';
import { Overlay } from './overlay.ts';
import { Picker } from './picker.ts';
import { Tracks } from './tracks.ts';
import { assign, expand, storeAsGlobal } from './value-commands.ts';

/** What a panel can do to the running app. One serves every copy of Svelte in the page. */
export class Actions {
  /** Whether writes, reads and runs must be passed on. Unused, actions cost only this check. */
  watching = false;
  readonly breakpoints: Breakpoints;
  readonly tracks: Tracks;
  readonly values: LiveValues;
  readonly #copies: (SvelteCopy & { roots: RootEffects })[] = [];
  readonly #writes: { fromPanel: boolean }[] = [];
  readonly #breakLease = new Lease(SETTING_LEASE_MS, () => this.#setBreakpoints([]));
  readonly #trackLease = new Lease(SETTING_LEASE_MS, () => this.#setTracks(false));

  constructor({ recorder, commands }: Page) {
    this.breakpoints = new Breakpoints(recorder.cursor);
    this.tracks = new Tracks(recorder.sites);
    const values = (this.values = new LiveValues(recorder, this.#copies));
    const overlay = new Overlay();
    const outline = new Outline(overlay, sharedElements(), this.#copies);
    const flash = new Flash(overlay);
    const picker = new Picker(overlay, sharedElements(), this.#copies);
    const added: Record<string, Command> = {
      outline: (ids) => outline.show(idsOf(ids)),
      flash: (isOn) => flash.set(isOn === true),
      pick: (step) => picker.obey(step),
      expand(input) {
        const offset = Math.max(0, Math.trunc(Number(fieldOf(input, 'offset'))) || 0);
        return JSON.parse(JSON.stringify(expand(values, addressOf(input), offset)));
      },
      'store-as-global': (input) => storeAsGlobal(values, addressOf(input)),
      edit: (input) => this.#edit(input),
      break: (points) => this.#setBreakpoints(points),
      tracks: (isOn) => this.#setTracks(isOn === true),
    };
    for (const [name, command] of Object.entries(added)) commands.set(name, command);
  }

  /** Adds a copy of Svelte. `writes.fromPanel` is set while the panel edits a value. */
  join(copy: SvelteCopy & { roots: RootEffects }, writes: { fromPanel: boolean }): void {
    this.#copies.push(copy);
    this.#writes.push(writes);
  }

  #edit(input: Json): void {
    const value = parseValue(fieldOf(input, 'text'));
    for (const writes of this.#writes) writes.fromPanel = true;
    try {
      assign(this.values, addressOf(input), value, this.#copies.length);
    } finally {
      for (const writes of this.#writes) writes.fromPanel = false;
    }
  }

  #setBreakpoints(points: Json): void {
    this.breakpoints.set(points);
    this.#breakLease.hold(!this.breakpoints.isEmpty);
    this.watching = this.tracks.isOn || !this.breakpoints.isEmpty;
  }

  #setTracks(isOn: boolean): void {
    this.tracks.isOn = isOn;
    this.#trackLease.hold(isOn);
    this.watching = isOn || !this.breakpoints.isEmpty;
  }
}
