import { statSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import { BrowserError } from './browser-error.ts';

export const BROWSERS = ['chrome', 'firefox'] as const;
export type BrowserName = (typeof BROWSERS)[number];

export interface BrowserChoice {
  browser?: BrowserName;
  executable?: string;
}

interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
}

const PLACES = {
  chrome: {
    title: 'Chrome',
    setting: 'RUNESCOPE_CHROME',
    commands: ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'],
    linux: ['/opt/google/chrome/chrome'],
    mac: ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    windows: ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe'],
  },
  firefox: {
    title: 'Firefox',
    setting: 'RUNESCOPE_FIREFOX',
    commands: ['firefox', 'firefox-esr'],
    linux: ['/opt/firefox/firefox'],
    mac: [
      'Firefox.app/Contents/MacOS/firefox',
      'Firefox Developer Edition.app/Contents/MacOS/firefox',
    ],
    windows: ['Mozilla Firefox/firefox.exe', 'Firefox Developer Edition/firefox.exe'],
  },
};

/** The browser to start. With no choice it is one that the environment names, or else any, Chrome first. */
export function findBrowser(
  { browser, executable }: BrowserChoice,
  machine: Machine = process,
): { name: BrowserName; path: string } {
  if (executable !== undefined) {
    return { name: browser ?? 'chrome', path: checked('--executable', executable) };
  }
  const names = browser ? [browser] : BROWSERS;
  for (const name of names) {
    const { setting } = PLACES[name];
    const path = machine.env[setting];
    if (path) return { name, path: checked(setting, path) };
  }
  for (const name of names) {
    const path = usualPlaces(name, machine).find(isFile);
    if (path) return { name, path };
  }
  const either = (field: 'title' | 'setting'): string =>
    names.map((name) => PLACES[name][field]).join(' or ');
  throw new BrowserError(
    `Cannot find ${either('title')}. Install it, or give its path with --executable or ${either('setting')}.`,
  );
}

export function usualPlaces(name: BrowserName, { platform, env }: Machine): string[] {
  const { commands, linux, mac, windows } = PLACES[name];
  const paths = platform === 'win32' ? win32 : posix;
  const within = (folders: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? paths.join(folder, file) : [])));
  if (platform === 'win32') {
    return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], windows);
  }
  const onPath = within(env.PATH?.split(':') ?? [], commands);
  if (platform !== 'darwin') return [...onPath, ...linux];
  return [...within(['/Applications', env.HOME && `${env.HOME}/Applications`], mac), ...onPath];
}

function checked(source: string, path: string): string {
  if (isFile(path)) return path;
  throw new BrowserError(`${source} is ${path}, but there is no such file.`);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
