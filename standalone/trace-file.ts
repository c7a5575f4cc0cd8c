import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { checkSize } from '../shared/files/decode.ts';
import { streamTraceFile, type TraceFile } from '../shared/model/read-file.ts';
import { TraceError } from '../shared/format/trace-error.ts';

const FAILURES = new Map([
  ['ENOENT', 'There is no such file.'],
  ['ENOTDIR', 'There is no such file.'],
  ['EISDIR', 'This is a folder, not a trace.'],
  ['EACCES', 'This user may not read it.'],
]);

/** Reads a trace from disk. `onProgress` gets a share from 0 to 1. Errors start with the path. */
export async function openTraceFile(
  path: string,
  onProgress?: (share: number) => void,
): Promise<TraceFile> {
  try {
    const { size } = await stat(path);
    checkSize(size);
    return await streamTraceFile(createReadStream(path), (bytes) => {
      checkHeap();
      onProgress?.(size > 0 ? bytes / size : 0);
    });
  } catch (cause) {
    if (!(cause instanceof TraceError || (cause instanceof Error && 'syscall' in cause)))
      throw cause;
    const known = 'code' in cause ? FAILURES.get(String(cause.code)) : undefined;
    throw new TraceError(`${path}: ${known ?? cause.message}`, { cause });
  }
}

const LARGE_HEAP = 150 * 2 ** 20;

/** Node cannot recover once its heap is full. */
function checkHeap(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  // V8 would let the heap grow to four times what is in use before it next collects.
  if (used > LARGE_HEAP) setFlagsFromString('--heap-growing-percent=15');
  if (used < limit * 0.85) return;
  const megabytes = Math.round((limit * 2) / 2 ** 20);
  throw new TraceError(
    `The trace needs more memory than Node has. Set NODE_OPTIONS=--max-old-space-size=${megabytes}.`,
  );
}
