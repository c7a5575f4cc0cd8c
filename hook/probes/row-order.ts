import type { Recorder } from '../recording/recorder.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import type { Effect } from '../svelte/internals.ts';

/** Records the order of an each block's rows, for as long as it is not that of their creation. */
export class RowOrderProbes {
  readonly #recorder: Recorder;
  readonly #reordered = new WeakSet<Effect>();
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
    const starts: number[] = [];
    let isInOrder = true;
    for (let row = block.first; row; row = row.next) {
      const id = row.rs?.owned?.find(isPlaced)?.id;
      if (!id) continue;
      if (id < (starts.at(-1) ?? 0)) isInOrder = false;
      starts.push(id);
    }
    if (!isInOrder) this.#reordered.add(block);
    else if (!this.#reordered.delete(block)) return;
    if (block.rs?.id) this.#recorder.mark('row-order', block.rs.id, 0, isInOrder ? [] : starts);
  }
}

function isPlaced({ kind }: GraphNode): boolean {
  return kind !== 'state' && kind !== 'derived';
}
