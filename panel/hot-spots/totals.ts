import { isForNothing } from '../../shared/analysis/page-changes.ts';
import { INTERNAL } from '../../shared/format/roles.ts';
import { eachEntry } from '../../shared/model/entries.ts';
import { countUntil } from '../../shared/model/history.ts';
import { each, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Interaction, Moment, Run, Site, Span } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';
import { ownerOfScript, ownerOfSpan, type Owner } from './owners.ts';

/** Times are in microseconds, and without what ran inside, so that they add up. */
export interface Figures {
  time: number;
  runs: number;
  runsForNothing: number;
  timeForNothing: number;
}

/** All the work of one place in the source. `node` is the one that worked last. */
export interface HotSpot extends Owner, Figures {
  slowest?: Run;
}

/** A run, a teardown or a script that took time. */
interface Stretch {
  endAt: Moment;
  time: number;
  duration: number;
  /** Unset if it is out of the scope. Its time is then still not that of what is round it. */
  spot: HotSpot | undefined;
  isForNothing: boolean;
}

export const NO_WORK: Figures = { time: 0, runs: 0, runsForNothing: 0, timeForNothing: 0 };

/** Adds up a trace, or one interaction of it. Asked for a later moment, it goes on from where it was. */
export class Totals {
  readonly #trace: Trace;
  readonly #filters: Filters;
  readonly #only: Interaction | undefined;
  #spots = new Map<Site | undefined, HotSpot[]>();
  /** The stretches so far that are inside no other. */
  #outermost: { end: number; duration: number }[] = [];
  #at = -Infinity;
  /** A run of an update that is held is known to be for nothing only when that commits. */
  #mayChange = false;

  constructor(trace: Trace, filters: Filters, only?: Interaction) {
    this.#trace = trace;
    this.#filters = filters;
    this.#only = only;
  }

  *until(moment: Moment): Work<HotSpot[]> {
    const { updates, interactions, end } = this.#trace;
    const at = Math.min(moment, end);
    if (at < this.#at || this.#mayChange) {
      [this.#spots, this.#outermost] = [new Map(), []];
      [this.#at, this.#mayChange] = [-Infinity, false];
    }
    const since = this.#at;
    const stretches: Stretch[] = [];
    const visit = (entry: Entry): void => {
      if ('endAt' in entry && entry.endAt > since && entry.endAt <= at)
        this.#count(entry, stretches);
    };
    const first = Math.max(0, countUntil(updates, since) - 1);
    const parts = this.#only ? [this.#only] : updates.slice(first, countUntil(updates, at));
    for (const { entries } of parts) {
      yield* eachEntry(entries, visit);
      yield;
    }
    yield* each(this.#only ? [this.#only] : interactions, ({ scripts }) => {
      for (const script of scripts.slice(countUntil(scripts, since), countUntil(scripts, at))) {
        const { component, time, duration, at: endAt } = script;
        const counts = component ? this.#filters.inScope(component, at) : !this.#filters.scope;
        const spot = counts
          ? this.#spotOf(ownerOfScript(this.#trace, script, this.#filters))
          : undefined;
        stretches.push({ endAt, time, duration, spot, isForNothing: false });
      }
    });
    stretches.sort((a, b) => a.endAt - b.endAt);
    yield* each(stretches, (stretch) => this.#time(stretch));
    this.#at = at;
    return [...this.#spots.values()].flat().map((spot) => ({ ...spot }));
  }

  #count(span: Span, stretches: Stretch[]): void {
    const { node, time, duration, endAt } = span;
    const run = span.type === 'run' && node.role !== INTERNAL ? span : undefined;
    if (!run && duration === 0) return;
    const counts = this.#filters.inScope(node, span.at);
    const spot = counts ? this.#spotOf(ownerOfSpan(this.#trace, span, this.#filters)) : undefined;
    const forNothing = run !== undefined && isForNothing(this.#trace, run);
    if (duration > 0) stretches.push({ endAt, time, duration, spot, isForNothing: forNothing });
    if (!spot || !run) return;
    this.#mayChange ||= run.update.held;
    spot.runs++;
    if (forNothing) spot.runsForNothing++;
    if (duration >= (spot.slowest?.duration ?? 0)) spot.slowest = run;
  }

  /** Takes them in the order that they ended, so what ran inside one has come just before it. */
  #time({ time, duration, spot, isForNothing: forNothing }: Stretch): void {
    const outermost = this.#outermost;
    let inside = 0;
    for (let last = outermost.at(-1); last && last.end > time; last = outermost.at(-1)) {
      // The clock is coarse, so a script can seem to start a little after its first run.
      inside += Math.min(last.duration, last.end - time);
      outermost.pop();
    }
    outermost.push({ end: time + duration, duration });
    if (!spot) return;
    const own = Math.max(0, duration - inside);
    spot.time += own;
    if (forNothing) spot.timeForNothing += own;
  }

  #spotOf(owner: Owner): HotSpot {
    const spots = this.#spots.get(owner.site) ?? [];
    let spot = spots.find(({ type }) => (type === 'handler') === (owner.type === 'handler'));
    if (!spot) this.#spots.set(owner.site, [...spots, (spot = { ...owner, ...NO_WORK })]);
    // A line is known by its own node, and not by one that Svelte has added to it.
    if (owner.type !== 'made' || spot.type === 'made') Object.assign(spot, owner);
    return spot;
  }
}
