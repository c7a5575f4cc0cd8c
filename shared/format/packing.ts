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

/** For each code, a bit for each field of one kind. Bit 0 is the code's own place. */
const placesOf = (kind: string): Uint16Array =>
  Uint16Array.from(LAYOUTS, (layout = '') =>
    layout.split('').reduce((bits, field, i) => (field === kind ? bits | (2 << i) : bits), 0),
  );
export const NODE_PLACES = placesOf('n');
export const VALUE_PLACES = placesOf('v');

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
    const op = events[start] ?? 0;
    const end = start + 1 + fieldCount(events, start);
    for (let places = NODE_PLACES[op] ?? 0; places !== 0; places &= places - 1) {
      node = unpackAt(events, start + lowest(places), node);
    }
    for (let places = VALUE_PLACES[op] ?? 0; places !== 0; places &= places - 1) {
      value = unpackAt(events, start + lowest(places), value);
    }
    if (op === DEPS) for (let at = start + 3; at < end; at += 2) node = unpackAt(events, at, node);
    start = end;
  }
  return events;
}

/** Returns what the next field of its kind is a distance from. */
function unpackAt(events: number[], at: number, last: number): number {
  const field = events[at] ?? 0;
  if (field === 0) return last;
  const distance = field < 2 ** 30 ? field >> 1 : Math.floor(field / 2);
  return (events[at] = (field & 1) === 1 ? last + distance : last - distance);
}

function lowest(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
