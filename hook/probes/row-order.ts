import { NONE } from '../../shared/format/lists.ts';
import { sameItems } from '../props/last-seen.ts';
import type { Recorder } from '../recording/recorder.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import type { Effect } from '../svelte/internals.ts';

/** Records the order of an each block's rows, for as long as it is not that of their creation. */
export class RowOrderProbes {
  readonly #recorder: Recorder;
  /** The order that the trace has, of each block that is out of order. */
  readonly #reordered = new WeakMap<Effect, number[]>();
  /** The blocks that Svelte has gone through during a pause. */
  readonly #missed = new Map<GraphNode, WeakRef<Effect>>();

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Svelte has put these rows in their places. */
  reconciled(rows: Map<unknown, { e?: Effect | null }>): void {
    const block = rows.values().next().value?.e?.parent;
    // Rows that have just been made are in order.
    if (!block?.rs || block.rs.runs < 2) return;
    if (this.#recorder.recording) this.#record(block);
    else if (block.rs.id !== 0) this.#missed.set(block.rs, new WeakRef(block));
  }

  /** Call it once the trace has the nodes that were made during the pause. */
  catchUp(): void {
    for (const missed of this.#missed.values()) {
      const block = missed.deref();
      if (block) this.#record(block);
    }
    this.#missed.clear();
  }

  #record(block: Effect): void {
    const known = this.#reordered.get(block);
    const starts = isInOrder(block) ? undefined : startsOf(block);
    if (starts ? sameItems(starts, known) : !known) return;
    if (starts) this.#reordered.set(block, starts);
    else this.#reordered.delete(block);
    if (block.rs?.id) this.#recorder.mark('row-order', block.rs.id, 0, starts ?? []);
  }
}

function isInOrder(block: Effect): boolean {
  for (let row = block.first, last = 0; row; row = row.next) {
    const id = startOf(row) || last;
    if (id < last) return false;
    last = id;
  }
  return true;
}

function startsOf(block: Effect): number[] {
  const starts: number[] = [];
  for (let row = block.first; row; row = row.next) {
    const id = startOf(row);
    if (id !== 0) starts.push(id);
  }
  return starts;
}

/** The id of the first thing in a row that has a place on the page, or 0. */
function startOf({ rs }: Effect): number {
  for (const { kind, id } of rs?.owned ?? NONE) {
    if (kind !== 'state' && kind !== 'derived') return id;
  }
  return 0;
}
