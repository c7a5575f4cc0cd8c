import { eachEntry } from '../model/entries.ts';
import { each, everySoOften, type Work } from '../model/slices.ts';
import type { Interaction, Moment, Script, Site, Span } from '../model/types.ts';

/** A run, a teardown, a handler or a set-up, with the microseconds that were spent in it alone. */
export interface Stretch {
  of: Span | Script;
  self: number;
  /** The stretch that it began in. */
  outer: Stretch | undefined;
}

/** The script time of all the instances of one component, or of one plain module. */
export interface ScriptTime {
  /** Unset for code with no position: Svelte's own, or a library's. */
  name: string | undefined;
  site: Site | undefined;
  microseconds: number;
}

const KIT = 'SvelteKit';

/** An interaction's script time, outer stretches first. Each microsecond is counted once. */
export function* stretchesOf(
  { entries, scripts }: Pick<Interaction, 'entries' | 'scripts'>,
  at: Moment = Infinity,
): Work<Stretch[]> {
  const all: (Span | Script)[] = scripts.filter((script) => script.at <= at);
  yield* eachEntry(entries, (entry) => {
    if ('duration' in entry && entry.duration > 0 && entry.endAt <= at) all.push(entry);
  });
  const ordered = yield* outerFirst(all);

  const stretches: Stretch[] = [];
  const open: Stretch[] = [];
  let counted = 0;
  /** Gives each moment up to a time to the stretch that began last, of those that were open. */
  const countUntil = (time: number): void => {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const end = top.of.time + top.of.duration;
      top.self += Math.max(0, Math.min(time, end) - counted);
      counted = Math.max(counted, Math.min(time, end));
      if (end > time) break;
      open.pop();
    }
    counted = time;
  };
  const isBreakDue = everySoOften();
  for (const { of, start } of ordered) {
    countUntil(start);
    const stretch = { of, self: 0, outer: open.at(-1) };
    open.push(stretch);
    stretches.push(stretch);
    if (isBreakDue()) yield;
  }
  countUntil(Infinity);
  return stretches;
}

/** A script's start is worked out from its end, and so can seem to come after that of a run inside it. */
function* outerFirst(all: (Span | Script)[]): Work<{ of: Span | Script; start: number }[]> {
  const endOf = (one: Span | Script): Moment => ('endAt' in one ? one.endAt : one.at);
  const byEnd = all.toSorted((a, b) => endOf(a) - endOf(b)).map((of) => ({ of, start: of.time }));
  const outermost: typeof byEnd = [];
  yield* each(byEnd, (one) => {
    for (let last; (last = outermost.at(-1)); outermost.pop()) {
      if (last.of.time + last.of.duration <= one.of.time) break;
      if (!('node' in one.of)) one.start = Math.min(one.start, last.start);
    }
    outermost.push(one);
  });
  return byEnd.toReversed().toSorted((a, b) => a.start - b.start);
}

/** By the file that the code is in, longest first. */
export function scriptTimeOf(stretches: Stretch[]): ScriptTime[] {
  const totals = new Map<string | undefined, ScriptTime>();
  for (const { of, self } of stretches) {
    const owner = 'node' in of ? (of.node.site ?? of.node.component?.site) : siteOfScript(of);
    if (self > 0) totalOf(totals, owner).microseconds += self;
  }
  return [...totals.values()].sort((a, b) => b.microseconds - a.microseconds);
}

function siteOfScript({ component, site }: Script): Site | undefined {
  return component?.site ?? site;
}

function totalOf(totals: Map<string | undefined, ScriptTime>, site: Site | undefined): ScriptTime {
  const isKit = site?.module.kit;
  const key = isKit ? KIT : site?.location.file;
  let total = totals.get(key);
  if (total) return total;
  total = isKit
    ? { name: KIT, site: undefined, microseconds: 0 }
    : { name: site && nameOfFile(site), site, microseconds: 0 };
  totals.set(key, total);
  return total;
}

function nameOfFile({ location: { file }, module: { route } }: Site): string {
  const name = route ? route + file.slice(file.lastIndexOf('.')) : file.replace(/.*\//, '');
  return name.replace(/\.svelte$/, '');
}
