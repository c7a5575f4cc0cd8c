import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, BrowserContext, Cookie, Dialog, Page } from 'puppeteer-core';
import type { HeldAnswer } from '../../shared/analysis/rerun/schedule.ts';
import type { PageError } from '../../shared/findings/page-errors.ts';
import type { InputAction, Size } from '../../shared/format/input-marks.ts';
import { BrowserError, reasonOf } from './browser-error.ts';
import { watchPage } from './page-watch.ts';
import { Traffic } from './traffic.ts';

export interface TabOptions {
  /** The address that the user gave. */
  app: URL;
  /** That, and the other origins that the user lets the app reach. */
  allowed: readonly URL[];
  /** The longest wait for one condition, in milliseconds. */
  timeout: number;
}

export interface DialogAnswer {
  isAccepted: boolean;
  text?: string;
}

/** One key or value that the driver entered, and when it had, in milliseconds since 1970. */
export interface Entered {
  action: InputAction;
  end: number;
}

/** A wait for the app to come to rest, in milliseconds. */
export interface Rest {
  least?: number;
  most: number;
  passed?: readonly string[];
}

const POLL_MS = 50;
/** A dev server with an empty cache compiles the whole app first. */
const LOAD_MS = 180_000;
/** How long an app that has just mounted gets for its timers and animations. */
const START_MS = 500;

/** The app in a tab with empty storage, and the waits for it. */
export class AppTab {
  readonly page: Page;
  readonly traffic: Traffic;
  readonly options: TabOptions;
  /** For the next calls of `confirm` and `prompt`. */
  dialogAnswers: DialogAnswer[] = [];
  /** Whether Vite has told the document that was last waited for to reload. */
  isReloadedByVite = false;
  /** Those that the document began with. An earlier one may have signed in. */
  cookies: Cookie[] = [];
  readonly entered: Entered[] = [];
  readonly #context: BrowserContext;
  readonly #notes = new Set<string>();
  readonly #told = new Set<string>();
  /** Tells the document that was last waited for from any later one. */
  #timeOrigin = 0;
  #leftRecording: string | undefined;
  #firstError: string | undefined;
  /** Those of documents that have gone. */
  #errors: PageError[] = [];

