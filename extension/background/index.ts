// The browser stops this script when it likes, so it keeps nothing that cannot be learnt again.
import browser from 'webextension-polyfill';
import * as v from 'valibot';
import { parsePageMessage } from '../../shared/protocol/parse-message.ts';
import { followPermissions, injectInto, isAllowed } from './access.ts';
import { sendToTab } from './tabs.ts';
import { Toolbar } from './toolbar.ts';

/** A panel's port is named by the id of the tab that it inspects. */
const panels = new Set<browser.Runtime.Port>();
const toolbar = new Toolbar();

/** Firefox's panels have no `permissions` API of their own. */
const question = v.object({ isAllowed: v.string() });

browser.runtime.onConnect.addListener((port) => {
  const tabId = Number(port.name);
  if (!Number.isInteger(tabId) || !isOwnPage(port.sender)) return port.disconnect();
  panels.add(port);
  port.onDisconnect.addListener(() => panels.delete(port));
  port.onMessage.addListener((text) => sendToTab(tabId, text));
  void injectInto(tabId);
});

browser.runtime.onMessage.addListener(
  (received: unknown, sender: browser.Runtime.MessageSender) => {
    if (isOwnPage(sender))
      return v.is(question, received) ? isAllowed(received.isAllowed) : undefined;
    const tabId = sender.tab?.id;
    const message = typeof received === 'string' ? parsePageMessage(received) : undefined;
    if (tabId === undefined || !message) return undefined;
    toolbar.hear(tabId, message);
    for (const port of panels) if (port.name === String(tabId)) port.postMessage(received);
    return undefined;
  },
);

browser.tabs.onRemoved.addListener((tabId) => toolbar.forget(tabId));
browser.tabs.onUpdated.addListener((tabId, { status }) => {
  if (status === 'complete') toolbar.refresh(tabId);
});

followPermissions();

function isOwnPage(sender: browser.Runtime.MessageSender | undefined): boolean {
  return sender?.url?.startsWith(browser.runtime.getURL('')) ?? false;
}
