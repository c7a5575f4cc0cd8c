// Drives the extension in Firefox's real DevTools. This leans on Firefox's internal modules.
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findBrowser } from './browsers.js';
import { repository } from './dev-server.js';

const PREFERENCES = {
  'app.update.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'devtools.toolbox.footer.height': 450,
  // Puppeteer turns off the cache and site isolation, which users have on.
  'fission.bfcacheInParent': true,
};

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
  const runIn = (element, script) =>
    element.browsingContext.currentWindowGlobal
      .getActor('MarionetteCommands')
      .executeScript(script, [], { timeout: 20000 });
  window.panels ??= [];`;

export async function launchWithExtension({ hosts = [] } = {}) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: await findBrowser('firefox'),
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: { ...PREFERENCES, 'network.dns.localDomains': hosts.join(',') },
  });
  const id = await browser.installExtension(join(repository, 'dist', 'extension'));
  const send = async (...command) => (await browser.connection.send(...command)).result;
  const [{ context }] = (await send('browsingContext.getTree', { 'moz:scope': 'chrome' })).contexts;

  async function inChrome(body) {
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression: `(async () => {
        ${PRELUDE}
        const { extension } = WebExtensionPolicy.getByID(${JSON.stringify(id)});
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
      return panels.push({ toolbox, element }) - 1;`);
    const withPanel = (body) => inChrome(`const { toolbox, element } = panels[${index}]; ${body}`);
    return {
      evaluate(run, ...args) {
        const script = `return (${run})(...${JSON.stringify(args)})`;
        return withPanel(`return runIn(element, ${JSON.stringify(script)});`);
      },
      async screenshot() {
        const url = await withPanel(`
          const image = await element.browsingContext.currentWindowGlobal.drawSnapshot(null, 1, 'white');
          const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas');
          Object.assign(canvas, { width: image.width, height: image.height });
          canvas.getContext('2d').drawImage(image, 0, 0);
          return canvas.toDataURL();`);
        return Buffer.from(url.split(',')[1], 'base64');
      },
      close: () => withPanel('await toolbox.destroy();'),
    };
  }

  return {
    browser,
    openPanel,
    inChrome,
    stopBackground: () =>
      inChrome(`await extension.terminateBackground({
        ignoreDevToolsAttached: true,
        disableResetIdleForTest: true,
      });`),
    async toolbarTitle(page) {
      await page.bringToFront();
      return inChrome(`
        const { ExtensionParent } = load('resource://gre/modules/ExtensionParent.sys.mjs');
        const { action } = ExtensionParent.apiManager.global.browserActionFor(extension);
        return action.getProperty(gBrowser.selectedTab, 'title');`);
    },
  };
}
