import type { MarkEvent } from './events.ts';
import { isRecord } from './parse-line.ts';

/** Later events refer to the last few contexts of a stretch. Any other then has an unknown source. */
const REMEMBERED = 64;

/** A mark, with the number of the event that it stands for. */
export type PlacedMark = [at: number, mark: MarkEvent];

interface Link {
  at: number;
  /** Its nearest ancestor that is an interaction, or is from before the stretch. */
  root: number;
  /** A run is on the way. Only that run's triggers would tell whose work it is. */
  isByRun: boolean;
}

/** What a dropped stretch keeps of its contexts, so that the work after it still has its cause. */
export class ContextFold {
  readonly #startTime: number;
  readonly #links = new Map<number, Link>();
  readonly #sources = new Map<number, PlacedMark>();
  /** The interactions that began before the stretch are never forgotten. */
  readonly #earlierSources = new Map<number, PlacedMark>();
  /** The roots of the contexts in which something happened, and when it last did. */
  readonly #active = new Map<number, number>();
  readonly #ends: PlacedMark[] = [];
  /** Ids come in order, so a lower one is from before the stretch. */
  #firstId = Infinity;

  constructor(startTime: number) {
    this.#startTime = startTime;
  }

  add(mark: MarkEvent, at: number): void {
    const { name, data } = mark;
    if (name === 'context' && typeof data === 'number') return this.#note(data, at);
    if (!isRecord(data) || typeof data.id !== 'number') return;
    const { id, start } = data;
    const parent = this.#links.get(Number(data.parent));
    if (name === 'interaction') {
      const isEarlier = Number(start) < this.#startTime;
      const sources = isEarlier ? this.#earlierSources : this.#sources;
      const described = parent ? { ...data, parent: parent.isByRun ? 0 : parent.root } : data;
      sources.set(id, [sources.get(id)?.[0] ?? at, { ...mark, data: described }]);
      const forgotten = forgetOldest(this.#sources);
      if (forgotten) this.#active.delete(forgotten);
    } else if (name === 'wait' || name === 'in-run') {
      this.#firstId = Math.min(this.#firstId, id);
      const isByRun = name === 'in-run' || parent?.isByRun === true;
      this.#links.set(id, { at, root: parent?.root ?? (Number(data.parent) || 0), isByRun });
      forgetOldest(this.#links);
    } else if (name === 'painted') {
      this.#ends.push([at, mark]);
    } else if ((name === 'response' || name === 'step-ended') && id < this.#firstId) {
      this.#ends.push([at, { ...mark, data: { ...data, unrecorded: true } }]);
    }
  }

  #note(id: number, at: number): void {
    const root = this.#links.get(id)?.root ?? id;
    const isKnown = this.#sources.has(root) || this.#earlierSources.has(root);
    if (isKnown || root < this.#firstId) this.#active.set(root, at);
  }

  *marks(): Generator<PlacedMark> {
    const bare = { id: 0, site: 0, value: undefined };
    yield* this.#earlierSources.values();
    yield* this.#sources.values();
    for (const [id, { at, root, isByRun }] of this.#links) {
      const data = { id, parent: root, start: this.#startTime, cut: true };
      if (!isByRun) yield [at, { ...bare, name: 'wait', data }];
    }
    for (const [data, at] of this.#active) yield [at, { ...bare, name: 'context', data }];
    yield* this.#ends;
  }
}

function forgetOldest(map: Map<number, unknown>): number | undefined {
  if (map.size <= REMEMBERED) return undefined;
  const [oldest = 0] = map.keys();
  map.delete(oldest);
  return oldest;
}
