import { causesOf } from '../analysis/causes.ts';
import { valueText } from '../analysis/value-text.ts';
import {
  recordedActorText,
  recordedStartText,
  changeText,
  roleText,
  startText,
} from '../analysis/wording.ts';
import { INTERNAL } from '../format/roles.ts';
import { walkEntries } from '../model/entries.ts';
import { locationOf, locationText, nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Entry, Moment, Update } from '../model/types.ts';
import { Flows, THREAD } from './chrome-flows.ts';

interface Slice {
  name: string;
  cat: string;
  args: Record<string, unknown>;
}

const MAX_CAUSES = 10;
/**
 * A browser's clock ticks every 100 µs or slower, so many events share a time. Each is put at
 * least this many nanoseconds after the last, which lets a viewer nest them.
 */
const STEP = 10;

/** The lines of a JSON file in Chrome's trace event format, for Perfetto and Chrome DevTools. */
export function* chromeEventLines(trace: Trace): Generator<string> {
  yield '{"displayTimeUnit":"ms","traceEvents":[';
  for (const event of eventsOf(trace)) yield `${JSON.stringify(event)},`;
  const named = (name: string, text: string): string =>
    JSON.stringify({ name, cat: '__metadata', ph: 'M', ts: 0, ...THREAD, args: { name: text } });
  yield `${named('process_name', trace.header.url || 'Runescope')},`;
  yield named('thread_name', 'Svelte reactivity');
  yield ']}';
}

function* eventsOf(trace: Trace): Generator<object> {
  let last = 0;
  const flows = new Flows();
  for (const update of trace.updates) {
    const entries = Array.from(walkEntries(update.entries), ([entry]) => entry);
    const nanoseconds = new Map<Moment, number>();
    const start = (last = Math.max(last + STEP, update.time * 1000));
    for (const [at, time] of timesOf(entries)) {
      nanoseconds.set(at, (last = Math.max(last + STEP, time * 1000)));
    }
    last = Math.max(last + STEP, (update.time + update.duration) * 1000);
    yield complete(updateSlice(update), start, last);
    for (const entry of entries) {
      const slice = sliceOf(entry);
      const from = nanoseconds.get(entry.at) ?? start;
      const to = 'endAt' in entry ? (nanoseconds.get(entry.endAt) ?? last) : from + STEP / 2;
      if (slice) yield complete(slice, from, to);
      if (slice && entry.type === 'write' && !entry.parent) flows.reach(entry.context, from / 1000);
    }
  }
  yield* flows.events(trace.interactions);
}

function timesOf(entries: Entry[]): [Moment, number][] {
  const times = entries.map(({ at, time }): [Moment, number] => [at, time]);
  for (const entry of entries) {
    if ('endAt' in entry && entry.endAt !== Infinity) {
      times.push([entry.endAt, entry.time + entry.duration]);
    }
  }
  return times.sort(([a], [b]) => a - b);
}

function complete(slice: Slice, from: number, to: number): object {
  return { ...slice, ph: 'X', ts: from / 1000, dur: (to - from) / 1000, ...THREAD };
}

function updateSlice(update: Update): Slice {
  // Programs read this, so an element goes by its selector, as in the rest of the JSON.
  const isEvents = update.entries.some((one) => one.type === 'write' && one.event && !one.former);
  return {
    name: isEvents ? recordedStartText(update, (node) => node) : startText(update),
    cat: 'update',
    args: { update: update.index + 1, ...update.counts },
  };
}

function sliceOf(entry: Entry): Slice | undefined {
  if (entry.type === 'error') {
    const location = locationText(entry.site?.location);
    return { name: valueText(entry.error, 200), cat: 'error', args: { location } };
  }
  if (entry.type === 'mark' || entry.type === 'read' || entry.node.role === INTERNAL) return;
  const { type, node, at } = entry;
  const name = nameOf(node, at);
  if (type === 'write') {
    const location = locationText(entry.site?.location);
    const args = { change: changeText(entry), by: recordedActorText(entry), location };
    return { name: `write ${name}`, cat: type, args };
  }
  const args = { kind: roleText(node), location: locationText(locationOf(node, at)) };
  if (type !== 'run') return { name: `${type} ${name}`, cat: type, args };
  const causes = causesOf(entry)
    .slice(0, MAX_CAUSES)
    .map(({ write }) => `${nameOf(write.node, write.at)} ${changeText(write)}`);
  return { name, cat: node.kind, args: { ...args, run: entry.ordinal, causes } };
}
