import { EventList } from '../../hook/event-list.ts';
import { Op } from '../../shared/format/events.ts';
import { IS_TIMED } from '../../shared/format/packing.ts';
import { toText } from '../../shared/format/utf8.ts';

/** A chunk's `events`, as the hook writes them. Each event is a list of its code and its fields. */
export function pack(events) {
  const list = new EventList();
  for (const [op, ...fields] of events) {
    if (IS_TIMED[op]) fields.push(list.narrow(fields.pop()));
    list.push(op, ...fields);
    if (op === Op.Deps) list.append(fields.slice(2));
  }
  return JSON.parse(`[${toText(list.encode())}]`);
}
