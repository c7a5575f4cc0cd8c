/** The key of the page's `RunAsTest`, on `globalThis`. */
export const RUN_AS_TEST = Symbol.for('runescope.runAsTest');

/** Calls a test's action with no cause, whatever made the test runner start that test. */
export type RunAsTest = (action: () => unknown) => unknown;
