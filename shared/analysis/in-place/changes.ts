import { IN_PLACE, SHAPES, type Shape, type Step } from '../../format/in-place.ts';
import { isComposite, type Value } from '../../format/value.ts';
import { nameOf, siteOf, unpacked } from '../../model/names.ts';
import type { Trace } from '../../model/trace.ts';
import type { Mark, Moment, Site, TraceNode } from '../../model/types.ts';
import { flagIn, listIn, numberIn, textIn } from '../mark-data.ts';

/** An object that changed with no signal written. `format/in-place.ts` explains the fields. */
export interface InPlaceChange {
  mark: Mark;
  /** The signal that holds it. Unset for a `$state` that has none. */
  holder: TraceNode | undefined;
  holderName: string;
  declared: Site | undefined;
  shape: Shape;
  path: Step[];
  key: string | null;
  resized: boolean;
  inInstance: boolean;
  original: boolean;
  /** The old value and the new, for a property with primitives. */
  values: Value[];
  /** The statements that may have made it. None if it was code with no sites, like a library's. */
  statements: Statement[];
  /** A run that began at this moment or later has seen it. */
  at: Moment;
  time: number;
}

export interface Statement {
  site: Site;
  at: Moment;
  time: number;
  /** The reaction that was running. */
  by: TraceNode | undefined;
}

/** The changes as they were recorded, with every statement that ran meanwhile. */
export function recordedChanges(trace: Trace): InPlaceChange[] {
  return trace.marks.filter(({ name }) => name === IN_PLACE).map((mark) => parse(trace, mark));
}

function parse(trace: Trace, mark: Mark): InPlaceChange {
  const holder = mark.site ? undefined : mark.node;
  return {
    mark,
    holder,
    holderName: holder ? nameOf(holder, mark.at) : (mark.site?.name ?? ''),
    declared: holder ? siteOf(unpacked(holder) ?? holder, mark.at) : mark.site,
    shape: SHAPES.find((shape) => shape === textIn(mark, 'shape')) ?? 'object',
    path: listIn(mark, 'path').map((step) =>
      typeof step === 'string' || typeof step === 'number' ? step : null,
    ),
    key: textIn(mark, 'key') || null,
    resized: flagIn(mark, 'resized'),
    inInstance: flagIn(mark, 'inInstance'),
    original: flagIn(mark, 'original'),
    values: isComposite(mark.value) ? mark.value.items : [],
    statements: listIn(mark, 'statements').flatMap((row) => {
      const [id = 0, at = 0, ago = 0, by = 0] = Array.isArray(row) ? row.map(Number) : [];
      const site = trace.sites.get(id);
      return site ? [{ site, at, time: mark.time - ago, by: trace.nodes.get(by) }] : [];
    }),
    at: numberIn(mark, 'since'),
    time: mark.time,
  };
}

/** Like `todos[2].done`. */
export function changedName({ holderName, path, key, original }: InPlaceChange): string {
  if (original) return holderName.replace(/ \(keys\)$/, `.${key}`);
  const way = [...path, ...(key === null ? [] : [key])];
  // The parts of a pattern like `[sku, line]` have names of their own.
  const parts = /^\[([\w$,\s]+)\]$/.exec(holderName)?.[1]?.split(',');
  const part = typeof way[0] === 'number' ? parts?.[way[0]]?.trim() : undefined;
  const steps = way.slice(part ? 1 : 0).map((step) => {
    if (step === null) return '[…]';
    return typeof step === 'string' && /^[A-Za-z_$][\w$]*$/.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`;
  });
  return (part || holderName) + steps.join('');
}
