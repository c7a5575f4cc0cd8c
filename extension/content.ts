// Carries text between the hook's DOM events and the background. It holds no port, so there is
// nothing to mend after the background has slept, or the page has been in the back-forward cache.
import browser from 'webextension-polyfill';
import { MAX_MESSAGE, TO_PAGE_EVENT, TO_PANEL_EVENT } from '../shared/protocol/messages.ts';

declare global {
  /** In the content script's own world, which the page cannot see. */
  var stopEarlierCopy: (() => void) | undefined;
}

function toPage(detail: unknown): undefined {
  if (typeof detail !== 'string') return;
  document.dispatchEvent(new CustomEvent(TO_PAGE_EVENT, { detail }));
}

function toBackground(event: Event): void {
  const text = 'detail' in event ? event.detail : undefined;
  if (typeof text !== 'string' || text.length > MAX_MESSAGE) return;
  // There is no id once the extension has been updated or removed.
  if (!browser.runtime?.id) return stop();
  // The background may stop on the way. The panel then asks again.
  browser.runtime.sendMessage(text).catch(() => undefined);
}

function stop(): void {
  document.removeEventListener(TO_PANEL_EVENT, toBackground);
  if (browser.runtime?.id) browser.runtime.onMessage.removeListener(toPage);
}

// The background also injects this file, into pages that were open before it had permission.
globalThis.stopEarlierCopy?.();
globalThis.stopEarlierCopy = stop;
document.addEventListener(TO_PANEL_EVENT, toBackground);
browser.runtime.onMessage.addListener(toPage);
toPage(JSON.stringify({ type: 'discover' }));
