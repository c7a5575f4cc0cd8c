import type { MarkEvent } from '../../format/events.ts';
import type { Json } from '../../format/lines.ts';
import { isRecord } from '../../format/parse-line.ts';
import { itemsOf, LEFT_OUT, type Value } from '../../format/value.ts';
import { exactlyAt } from '../history.ts';
import { comparisons, type RecordedDifference, type Step } from '../replaced-objects.ts';
import type { TraceData } from '../trace-data.ts';
import type { Run, TraceNode, Write } from '../types.ts';

/** Gives each write and derived's run that replaced a value the differences that the hook found. */
export class ReplacementMarks {
  readonly #trace: TraceData;

  constructor(trace: TraceData) {
    this.#trace = trace;
  }

  /** Returns whether the mark is one of its own. */
  add({ name, id, data, value }: MarkEvent): boolean {
    if (name !== 'replaced' && name !== 'recomputed') return false;
    const node = this.#trace.nodes.get(id);
    if (!node || !isRecord(data) || !Array.isArray(data.paths)) return true;
    const change = name === 'replaced' ? writeAt(node, data.write) : lastResult(node);
    if (!change) return true;
    const [rows, details] = [itemsOf(value), Array.isArray(data.details) ? data.details : []];
    const differences = data.paths.flatMap((path, i) => {
      const difference = differenceOf(path, itemsOf(rows[i]));
      return difference ? withDetail(difference, details[i]) : [];
    });
    const isPartial = data.partial !== false || differences.length < data.paths.length;
    comparisons.set(change, { differences, isPartial });
    return true;
  }
}

function writeAt({ writes }: TraceNode, at: unknown): Write | undefined {
  const write = typeof at === 'number' ? exactlyAt(writes, at) : undefined;
  // A write of SvelteKit's may show other values than those that were compared.
  return write?.former && write.former.to !== write.to ? undefined : write;
}

function lastResult({ changes }: TraceNode): Run | undefined {
  const by = changes.at(-1)?.by;
  return by?.type === 'run' ? by : undefined;
}

function withDetail(difference: RecordedDifference, detail: unknown): RecordedDifference {
  if (!isRecord(detail)) return difference;
  const numberIn = (field: unknown) => (typeof field === 'number' ? field : undefined);
  const { list, item, movedFrom } = detail;
  if (item === true) return { ...difference, isItem: true, movedFrom: numberIn(movedFrom) };
  if (!isRecord(list)) return difference;
  const [added = 0, removed = 0, moved = 0, at] = [
    list.added,
    list.removed,
    list.moved,
    list.at,
  ].map(numberIn);
  return { ...difference, counts: { added, removed, moved, at } };
}

function differenceOf(
  steps: Json,
  [from = LEFT_OUT, to = LEFT_OUT, ...keys]: Value[],
): RecordedDifference | undefined {
  if (!Array.isArray(steps)) return undefined;
  const path: Step[] = [];
  for (const step of steps) {
    if (typeof step === 'string' || typeof step === 'number') {
      path.push(step);
    } else if (isRecord(step) && (step.in === 'map' || step.in === 'set')) {
      const [key = LEFT_OUT] = keys.splice(0, 1);
      path.push({ in: step.in, key });
    } else {
      return undefined;
    }
  }
  return { path, from, to };
}
