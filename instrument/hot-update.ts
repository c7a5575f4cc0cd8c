import type { Plugin, ResolvedConfig } from 'vite';
import { withoutRecord } from './sites/editor.ts';

const adapted = new WeakSet<Plugin>();

/**
 * From version 6, Svelte's plugin remounts a component if its JavaScript differs from the last
 * that it saw. Ours holds the whole source, so an edit to the CSS alone would lose the state.
 */
export function hideSourceFromHotUpdate({ plugins }: ResolvedConfig): void {
  const comparer = plugins.find(({ name }) => name === 'vite-plugin-svelte:hot-update');
  if (typeof comparer?.transform !== 'object' || adapted.has(comparer)) return;
  adapted.add(comparer);
  // The hook notes the code and returns none, so the module keeps its record.
  const { handler } = comparer.transform;
  comparer.transform.handler = function (code, ...rest) {
    return handler.call(this, withoutRecord(code), ...rest);
  };
}
