import { stat } from 'node:fs/promises';
import type { Trace } from '../../shared/model/trace.ts';
import { openTraceFile } from '../trace-file.ts';

export interface Reading {
  trace: Trace;
  /** Why it may be less than all that happened. */
  warning: string | undefined;
}

/** Where the MCP server gets its trace. */
export interface Source {
  /** The trace as it is now. It rejects with a message for the agent. */
  read(): Promise<Reading>;
  close(): void;
}

/** A file, which is read again when it has changed. */
export function fileSource(path: string): Source {
  let last: { stamp: string; reading: Reading } | undefined;
  return {
    async read() {
      const stamp = await stat(path).then(({ mtimeMs, size }) => `${mtimeMs} ${size}`, String);
      if (last?.stamp === stamp) return last.reading;
      const { trace, warning } = await openTraceFile(path);
      last = { stamp, reading: { trace, warning } };
      return last.reading;
    },
    close() {},
  };
}
