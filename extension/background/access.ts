import browser from 'webextension-polyfill';

const SCRIPT = { id: 'granted-sites', file: 'content.js' };

export function isAllowed(pattern: string): Promise<boolean> {
  return browser.permissions.contains({ origins: [pattern] });
}

/** Reaches a tab that was loaded before the extension was installed or given its site. */
export async function injectInto(tabId: number): Promise<void> {
  await browser.scripting
    .executeScript({
      target: { tabId, allFrames: true },
      files: [SCRIPT.file],
      injectImmediately: true,
    })
    // It rejects on a site without permission, which the panel tells the user.
    .catch(() => undefined);
}

/** Keeps the content script on each site that the user has granted, and on no other. */
export function followPermissions(): void {
  let queue = Promise.resolve();
  const update = (): void => {
    queue = queue.then(register).catch(console.error);
  };
  browser.runtime.onInstalled.addListener(update);
  browser.runtime.onStartup.addListener(update);
  browser.permissions.onAdded.addListener(update);
  browser.permissions.onRemoved.addListener(update);
}

async function register(): Promise<void> {
  const { origins = [] } = await browser.permissions.getAll();
  const builtIn = browser.runtime.getManifest().host_permissions ?? [];
  const matches = origins.filter((origin) => !builtIn.includes(origin));
  await browser.scripting.unregisterContentScripts();
  if (matches.length > 0) {
    await browser.scripting.registerContentScripts([
      {
        id: SCRIPT.id,
        js: [SCRIPT.file],
        matches,
        runAt: 'document_start',
        allFrames: true,
        matchOriginAsFallback: true,
      },
    ]);
  }
  if (origins.length === 0) return;
  for (const { id } of await browser.tabs.query({ url: origins })) {
    if (id !== undefined) void injectInto(id);
  }
}
