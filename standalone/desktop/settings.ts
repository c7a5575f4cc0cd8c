import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { placementSchema, type Placement } from './placement.ts';

const MAX_RECENT = 10;

const schema = v.object({
  placement: v.fallback(v.optional(placementSchema), undefined),
  recent: v.fallback(v.array(v.string()), []),
});

/** What the window remembers between runs. A file that is missing or damaged counts as empty. */
export class Settings {
  readonly #file: string;
  #values: v.InferOutput<typeof schema> = { recent: [] };

  constructor(file: string) {
    this.#file = file;
    try {
      this.#values = v.parse(schema, JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      // The next change writes a good one.
    }
  }

  get placement(): Placement | undefined {
    return this.#values.placement;
  }

  set placement(placement: Placement) {
    this.#values.placement = placement;
    this.#write();
  }

  /** Paths of traces, the latest first. */
  get recent(): string[] {
    return this.#values.recent;
  }

  set recent(paths: string[]) {
    this.#values.recent = [...new Set(paths)].slice(0, MAX_RECENT);
    this.#write();
  }

  #write(): void {
    const draft = `${this.#file}.new`;
    try {
      mkdirSync(dirname(draft), { recursive: true });
      writeFileSync(draft, JSON.stringify(this.#values));
      renameSync(draft, this.#file);
    } catch (error) {
      console.warn(`Runescope cannot save its window's settings. ${error}`);
    }
  }
}
