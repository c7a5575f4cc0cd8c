import browser from 'webextension-polyfill';

/** Sends text to the page in each frame of a tab. */
export function sendToTab(tabId: number, text: unknown): void {
  // It rejects when no frame has the content script. The panel finds out why, and says so.
  browser.tabs.sendMessage(tabId, text).catch(() => undefined);
}
