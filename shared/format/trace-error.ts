/** A trace that cannot be read. The message names the cause, and the line where it is known. */
export class TraceError extends Error {
  override name = 'TraceError';
}
