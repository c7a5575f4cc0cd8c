import { parseLine } from '../format/parse-line.ts';
import { TraceError } from '../format/trace-error.ts';
import { Trace } from './trace.ts';

/** Makes the model of a whole trace, from the text that `exportTrace` gives. */
export function readTrace(text: string): Trace {
  let trace: Trace | undefined;
  text.split('\n').forEach((source, index) => {
    if (source.trim() === '') return;
    try {
      const line = parseLine(source);
      if (line.type !== 'runetrace' && trace) trace.add(line);
      else if (line.type === 'runetrace' && !trace) trace = new Trace(line);
      else throw new TraceError(trace ? 'it is a second header' : 'it comes before the header');
    } catch (error) {
      if (!(error instanceof TraceError)) throw error;
      throw new TraceError(`Line ${index + 1} of the trace cannot be read: ${error.message}.`);
    }
  });
  if (!trace) throw new TraceError('The trace is empty.');
  return trace;
}
