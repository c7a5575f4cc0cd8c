// Drives the extension in Firefox's real DevTools. This leans on Firefox's internal modules.
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findBrowser } from './browsers.js';
import { repository } from './dev-server.js';

const PREFERENCES = {
  'app.update.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.proxy.type': 0,
  'extensions.webextOptionalPermissionPrompts': false,
  'devtools.toolbox.footer.height': 450,
  // Puppeteer turns off the cache and site isolation, which users have on.
  'fission.bfcacheInParent': true,
};

const WEBDRIVER_KEYS = { Tab: '\uE004', Enter: '\uE007', Escape: '\uE00C' };

/** What every script in the browser's own window starts with. */
const PRELUDE = `
  const load = (url) => ChromeUtils.importESModule(url);
  const { require } = load('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  const until = async (find) => {
    for (;;) {
      const found = await find();
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  const runIn = async (element, script) =>
    element.browsingContext.currentWindowGlobal
      .getActor('MarionetteCommands')
      .executeScript(script, [], { timeout: 20000 });
  window.views ??= [];`;

export async function launchWithExtension({ hosts = [], downloads } = {}) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: await findBrowser('firefox'),
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      ...PREFERENCES,
      'network.dns.localDomains': hosts.join(','),
      ...(downloads && { 'browser.download.folderList': 2, 'browser.download.dir': downloads }),
    },
  });
  const id = await browser.installExtension(join(repository, 'dist', 'extension'));
  const send = async (...command) => (await browser.connection.send(...command)).result;
  const [{ context }] = (await send('browsingContext.getTree', { 'moz:scope': 'chrome' })).contexts;

  async function inChrome(body) {
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression: `(async () => {
        ${PRELUDE}
        const { extension } = WebExtensionPolicy.getByID(${JSON.stringify(id)});
        const { ExtensionParent } = load('resource://gre/modules/ExtensionParent.sys.mjs');
        const toolbarButton = ExtensionParent.apiManager.global.browserActionFor(extension);
        ${body}
      })().then((value) => JSON.stringify(value ?? null))`,
      target: { context },
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return JSON.parse(result.value);
  }

  await inChrome(`
    const { RemoteAgent } = load('chrome://remote/content/components/RemoteAgent.sys.mjs');
    load('chrome://remote/content/marionette/actors/MarionetteCommandsParent.sys.mjs')
      .registerCommandsActor(RemoteAgent.webDriverBiDi.session.id);`);

  async function openPanel(page) {
    await page.bringToFront();
    const index = await inChrome(`
      const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'webconsole' });
      const tool = await until(() =>
        toolbox.getAdditionalTools().find(({ extensionId }) => extensionId === extension.id));
      await toolbox.selectTool(tool.id);
      const frame = toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id);
      const element = await until(() => frame.contentDocument.querySelector('browser'));
      await until(() => element.currentURI?.spec.endsWith('/panel.html'));
      await until(() => runIn(element, 'return Boolean(window.panel)').catch(() => false));
      return views.push({ element, close: () => toolbox.destroy() }) - 1;`);
    const setTheme = (name) => inChrome(`Services.prefs.setCharPref('devtools.theme', '${name}');`);
    /** Gives the panel this size, by that of the toolbox. */
    const resize = (width, height) =>
      inChrome(`
        const { element } = views[${index}];
        const host = gBrowser.getPanel().querySelector('.devtools-toolbox-bottom-iframe');
        host.style.height = host.clientHeight + ${height} - element.clientHeight + 'px';
        host.style.maxWidth = host.clientWidth + ${width} - element.clientWidth + 'px';`);
    return { ...viewAt(index), setTheme, resize };
  }

  /** Clicks the toolbar button. */
  async function openPopup(page) {
    await page.bringToFront();
    const index = await inChrome(`
      toolbarButton.triggerAction(window);
      // Firefox loads a popup in one element, and then moves it to another.
      const element = await until(async () => {
        const element = [...extension.views].find(({ viewType }) => viewType === 'popup')?.xulBrowser;
        if (element?.closest('panel')?.state !== 'open') return undefined;
        const script = 'return document.querySelector("h2") !== null';
        return (await runIn(element, script).catch(() => false)) && element;
      });
      const close = () => element.closest('panel').hidePopup();
      return views.push({ element, close }) - 1;`);
    return viewAt(index);
  }

  function viewAt(index) {
    const withView = (body) => inChrome(`const { element, close } = views[${index}]; ${body}`);
    return {
      evaluate(run, ...args) {
        const script = `return (${run})(...${JSON.stringify(args)})`;
        return withView(`return runIn(element, ${JSON.stringify(script)});`);
      },
      // It does not wait: a popup may close before the click is reported.
      click: (selector) =>
        withView(`
          const actor = element.browsingContext.currentWindowGlobal.getActor('MarionetteCommands');
          const button = await actor.findElement('css selector', ${JSON.stringify(selector)}, {});
          actor.clickElement(button, { toJSON: () => ({}) }).catch(() => {});`),
      press: (key) =>
        withView(`
          const actor = element.browsingContext.currentWindowGlobal.getActor('MarionetteCommands');
          // Enter presses a button only in the document that has the browser's focus.
          element.focus();
          await until(() => runIn(element, 'return document.hasFocus()'));
          const text = ${JSON.stringify(WEBDRIVER_KEYS[key] ?? key)};
          await actor.sendKeysToElement(await actor.getActiveElement(), text, { toJSON: () => ({}) });`),
      async screenshot() {
        const url = await withView(`
          const image = await element.browsingContext.currentWindowGlobal.drawSnapshot(null, 1, 'white');
          const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas');
          Object.assign(canvas, { width: image.width, height: image.height });
          canvas.getContext('2d').drawImage(image, 0, 0);
          return canvas.toDataURL();`);
        return Buffer.from(url.split(',')[1], 'base64');
      },
      close: () => withView('await close();'),
    };
  }

  return {
    browser,
    openPanel,
    openPopup,
    inChrome,
    stopBackground: () =>
      inChrome(`await extension.terminateBackground({
        ignoreDevToolsAttached: true,
        disableResetIdleForTest: true,
      });`),
    allowSite: async (page) => (await openPopup(page)).click('button'),
    async toolbarTitle(page) {
      await page.bringToFront();
      return inChrome(`
        return toolbarButton.action.getProperty(gBrowser.selectedTab, 'title');`);
    },
  };
}
