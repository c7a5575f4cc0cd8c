import { TaskBudget } from '../async/task-budget.ts';

// Engines keep `a + b` as a pair of pointers, and flatten it into one copy when any character is
// read. They keep a slice as a pointer into its parent, which then stays alive. JavaScript can
// tell neither from a plain string.

/** A string up to this long is read at any time. */
export const SHORT_STRING = 2000;
/** How many characters take as long to compare as one entry of an object. */
export const CHARACTERS_IN_A_STEP = 100;
const LONGEST_READ = 1_000_000;
/** Engines copy a string that is shorter than this, and make no pointer. */
const SHORTEST_SLICE = 13;

const characters = new TaskBudget(2 * LONGEST_READ);

/**
 * A copy of the start of a text, which keeps no other string alive. It is for a text that is short
 * or already flat, as a key is, and as the browser's own are.
 */
export function clip(text: string, limit: number): string {
  const part = text.slice(0, limit);
  return part.length < SHORTEST_SLICE ? part : ` ${part} `.slice(1, -1);
}

/** As `clip`, for any string of the app's. It is empty if reading the string would cost too much. */
export function startOf(text: string, limit: number): string {
  if (text.length <= Math.max(limit, SHORT_STRING)) return clip(text, limit);
  if (text.length > LONGEST_READ || !characters.take(text.length)) return '';
  // Reading a new string leaves the app's unflattened, so its other versions can go on sharing its parts.
  return clip(` ${text}`.slice(1), limit);
}
