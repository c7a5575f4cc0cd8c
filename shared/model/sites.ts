import type { Site } from './types.ts';

/** Whether a site lies in the code of a reaction's site. */
export function contains(outer: Site | undefined, inner: Site | undefined): boolean {
  if (!outer?.end || inner?.module !== outer.module) return false;
  const { line, column } = inner.location;
  const isAfter = (line - outer.location.line || column - outer.location.column) >= 0;
  return isAfter && (line - outer.end.line || column - outer.end.column) <= 0;
}
