import { generatedPositionFor, LEAST_UPPER_BOUND, TraceMap } from '@jridgewell/trace-mapping';

/** The code from where a debugger would put a breakpoint on a source's line, to that line's end. */
export function codeAtBreakpoint({ code, map }, file, line) {
  const traced = new TraceMap(map);
  const source = traced.sources.find((name) => name.endsWith(file));
  const at = generatedPositionFor(traced, { source, line, column: 0, bias: LEAST_UPPER_BOUND });
  return code.split('\n')[at.line - 1]?.slice(at.column);
}
