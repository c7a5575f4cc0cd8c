import { EventList } from '../../hook/recording/event-list.ts';
import { Op } from '../../shared/format/events.ts';
import { FIELD_COUNTS, IS_TIMED, Unpacker } from '../../shared/format/packing.ts';

/** A chunk's `events`, as the hook writes them. Each event is a list of its code and its fields. */
export function pack(events) {
  const list = new EventList();
  for (const [op, ...fields] of events) {
    if (IS_TIMED[op]) fields.push(list.narrow(fields.pop()));
    list.push(op, ...fields);
    if (op === Op.Deps) list.append(fields.slice(2));
  }
  return numbersOf(list);
}

export function numbersOf(list) {
  return JSON.parse(new TextDecoder().decode(list.encode('[', ']')));
}

/** The codes and fields of a chunk's `events`, in one list. */
export function unpack(numbers) {
  const unpacker = new Unpacker(numbers);
  const events = [];
  while (unpacker.next()) {
    const [op] = unpacker.event;
    events.push(unpacker.event.slice(0, 1 + FIELD_COUNTS[op]));
    if (op === Op.Deps) events.push(unpacker.pairs);
  }
  return events.flat();
}
