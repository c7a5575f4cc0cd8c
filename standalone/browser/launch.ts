import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, LaunchOptions, PuppeteerNode } from 'puppeteer-core';
import { BrowserError, reasonOf } from './browser-error.ts';
import { findBrowser, type BrowserChoice } from './installed-browsers.ts';
import { startGuard, type Guard } from './origin-guard.ts';

export interface Launched {
  browser: Browser;
  /** Ends the browser, and deletes its profile. */
  close(): Promise<void>;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LOOPBACK = /^(localhost|.*\.localhost|127(\.\d+){3}|\[::1\])$/;
const START_MS = 90_000;

/** Starts the user's browser, headless, with a new profile. It can reach only the `allowed` origins. */
export async function launch(choice: BrowserChoice, allowed: readonly URL[]): Promise<Launched> {
  const puppeteer = await loadPuppeteer();
  const { name, path } = findBrowser(choice);
  const guard = await startGuard(allowed);
  const profile = mkdtempSync(join(tmpdir(), 'runescope-profile-'));
  const removeProfile = (): void =>
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  // Puppeteer kills the browser as the process exits. That must come first, or it would write again.
  const removeAtExit = (): void =>
    void process.off('exit', removeProfile).on('exit', removeProfile);
  const onSignal = (signal: NodeJS.Signals): void => {
    removeAtExit();
    process.exit(128 + constants.signals[signal]);
  };
  const tidy = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', removeProfile);
    guard.close();
    removeProfile();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const browser = await puppeteer.launch({
      ...(name === 'chrome' ? chromeOptions(guard) : firefoxOptions(guard, profile)),
      executablePath: path,
      userDataDir: profile,
      headless: true,
      timeout: START_MS,
      // A dev server's certificate is usually its own.
      acceptInsecureCerts: allowed.every(({ hostname }) => LOOPBACK.test(hostname)),
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
    removeAtExit();
    return { browser, close: () => browser.close().finally(tidy) };
  } catch (cause) {
    tidy();
    const hint = choice.executable && !choice.browser ? ' For Firefox, add --browser firefox.' : '';
    throw new BrowserError(`${path} did not start: ${reasonOf(cause)}.${hint}`, { cause });
  }
}

function chromeOptions({ chromeArgs }: Guard): LaunchOptions {
  // Chrome refuses to start its sandbox as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return {
    browser: 'chrome',
    pipe: true,
    args: [...chromeArgs, ...sandbox, '--disable-component-update'],
    downloadBehavior: { policy: 'deny' },
  };
}

function firefoxOptions({ firefoxPrefs }: Guard, profile: string): LaunchOptions {
  const downloads = { 'browser.download.folderList': 2, 'browser.download.dir': profile };
  return { browser: 'firefox', extraPrefsFirefox: { ...firefoxPrefs, ...downloads } };
}

/** The one beside Runescope, or else the project's own, as when Runescope is linked or global. */
async function loadPuppeteer(): Promise<Pick<PuppeteerNode, 'launch'>> {
  try {
    return await import('puppeteer-core').catch(() =>
      createRequire(join(process.cwd(), 'package.json'))('puppeteer-core'),
    );
  } catch (cause) {
    const isMissing = reasonOf(cause).includes("Cannot find module 'puppeteer-core'");
    throw new BrowserError(
      isMissing
        ? 'Driving a browser needs puppeteer-core. Install it with `npm install --save-dev puppeteer-core`. It downloads no browser.'
        : `Cannot load puppeteer-core: ${reasonOf(cause)}`,
      { cause },
    );
  }
}
