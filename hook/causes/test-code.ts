import { RUN_AS_TEST, type RunAsTest } from '../../shared/protocol/test-code.ts';
import { windowEvent } from '../dom/events.ts';
import { isUnknown, rootOf, Source } from './context.ts';
import type { Contexts } from './contexts.ts';

/**
 * In a browser, a test runner starts each test on a message from its server. That message would be
 * the cause of all that the test does, which under Node has none.
 */
class TestCode extends Source {
  constructor() {
    super('unknown');
  }
}

export function offerRunAsTest(contexts: Contexts): void {
  const value: RunAsTest = (action) =>
    isUnknown(contexts.ambient()) ? action() : contexts.bind(action, new TestCode())();
  Object.defineProperty(globalThis, RUN_AS_TEST, { value, configurable: true });
}

/** Whether a test's code is going on after a message. That is still `window.event`, but has no listener here. */
export function isTestAfterMessage({ entered }: Contexts): boolean {
  if (!entered || !(rootOf(entered) instanceof TestCode)) return false;
  const event = windowEvent();
  return event instanceof MessageEvent && event.isTrusted;
}
