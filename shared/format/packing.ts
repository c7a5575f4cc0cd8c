import { TraceError } from './trace-error.ts';

/**
 * The fields after each event code: `n` is a node, `v` a value, `t` the microseconds since the
 * last such field, and `.` any other number. `Deps` goes on with pairs of a node and a site.
 */
export const LAYOUTS = [
  undefined,
  'n.....nnv', // Create
  'n..n..vvt', // Write
  'n..n..v', // Read
  'n.', // Deps
  'n.t', // RunStart
  'n.vt', // RunEnd
  'nt', // TeardownStart
  'nt', // TeardownEnd
  'n', // Destroy
  'n', // Collect
  'n.vt', // Error
  '..t', // UpdateStart
  '.t', // UpdateEnd
  '', // Idle
  '..t', // DomEvent
  'nv', // Value
  '.n..vt', // Mark
];

const DEPS = 4;
const NODE = 'n'.charCodeAt(0);
const VALUE = 'v'.charCodeAt(0);

/** For each code, without the pairs of `Deps`. */
export const FIELD_COUNTS = Uint8Array.from(LAYOUTS, (layout) => layout?.length ?? 0);
export const IS_TIMED = LAYOUTS.map((layout) => layout?.endsWith('t') ?? false);

/** How many fields follow the code at `start`. Throws if they are not all there. */
export function fieldCount(events: ArrayLike<number>, start: number): number {
  const op = events[start] ?? 0;
  const layout = LAYOUTS[op];
  if (layout === undefined) throw new TraceError(`${op} is not an event code`);
  const fields = layout.length + (op === DEPS ? (events[start + 2] ?? 0) : 0);
  if (fields < 0 || start + fields >= events.length) throw new TraceError('an event is cut short');
  return fields;
}

/**
 * In a trace, each node and each value is written as its distance from the one before it in the
 * chunk, which is mostly one digit. 0 is none; 1, 3, 5… are +0, +1, +2…; 2, 4… are −1, −2….
 */
export function packed(field: number, last: number): number {
  return field >= last ? (field - last) * 2 + 1 : (last - field) * 2;
}

export function unpack(packedEvents: readonly number[]): number[] {
  const events = packedEvents.slice();
  let node = 0;
  let value = 0;
  for (let start = 0; start < events.length;) {
    const layout = LAYOUTS[events[start] ?? 0] ?? '';
    const fields = fieldCount(events, start++);
    for (let i = 0; i < fields; i++, start++) {
      const field = events[start] ?? 0;
      if (field === 0) continue;
      const type = i < layout.length ? layout.charCodeAt(i) : i % 2 === 0 ? NODE : 0;
      if (type !== NODE && type !== VALUE) continue;
      const last = type === NODE ? node : value;
      const whole = last + (field % 2 === 1 ? (field - 1) / 2 : -field / 2);
      events[start] = whole;
      if (type === NODE) node = whole;
      else value = whole;
    }
  }
  return events;
}
