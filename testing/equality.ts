/**
 * Compares data of a trace with what a test expects, which may hold matchers such as `expect.any`.
 * Playwright does not give its own comparison to custom matchers.
 */
export function fits(found: unknown, expected: unknown): boolean {
  if (!isObject(expected)) return Object.is(found, expected);
  const { asymmetricMatch } = expected;
  if (typeof asymmetricMatch === 'function') return Boolean(asymmetricMatch.call(expected, found));
  if (!isObject(found) || kindOf(found) !== kindOf(expected)) return false;
  if (Array.isArray(found) && found.length !== expected.length) return false;
  return Object.keys({ ...found, ...expected }).every((key) => fits(found[key], expected[key]));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function kindOf(value: object): string {
  return Object.prototype.toString.call(value);
}
