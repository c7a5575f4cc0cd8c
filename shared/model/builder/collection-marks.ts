import { COLLECTION_METHODS } from '../../format/collection-marks.ts';
import type { MarkEvent } from '../../format/events.ts';
import type { Json } from '../../format/lines.ts';
import { isRecord } from '../../format/parse-line.ts';
import { itemsOf, LEFT_OUT, type Value } from '../../format/value.ts';
import { calls, collectionOf, entries, type RecordedCall } from '../collections.ts';
import { countUntil } from '../history.ts';
import type { TraceData } from '../trace-data.ts';
import type { TraceNode } from '../types.ts';

/** Ties each write to a collection's signals to its call, and each entry's signal to its key. */
export class CollectionMarks {
  readonly #trace: TraceData;

  constructor(trace: TraceData) {
    this.#trace = trace;
  }

  /** Returns whether the mark is one of its own. */
  add({ name, id, data, value }: MarkEvent): boolean {
    if (name !== 'collection-call' && name !== 'collection-entry') return false;
    const node = this.#trace.nodes.get(id);
    if (!node || !collectionOf(node)) return true;
    if (name === 'collection-call') this.#call(node, data, itemsOf(value));
    else addEntry(node, itemsOf(value));
    return true;
  }

  #call(collection: TraceNode, data: Json, values: Value[]): void {
    if (!isRecord(data) || typeof data.first !== 'number' || !Array.isArray(data.signals)) return;
    const method = COLLECTION_METHODS.find((known) => known === data.method);
    if (!method) return;
    const [key = LEFT_OUT, from = LEFT_OUT, to = LEFT_OUT] = values;
    const call: RecordedCall = { collection, method, key, from, to, writes: [] };
    for (const id of data.signals) {
      const node = typeof id === 'number' ? this.#trace.nodes.get(id) : undefined;
      if (!node || collectionOf(node) !== collection) continue;
      for (const write of node.writes.slice(countUntil(node.writes, data.first - 1))) {
        // An effect that ran inside the call may have made one of its own.
        if (calls.has(write)) continue;
        calls.set(write, call);
        call.writes.push(write);
        entries.get(node)?.values?.push({ value: to, at: write.at });
      }
    }
    call.writes.sort((a, b) => a.at - b.at);
  }
}

function addEntry(node: TraceNode, [key, value]: Value[]): void {
  if (key === undefined) return;
  entries.set(node, { key, values: value === undefined ? value : [{ value, at: node.createdAt }] });
}
