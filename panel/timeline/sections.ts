import { isTold } from '../../shared/analysis/chains.ts';
import { interactionOf } from '../../shared/model/contexts.ts';
import { eachEntry } from '../../shared/model/entries.ts';
import { each, everySoOften, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Gap, Interaction, Moment, Update } from '../../shared/model/types.ts';
import { isDiagnostic } from './diagnostic-line.tsx';
import type { EntryFilter } from './entry-filter.ts';

/** What one interaction did in one update. That is nearly always all of the update. */
export interface Part {
  update: Update;
  entries: Entry[];
  /** The first entry that the filter allows, and whether one passes the search too. */
  first: Entry | undefined;
  isFound: boolean;
  /** Whether one that is allowed is more than an equal write or a note. */
  matters: boolean;
  threw: boolean;
  /** How many warnings Svelte gave. */
  warnings: number;
  /** The types of the events in which it wrote. */
  events: Set<string>;
}

/** An interaction, or as much of it as came between two gaps. Notes alone have no interaction. */
export interface Section {
  at: Moment;
  interaction: Interaction | undefined;
  parts: Part[];
}

/** The interaction that an entry is listed under. */
export function ownerOf(entry: Entry): Interaction | undefined {
  const caused = entry.type === 'mark' || entry.type === 'read' ? entry.parent : entry;
  return (caused && interactionOf(caused)) ?? entry.update?.interaction;
}

/** Whether it is a tick, a message or a hover, which come without the user meaning them to. */
export function isBackground(interaction: Interaction | undefined): boolean {
  const { kind, action } = interaction ?? {};
  return kind === 'timer' || kind === 'message' || action === 'hover';
}

/** Whether the user did not do it, and it did nothing in the code that is shown. */
export function isQuiet({ interaction, parts }: Section): boolean {
  if (!interaction) return false;
  const { isInput, requests, steps } = interaction;
  return (
    !isInput && !requests.some(isTold) && steps.length === 0 && !parts.some((part) => part.matters)
  );
}

/** Sorts a trace's updates under their interactions. It costs only as much as the trace has grown. */
export class Sections {
  /** In the order that they began. */
  readonly list: (Section | Gap)[] = [];
  readonly #trace: Trace;
  readonly #filter: EntryFilter;
  /** Since the last gap. */
  readonly #byOwner = new Map<Interaction | Update, Section>();
  readonly #taken = { gaps: 0, interactions: 0, updates: 0 };
  /** The last update can still grow, or learn its interaction. */
  #last: { update: Update; state: string; sections: Section[] } | undefined;

  constructor(trace: Trace, filter: EntryFilter) {
    this.#trace = trace;
    this.#filter = filter;
  }

  *advance(): Work<void> {
    const isBreakDue = everySoOften();
    for (;;) {
      const last = this.#last;
      if (last && last.state !== stateOf(last.update)) {
        for (const { parts } of last.sections) parts.pop();
        yield* this.#take(last.update);
      }
      const update = this.#trace.updates[this.#taken.updates];
      // It may have grown again while it was taken in.
      if (update && this.#last && this.#last.state !== stateOf(this.#last.update)) continue;
      this.#catchUp(update?.at ?? Infinity);
      if (!update) return;
      this.#taken.updates++;
      yield* this.#take(update);
      if (isBreakDue()) yield;
    }
  }

  /** Lets go of every entry. */
  empty(): void {
    for (const item of this.list.splice(0)) {
      for (const part of 'parts' in item ? item.parts.splice(0) : []) {
        Object.assign(part, newPart(part.update));
      }
    }
    this.#byOwner.clear();
  }

  *#take(update: Update): Work<void> {
    const state = stateOf(update);
    const parts = new Map<Section, Part>();
    yield* each(update.entries, (entry) => {
      const section = this.#sectionOf(ownerOf(entry) ?? update);
      const part = parts.get(section) ?? newPart(update);
      parts.set(section, part);
      part.entries.push(entry);
      if (entry.type === 'write' && entry.event) part.events.add(entry.event.type);
    });
    const { allows, passes } = this.#filter;
    for (const [section, part] of parts) {
      yield* eachEntry(part.entries, (entry) => {
        const note = entry.type === 'mark' ? entry.name : undefined;
        part.threw ||= entry.type === 'error' || note === 'svelte-error';
        if (note === 'svelte-warning') part.warnings++;
        if ((part.matters && part.isFound) || !allows(entry)) return;
        part.first ??= entry;
        part.isFound ||= passes(entry);
        part.matters ||= matters(entry);
      });
      section.parts.push(part);
    }
    this.#last = { update, state, sections: [...parts.keys()] };
  }

  /** Adds the gaps and the interactions that began before a moment, whether or not they have updates. */
  #catchUp(until: Moment): void {
    const taken = this.#taken;
    for (;;) {
      const gap = this.#trace.gaps[taken.gaps];
      const interaction = this.#trace.interactions[taken.interactions];
      if (gap && gap.at <= until && gap.at < (interaction?.at ?? Infinity)) {
        taken.gaps++;
        this.#byOwner.clear();
        this.list.push(gap);
      } else if (interaction && interaction.at <= until) {
        taken.interactions++;
        this.#sectionOf(interaction);
      } else return;
    }
  }

  #sectionOf(owner: Interaction | Update): Section {
    const known = this.#byOwner.get(owner);
    if (known) return known;
    const gap = this.#trace.gaps[this.#taken.gaps - 1];
    const at = Math.max(owner.at, gap?.at ?? 0);
    const section = { at, interaction: 'kind' in owner ? owner : undefined, parts: [] };
    this.#byOwner.set(owner, section);
    this.list.push(section);
    return section;
  }
}

function stateOf({ endAt, entries }: Update): string {
  const last = entries.at(-1);
  return [endAt, last && 'context' in last && last.context?.interaction.id].join();
}

function newPart(update: Update): Part {
  const flags = { isFound: false, matters: false, threw: false, warnings: 0 };
  return { update, entries: [], first: undefined, events: new Set(), ...flags };
}

function matters(entry: Entry): boolean {
  if (entry.type === 'write') return !entry.equal;
  return entry.type !== 'mark' || isDiagnostic(entry);
}
