import type { ResolvedConfig } from 'vite';
import { isRecord } from '../../shared/format/parse-line.ts';

/** Whether Vitest serves its tests to a real browser, whose pages can reach the relay. */
export function isVitestBrowser(config: ResolvedConfig): boolean {
  // Before Vitest 5, the browser has a server of its own, with this plugin.
  if (config.plugins.some(({ name }) => name === 'vitest:browser')) return true;
  const test: unknown = Reflect.get(config, 'test');
  return isRecord(test) && isRecord(test.browser) && test.browser.enabled === true;
}
