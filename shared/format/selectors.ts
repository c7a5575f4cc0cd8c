import type { PathPart } from './input-marks.ts';

/** The CSS for one element of a path. Whatever its fields hold, it is one compound selector. */
export function selectorOf({ tag, testId, id, className, nth, of }: PathPart): string {
  if (testId !== undefined) return `[data-testid=${identifier(testId)}]`;
  if (id !== undefined) return `#${identifier(id)}`;
  const first = nth ? `:nth-of-type(${nth})` : '';
  const last = nth && of ? `:nth-last-of-type(${of - nth + 1})` : '';
  return `${identifier(tag)}${className ? `.${identifier(className)}` : ''}${first}${last}`;
}

/** `CSS.escape` is not in Node, and leaves `>` and quotes for Playwright's own parser to find. */
function identifier(text: string): string {
  return text.replace(/^[\d-]|[^\w-]/gu, (found) => `\\${found.codePointAt(0)?.toString(16)} `);
}
