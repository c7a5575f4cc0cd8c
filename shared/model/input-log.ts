import type { MarkEvent } from '../format/events.ts';
import { isRecord } from '../format/parse-line.ts';
import type { Moment } from './types.ts';

/** The marks of one step of the user's input, put together. `inputOf` checks what they say. */
export interface InputRecord {
  at: Moment;
  detail: Record<string, unknown>;
}

/** What the trace has of the user's input: see `input-marks.ts`. */
export class InputLog {
  /** By id, in the order that the user did them. */
  readonly records = new Map<unknown, InputRecord>();
  /** When each interaction was first marked, which is its `at`, by the id of that mark. */
  readonly starts = new Map<unknown, Moment>();

  /** Returns whether the mark is its alone. */
  add({ name, data }: MarkEvent, at: Moment): boolean {
    if (name === 'interaction' && isRecord(data) && !this.starts.has(data.id)) {
      this.starts.set(data.id, at);
    }
    if (name !== 'input') return false;
    if (!isRecord(data)) return true;
    const known = this.records.get(data.id);
    if (known) known.detail = { ...known.detail, ...data };
    // The rest of a step whose start was dropped is of no use.
    else if ('start' in data) this.records.set(data.id, { at, detail: data });
    return true;
  }
}
