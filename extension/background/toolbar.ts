import browser from 'webextension-polyfill';
import type { PageMessage, PageState } from '../../shared/protocol/messages.ts';
import { TITLES } from '../titles.ts';
import { sendToTab } from './tabs.ts';

const MAX_PAGES = 200;

/** Shows on the toolbar button whether any frame of a tab is recording. */
export class Toolbar {
  readonly #tabs = new Map<number, Map<string, PageState['name']>>();

  hear(tabId: number, message: PageMessage): void {
    if (message.type === 'gone') return this.refresh(tabId);
    if (message.type !== 'page') return;
    const { id, state } = message.page;
    const pages = this.#tabs.get(tabId) ?? new Map();
    if (pages.get(id) === state.name || pages.size >= MAX_PAGES) return;
    this.#tabs.set(tabId, pages.set(id, state.name));
    this.#show(tabId);
  }

  /** Starts again from what the tab's frames say now. */
  refresh(tabId: number): void {
    this.forget(tabId);
    this.#show(tabId);
    sendToTab(tabId, JSON.stringify({ type: 'discover' }));
  }

  forget(tabId: number): void {
    this.#tabs.delete(tabId);
  }

  #show(tabId: number): void {
    const states = new Set<string>(this.#tabs.get(tabId)?.values());
    const [, title = TITLES.none] = Object.entries(TITLES).find(([name]) => states.has(name)) ?? [];
    const icon = states.has('recording') ? 'on' : 'off';
    const path = { 16: `/icons/${icon}-16.png`, 32: `/icons/${icon}-32.png` };
    // These reject if the tab has closed meanwhile.
    void Promise.allSettled([
      browser.action.setIcon({ tabId, path }),
      browser.action.setTitle({ tabId, title }),
    ]);
  }
}
