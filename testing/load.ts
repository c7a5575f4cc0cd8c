import { readTraceFile } from '../shared/model/read-file.ts';
import { TraceError } from '../shared/format/trace-error.ts';
import { fileSystem } from './file-system.ts';
import { Replay } from './replay.ts';

/** A replay of a trace's text or bytes, at its end. */
export function parseTrace(content: string | Uint8Array): Replay {
  return new Replay(readTraceFile(content));
}

/** A replay of a saved trace, at its end. */
export async function loadTrace(path: string | URL): Promise<Replay> {
  const { readFile } = await fileSystem("Give the trace's text or bytes to parseTrace().");
  const content = await readFile(path);
  try {
    return parseTrace(content);
  } catch (cause) {
    throw cause instanceof TraceError
      ? new TraceError(`${path}: ${cause.message}`, { cause })
      : cause;
  }
}
