// Drives the extension in Chromium's real DevTools. This leans on DevTools' internal modules.
import { join } from 'node:path';
import { launchChromium } from './chromium.js';
import { repository } from './dev-server.js';

/** `hosts` are names for this machine, to stand for sites that are not local. */
export async function launchWithExtension({ hosts = [], downloads } = {}) {
  const rules = hosts.map((host) => `MAP ${host} 127.0.0.1`).join(',');
  const browser = await launchChromium({
    whole: true,
    enableExtensions: true,
    downloadBehavior: downloads && { policy: 'allow', downloadPath: downloads },
    // A click outside the real window is lost, whatever size the page is told that it has.
    args: ['--window-size=1280,900', '--no-proxy-server', `--host-resolver-rules=${rules}`],
  });
  const id = await browser.installExtension(join(repository, 'dist', 'extension'));
  const worker = async () => {
    const isBackground = (target) => target.url() === `chrome-extension://${id}/background.js`;
    return (await browser.waitForTarget(isBackground)).worker();
  };

  async function openPanel(page) {
    const devtools = await page.openDevTools();
    // As text, which keeps the test runner from rewriting the import.
    const showPanel = `(async () => {
      const { InspectorView } = await import('./ui/legacy/legacy.js');
      const view = InspectorView.InspectorView.maybeGetInspectorViewInstance();
      const tab = view?.tabbedPane.tabIds().find((tab) => tab.includes('${id}'));
      if (tab) await view.showPanel(tab);
      return tab;
    })()`;
    await devtools.waitForFunction(showPanel, { polling: 100 });
    const frame = await devtools.waitForFrame((frame) => frame.url().endsWith('/panel.html'));
    await frame.waitForFunction(() => window.panel, { polling: 100 });
    let isUndocked = false;
    const dock = (side) => {
      isUndocked = side === 'undocked';
      return devtools.evaluate(`import('./ui/legacy/legacy.js').then(({ DockController }) =>
        DockController.DockController.instance().setDockSide('${side}'))`);
    };
    return {
      frame,
      devtools,
      evaluate: (run, ...args) => frame.evaluate(run, ...args),
      click: (selector) => frame.click(selector),
      /** Presses a key, named as `KeyboardEvent.key` names it. */
      press: (key) => devtools.keyboard.press(key),
      setTheme: (name) =>
        devtools.evaluate(`import('./core/common/common.js').then(({ Settings }) =>
          Settings.Settings.instance().moduleSetting('ui-theme').set('${name === 'dark' ? name : 'default'}'))`),
      /** Gives the panel this size, in DevTools' own window, until it is closed. */
      async resize(width, height) {
        await dock('undocked');
        await devtools.setViewport({ width, height });
        const taken = await frame.waitForFunction(
          (wanted) => innerWidth === wanted && { height: innerHeight },
          { polling: 50 },
          width,
        );
        await devtools.setViewport({
          width,
          height: 2 * height - (await taken.jsonValue()).height,
        });
      },
      screenshot: () => devtools.screenshot(),
      async close() {
        if (isUndocked) await dock('right');
        await devtools.close();
      },
    };
  }

  return {
    browser,
    id,
    worker,
    openPanel,
    async openPopup(page) {
      await page.bringToFront();
      const extension = (await browser.extensions()).get(id);
      await page.triggerExtensionAction(extension);
      const target = await browser.waitForTarget((target) => target.url().endsWith('/popup.html'));
      const popup = await target.asPage();
      await popup.waitForSelector('h2');
      return popup;
    },
    stopBackground: async () => (await worker()).close(),
    /** Presses the panel's button. No test can answer the browser's prompt, so it says yes first. */
    async allowSite(page, { frame }) {
      const settings = await browser.newPage();
      await settings.goto('chrome://extensions');
      const pattern = `*://${new URL(page.url()).hostname}/*`;
      await settings.evaluate(
        (...args) => chrome.developerPrivate.addHostPermission(...args),
        id,
        pattern,
      );
      await settings.close();
      await frame.locator('button::-p-text(Allow on)').click();
    },
    async toolbarTitle(page) {
      await page.bringToFront();
      return (await worker()).evaluate(async (url) => {
        const tab = (await chrome.tabs.query({})).find((tab) => tab.url === url);
        return chrome.action.getTitle({ tabId: tab.id });
      }, page.url());
    },
  };
}
