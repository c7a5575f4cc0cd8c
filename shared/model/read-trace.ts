import type { Line } from '../format/lines.ts';
import { parseLine } from '../format/parse-line.ts';
import { TraceError } from '../format/trace-error.ts';
import { Trace } from './trace.ts';

/** Makes the model of a whole trace, from the text that `exportTrace` gives. */
export function readTrace(text: string): Trace {
  return readLines(text.split('\n'));
}

export function readLines(lines: readonly string[]): Trace {
  let trace: Trace | undefined;
  lines.forEach((source, index) => {
    if (source.trim() === '') return;
    try {
      trace = withLine(trace, parseLine(source));
    } catch (error) {
      if (!(error instanceof TraceError)) throw error;
      throw new TraceError(`Line ${index + 1} of the trace cannot be read: ${error.message}.`);
    }
  });
  if (!trace) throw new TraceError('The trace is empty.');
  return trace;
}

/** Starts a trace with its header, or adds a later line to it. */
export function withLine(trace: Trace | undefined, line: Line): Trace {
  if (line.type === 'runetrace') {
    if (trace) throw new TraceError('it is a second header');
    return new Trace(line);
  }
  if (!trace) throw new TraceError('it comes before the header');
  trace.add(line);
  return trace;
}
