import type { Chunk, Json } from '../shared/format/lines.ts';
import type { Value } from '../shared/format/value.ts';

// Kept from before the app can fake it.
const clock = performance.now.bind(performance);

/** The chunk that is being written. An event is `start(code)`, then its fields. */
export class EventBuffer {
  readonly #startedAt = clock();
  #seq = 0;
  #at = 0;
  #count = 0;
  #chunkTime = 0;
  #time = 0;
  #values: Value[] = [];
  #data: Json[] = [];
  readonly #texts = new Map<string, number>();
  events: number[] = [];

  /** Counts an event, whose numbers the caller pushes on the list that this returns. */
  start(): number[] {
    this.#count++;
    return this.events;
  }

  /** Whole microseconds since the last call. */
  tick(): number {
    const step = Math.max(0, Math.floor((clock() - this.#startedAt) * 1000) - this.#time);
    this.#time += step;
    return step;
  }

  value(value: Value | undefined): number {
    return value === undefined ? 0 : this.#values.push(value);
  }

  data(data: Json): number {
    return data === null ? 0 : this.#data.push(data);
  }

  text(text: string): number {
    let index = this.#texts.get(text);
    if (index === undefined) this.#texts.set(text, (index = this.#data.push(text)));
    return index;
  }

  /** A rough size, in which a value counts for more than a number. */
  get weight(): number {
    return this.events.length + this.#values.length * 8;
  }

  take(modules: Chunk['modules']): Chunk {
    const chunk: Chunk = {
      type: 'chunk',
      seq: this.#seq++,
      at: this.#at,
      time: this.#chunkTime,
      modules,
      data: this.#data,
      values: this.#values,
      events: this.events,
    };
    this.#at += this.#count;
    this.#count = 0;
    this.#chunkTime = this.#time;
    this.#data = [];
    this.#values = [];
    this.#texts.clear();
    this.events = [];
    return chunk;
  }
}
