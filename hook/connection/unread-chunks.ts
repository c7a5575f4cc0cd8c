import { sizeOf, type Archive } from '../../shared/format/archive.ts';
import type { StoredChunk } from '../../shared/format/stored-chunk.ts';
import { clock } from '../async/clock.ts';

interface Held {
  chunks: StoredChunk[];
  size: number;
  pulledAt: number;
}

const MAX_PANELS = 16;
/** A panel that has not pulled for this long has probably closed. */
const TIMEOUT_MS = 90_000;

/**
 * The chunks that each panel has yet to read, also once the archive has dropped them. A large
 * checkpoint takes longer to read than a small archive lasts, so a panel would need one after
 * another. They are let go when they outgrow the checkpoint, which is then the shorter way.
 */
export class UnreadChunks {
  readonly #archive: Archive;
  /** The panel that pulled longest ago comes first. */
  readonly #panels = new Map<string, Held>();

  constructor(archive: Archive) {
    this.#archive = archive;
    archive.listeners.add((chunk) => this.#hold(chunk));
  }

  /** Notes that a panel has every chunk before `from`. Gives the rest, if the archive cannot. */
  pull(panel: string, from: number): readonly StoredChunk[] | undefined {
    const archive = this.#archive;
    const panels = this.#panels;
    const held = from < archive.wholeFrom ? (panels.get(panel)?.chunks ?? []) : [];
    const index = held.findIndex(({ seq }) => seq === from);
    const isNeeded = index >= 0;
    const chunks = isNeeded ? held.slice(index) : archive.chunksFrom(from);
    panels.delete(panel);
    panels.set(panel, { chunks: [...chunks], size: sizeOf(chunks), pulledAt: clock() });
    const [oldest = panel] = panels.keys();
    if (panels.size > MAX_PANELS) panels.delete(oldest);
    return isNeeded ? chunks : undefined;
  }

  #hold(chunk: StoredChunk): void {
    const archive = this.#archive;
    for (const [panel, held] of this.#panels) {
      held.chunks.push(chunk);
      held.size += chunk.size;
      const isTooMuch = held.size - archive.size > archive.checkpointSize;
      if (isTooMuch || clock() - held.pulledAt > TIMEOUT_MS) this.#panels.delete(panel);
    }
  }
}
