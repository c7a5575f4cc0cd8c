import { HYDRATABLE_OUTCOMES, type HydratableOutcome } from '../format/hydration.ts';
import { isComposite, type Value } from '../format/value.ts';
import type { Trace } from '../model/trace.ts';
import type { Mark } from '../model/types.ts';
import { flagIn, numberIn, textIn } from './mark-data.ts';

/** One request for a `hydratable` key, or one key that the server sent. */
export interface Hydratable {
  mark: Mark;
  outcome: HydratableOutcome;
  /** Unset in a trace that was saved without values. */
  key: string | undefined;
  /** For a promise of the server's, what it gave. */
  value: Value | undefined;
  /** About as many characters as its JSON has. It leaves out what the client's own promises give. */
  size: number;
  isCut: boolean;
  isPromise: boolean;
  /** The promises inside it, at any depth. */
  nestedPromises: number;
}

const known = new WeakMap<Trace, { count: number; found: Map<number, Hydratable> }>();

/** By the moment of each one's mark, oldest first. */
export function hydratablesOf(trace: Trace): ReadonlyMap<number, Hydratable> {
  const cache = known.get(trace) ?? { count: 0, found: new Map<number, Hydratable>() };
  known.set(trace, cache);
  for (const mark of trace.marks.slice(cache.count)) {
    if (mark.name === 'hydratable') addRequest(cache.found, mark);
    else if (mark.name === 'hydratable-part') addPart(cache.found.get(numberIn(mark, 'of')), mark);
  }
  cache.count = trace.marks.length;
  return cache.found;
}

function addRequest(found: Map<number, Hydratable>, mark: Mark): void {
  const outcome = HYDRATABLE_OUTCOMES.find((each) => each === textIn(mark, 'outcome'));
  if (!outcome) return;
  const [key, value] = isComposite(mark.value) ? mark.value.items : [];
  const [size, promises] = [numberIn(mark, 'size'), numberIn(mark, 'promises')];
  const isPromise = size === 0 && promises === 1;
  found.set(mark.at, {
    mark,
    outcome,
    key: keyText(key),
    value,
    size,
    isCut: flagIn(mark, 'cut'),
    isPromise,
    nestedPromises: isPromise ? 0 : promises,
  });
}

function addPart(whole: Hydratable | undefined, part: Mark): void {
  if (!whole) return;
  if (whole.size === 0) whole.value = part.value;
  whole.size += numberIn(part, 'size');
  whole.nestedPromises += numberIn(part, 'promises');
  whole.isCut ||= flagIn(part, 'cut');
}

function keyText(key: Value | undefined): string | undefined {
  if (typeof key !== 'object' || key === null) return key === undefined ? key : String(key);
  return key.type === 'string' ? `${key.text}…` : undefined;
}

/** The keys that the server sent and that the client was never given. */
export function unusedHydratables(trace: Trace): Hydratable[] {
  const all = [...hydratablesOf(trace).values()];
  const served = new Set(all.filter(({ outcome }) => outcome === 'served').map(({ key }) => key));
  return all.filter(({ outcome, key }) => outcome === 'sent' && !served.has(key));
}

/** Like `about 1.2 kB`. */
export function sizeText({ size, isCut }: Hydratable): string {
  const amount = size < 1000 ? `${size} B` : `${(size / 1000).toFixed(size < 1e4 ? 1 : 0)} kB`;
  return `${isCut ? 'over' : 'about'} ${amount}`;
}
