import type { Command as CacCommand } from 'cac';
import type { TabOptions } from '../browser/app-tab.ts';
import { BROWSERS, type BrowserChoice } from '../browser/installed-browsers.ts';
import { webAddress } from '../browser/origin-guard.ts';
import { choiceOf, countOf } from './command.ts';

export interface BrowserFlags {
  browser?: unknown;
  executable?: unknown;
  timeout?: unknown;
  allowOrigin?: unknown;
}

const USUAL_TIMEOUT_SECONDS = 15;

export function withBrowserFlags(command: CacCommand): CacCommand {
  return command
    .option('--browser <name>', 'chrome or firefox. By default, the first that is installed')
    .option('--executable <path>', "The browser's program, if it is not found")
    .option(
      '--timeout <seconds>',
      `The longest wait for a target or an answer (${USUAL_TIMEOUT_SECONDS})`,
    )
    .option('--allow-origin <origin>', 'Let the app send requests there too, as to its API');
}

export function browserOptionsOf(app: URL, flags: BrowserFlags): BrowserChoice & TabOptions {
  const { browser, executable, timeout = USUAL_TIMEOUT_SECONDS, allowOrigin = [] } = flags;
  const others = [allowOrigin].flat().map((text) => webAddress('--allow-origin', String(text)));
  return {
    app,
    allowed: [app, ...others],
    timeout: countOf('--timeout', timeout) * 1000,
    browser: browser === undefined ? undefined : choiceOf('--browser', browser, BROWSERS),
    executable: executable === undefined ? undefined : String(executable),
  };
}