  static async create(
    browser: Browser,
    options: TabOptions,
    {
      viewport,
      held = [],
      cookies = [],
    }: { viewport: Size; held?: HeldAnswer[]; cookies?: Cookie[] },
  ): Promise<AppTab> {
    const context = await browser.createBrowserContext({ downloadBehavior: { policy: 'deny' } });
    const tab = new AppTab(context, await context.newPage(), options);
    tab.cookies = cookies;
    if (cookies.length > 0) await context.setCookie(...cookies);
    await tab.page.setViewport(viewport);
    await tab.page.exposeFunction(
      '__runescopeLeaving',
      (...[origin, isByVite, text]: unknown[]) => {
        if (origin !== tab.#timeOrigin) return;
        if (isByVite === true) tab.isReloadedByVite = true;
        if (typeof text === 'string') tab.#leftRecording = text;
      },
    );
    await tab.page.exposeFunction('__runescopeThrew', (errors: string) => {
      tab.#errors.push(...JSON.parse(errors));
    });
    await tab.page.exposeFunction('__runescopeArrived', () => tab.traffic.forgetAll());
    await tab.page.evaluateOnNewDocument(watchPage, held);
    return tab;
  }

  private constructor(context: BrowserContext, page: Page, options: TabOptions) {
    this.#context = context;
    this.page = page;
    this.options = options;
    this.traffic = new Traffic(page, options.app, options.allowed);
    page.on('dialog', (dialog) => this.#answer(dialog));
    page.on('pageerror', (error) => (this.#firstError ??= reasonOf(error)));
    page.on('popup', (popup) => {
      this.#notes.add('The app opened another window, which was closed.');
      // It may have closed itself.
      popup?.close().catch(() => undefined);
    });
  }

  async open(address: URL, passed?: readonly string[]): Promise<void> {
    try {
      await this.page.goto(address.href, { waitUntil: 'domcontentloaded', timeout: LOAD_MS });
    } catch (cause) {
      // A reload by the dev server can interrupt the first load.
      if (!this.#isOnApp()) {
        const [other] = this.traffic.refused;
        throw new BrowserError(
          other
            ? `${address.href} leads to ${other}, which is another origin, so it was not opened.`
            : `Cannot open ${address.href}: ${reasonOf(cause)}. Check that the dev server runs.`,
          { cause },
        );
      }
    }
    await this.waitForApp(passed);
    // A load that Vite cut short fails to import its modules, which is no fault of the app's.
    this.#errors = [];
  }

  /** Turns to the document that has taken the place of the last. */
  async follow(): Promise<void> {
    this.cookies = await this.#context.cookies();
    await this.waitForApp();
  }

  /** Until Svelte has mounted or hydrated, and come to rest. Reloads on the way are followed. */
  async waitForApp(passed?: readonly string[]): Promise<void> {
    const { timeout } = this.options;
    const start = Date.now();
    for (let activeAt = start; ; await sleep(POLL_MS)) {
      const state = await this.page.evaluate(appState).catch(() => undefined);
      if (state?.hasHook && state.isMounted) {
        this.#timeOrigin = state.timeOrigin;
        this.#leftRecording = undefined;
        this.isReloadedByVite = false;
        await this.settle({ most: START_MS, passed });
        if (!this.isReloadedByVite && !(await this.hasLeft())) return;
      }
      if (!this.traffic.isQuiet()) activeAt = Date.now();
      const isOver = Date.now() - activeAt > timeout || Date.now() - start > LOAD_MS;
      if (isOver || !this.page.browser().connected) throw this.#notStarted(state?.hasHook);
    }
  }

  /**
   * Waits for the answers to all requests but those in `passed`. For at most `most` milliseconds,
   * it also waits for what may never end: timers, animations, changes to the page, and polling.
   */
  async settle({ least = 0, most, passed }: Rest): Promise<void> {
    const { traffic } = this;
    const start = Date.now();
    traffic.beginWait();
    for (let wasAsking = false; ;) {
      const isBusy = await this.page
        .evaluate(() => window.__runescopeWatch.isBusy())
        .catch(() => undefined);
      // The document has gone, which is for the caller to find.
      if (isBusy === undefined) return;
      const unanswered = traffic.unanswered(passed);
      const waited = Date.now() - start;
      if (waited > most + this.options.timeout) {
        for (const { path } of unanswered) traffic.endless.add(path);
        const [first] = unanswered;
        if (first)
          this.#notes.add(`${first.path} got no answer in time, and was not waited for again.`);
        break;
      }
      const isAtRest = waited >= most || (waited >= least && !isBusy && traffic.isQuiet(passed));
      // An answer gets one more round, in which the app can send its next request.
      if (unanswered.length === 0 && isAtRest && !wasAsking) break;
      wasAsking = unanswered.length > 0;
    }
    traffic.forgetAnswered();
  }

  /** Lets the app have one answer that is being held, or all. */
  releaseAnswers(answer?: HeldAnswer): Promise<void> {
    return this.page.evaluate((one) => window.__runescopeWatch.release(one), answer);
  }

  /** Whether another document has taken the place of the one that was waited for. */
  async hasLeft(): Promise<boolean> {
    const now = await this.page.evaluate(() => performance.timeOrigin).catch(() => undefined);
    return now !== this.#timeOrigin;
  }

  /** The text of that document's trace. Undefined if it went without handing it over. */
  async recording(): Promise<string | undefined> {
    const text = await this.page
      .evaluate((origin) => {
        if (performance.timeOrigin !== origin) return undefined;
        // A pause shows in a trace only once it has ended.
        window.__runescope?.resume();
        return window.__runescope?.exportTrace();
      }, this.#timeOrigin)
      .catch(() => undefined);
    return text || this.#leftRecording;
  }

  /** The uncaught errors and unhandled rejections since the last call. */
  async takeErrors(): Promise<PageError[]> {
    const own = await this.page
      .evaluate(() => window.__runescopeWatch.errors.splice(0))
      .catch(() => []);
    return [...this.#errors.splice(0), ...own];
  }

  /** What the user should know of, and has not been told. */
  async takeNotes(): Promise<string[]> {
    const links = await this.page
      .evaluate(() => window.__runescopeWatch.refused)
      .catch((): string[] => []);
    for (const origin of links) {
      this.#notes.add(`The page was kept from going to ${origin}, which is another origin.`);
    }
    for (const origin of this.traffic.refused) {
      if (links.includes(origin)) continue;
      this.#notes.add(
        `Requests to ${origin} were refused. If the app needs them, add --allow-origin ${origin}.`,
      );
    }
    const notes = [...this.#notes].filter((note) => !this.#told.has(note));
    for (const note of notes) this.#told.add(note);
    return notes;
  }

  async close(): Promise<void> {
    if (this.page.browser().connected) await this.#context.close();
  }

  #isOnApp(): boolean {
    return this.page.url().startsWith(`${this.options.app.origin}/`);
  }

  #answer(dialog: Dialog): void {
    const isQuestion = dialog.type() === 'confirm' || dialog.type() === 'prompt';
    const answer = isQuestion ? this.dialogAnswers.shift() : { isAccepted: true };
    if (!answer) {
      this.#notes.add(`The app asked "${dialog.message()}". With no answer given, it got Cancel.`);
    }
    // Its page may have gone.
    (answer?.isAccepted
      ? dialog.accept(answer.text ?? dialog.defaultValue())
      : dialog.dismiss()
    ).catch(() => undefined);
  }

  #notStarted(hasHook = false): BrowserError {
    const address = this.page.url();
    if (!this.page.browser().connected) return new BrowserError('The browser has stopped.');
    if (this.#firstError) {
      return new BrowserError(`The app at ${address} did not start. It threw: ${this.#firstError}`);
    }
    return new BrowserError(
      hasHook
        ? `The app at ${address} mounted no component. Check the dev server's output for errors.`
        : `The page at ${address} is not recording. Check that it is a dev server's, with the ` +
            'runescope() plugin, and that its output shows no error. `runescope doctor` checks the set-up.',
    );
  }
}

/** Runs in the page. Svelte marks each element that it makes or hydrates, and as it loads, their prototype. */
function appState(): { hasHook: boolean; isMounted: boolean; timeOrigin: number } {
  const has = (root: Document | ShadowRoot): boolean =>
    [...root.querySelectorAll('*')].some(
      (element) =>
        Object.hasOwn(element, '__svelte_meta') || (element.shadowRoot && has(element.shadowRoot)),
    );
  const { timeOrigin } = performance;
  return { hasHook: window.__runescope !== undefined, isMounted: has(document), timeOrigin };
}
