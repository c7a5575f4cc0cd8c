import { isRecord } from '../format/parse-line.ts';
import type { Trace } from '../model/trace.ts';
import type { Mark } from '../model/types.ts';

/** The times that Svelte raised its warning or error with this code. */
export function diagnosticsOf(trace: Trace, code: string): Mark[] {
  return trace.marks.filter(
    ({ name, data }) => name.startsWith('svelte-') && isRecord(data) && data.code === code,
  );
}
