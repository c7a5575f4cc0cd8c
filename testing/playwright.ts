import type { BrowserPage } from './record.ts';

interface PageRequest {
  url(): string;
  resourceType(): string;
}

/** A page of Playwright's. */
export interface PlaywrightPage extends BrowserPage {
  addInitScript(script: string): Promise<unknown>;
  goto(url: string): Promise<unknown>;
  isClosed(): boolean;
  on(event: 'request', listener: (request: PageRequest) => void): unknown;
  on(event: 'requestfinished', listener: (request: PageRequest) => void): unknown;
  on(event: 'requestfailed', listener: (request: PageRequest) => void): unknown;
  on(event: 'response', listener: (response: { request(): PageRequest }) => void): unknown;
}

export interface SettleOptions {
  /** How many milliseconds to wait before it fails. Default 20,000. */
  timeout?: number;
}

/** A request or a timer that has come round this often in one wait is a loop, which never ends. */
const ROUNDS = 3;
/** A timer of more milliseconds than this is not waited for. */
const LONGEST_TIMER = 2000;
/** Timers and animations that follow one another for this long are taken for a loop too. */
const LONGEST_CHAIN = 6000;

interface Traffic {
  pending: Set<PageRequest>;
  /** How many requests each address has had in this wait. */
  counts: Map<string, number>;
  hasChanged: boolean;
}

const watched = new WeakMap<object, Traffic>();

/** As `page.goto`, and then waits until the app has started and settled. */
export async function visit(
  page: PlaywrightPage,
  url: string,
  options?: SettleOptions,
): Promise<void> {
  if (!watched.has(page)) {
    watched.set(page, watchTraffic(page));
    await page.addInitScript(`(${watchTimers})(${ROUNDS}, ${LONGEST_TIMER}, ${LONGEST_CHAIN})`);
  }
  await page.goto(url);
  await settled(page, options);
}

/** Waits until the page has no request, short timer or transition under way. */
export async function settled(
  page: PlaywrightPage,
  { timeout = 20_000 }: SettleOptions = {},
): Promise<void> {
  const traffic = watched.get(page);
  if (!traffic) throw new Error('settled() needs a page that was opened with visit().');
  traffic.counts.clear();
  const until = Date.now() + timeout;
  // What an answer or a timer starts may show only in the round after it.
  for (let quiet = 0, isFirst = true; quiet < 2; isFirst = false) {
    traffic.hasChanged = false;
    const work = await page.evaluate(`__runescopeBusyWith(${isFirst})`).catch((error: unknown) => {
      if (page.isClosed()) throw error;
      return 'a page to load';
    });
    const [request] = traffic.pending;
    const awaited = request?.url() ?? work ?? (traffic.hasChanged ? 'requests' : undefined);
    quiet = awaited ? 0 : quiet + 1;
    if (awaited && Date.now() > until) {
      throw new Error(`The page has not settled in ${timeout} ms. It is waiting for ${awaited}.`);
    }
  }
}

/** Pastes into whatever has the focus, and leaves the real clipboard as it is. */
export async function paste(page: BrowserPage, text: string): Promise<void> {
  await page.evaluate(`(${pasteInPage})(${JSON.stringify(text)})`);
}

function watchTraffic(page: PlaywrightPage): Traffic {
  const traffic: Traffic = { pending: new Set(), counts: new Map(), hasChanged: false };
  const end = (request: PageRequest): void => {
    if (traffic.pending.delete(request)) traffic.hasChanged = true;
  };
  page.on('request', (request) => {
    if (request.resourceType() === 'document') traffic.counts.clear();
    const address = request.url().replace(/\?.*/, '');
    const count = (traffic.counts.get(address) ?? 0) + 1;
    traffic.counts.set(address, count);
    if (count <= ROUNDS) traffic.pending.add(request);
  });
  page.on('requestfinished', end);
  page.on('requestfailed', end);
  page.on('response', (response) => {
    // A stream never finishes, and nor does a body that nobody reads.
    if (response.request().resourceType() !== 'script') end(response.request());
  });
  return traffic;
}

// The rest runs in the page, and so uses nothing from outside itself.

function watchTimers(rounds: number, longest: number, longestChain: number): void {
  const { setTimeout: later, clearTimeout: cancel, requestAnimationFrame: nextFrame } = window;
  const pending = new Map<unknown, { key: string; end: number }>();
  const fired = new Map<string, number>();
  window.setTimeout = new Proxy(window.setTimeout, {
    apply(native, self, args) {
      const id: unknown = Reflect.apply(native, self, args);
      const delay = typeof args[1] === 'number' ? args[1] : 0;
      if (delay > longest) return id;
      const key = `${delay}`;
      // It fires just after the app's own, which so needs no wrapper.
      const end = later(() => {
        pending.delete(id);
        fired.set(key, (fired.get(key) ?? 0) + 1);
      }, delay);
      pending.set(id, { key, end });
      return id;
    },
  });
  window.clearTimeout = new Proxy(window.clearTimeout, {
    apply(native, self, args) {
      cancel(pending.get(args[0])?.end);
      pending.delete(args[0]);
      return Reflect.apply(native, self, args);
    },
  });
  let until = performance.now() + longestChain;
  const busyWith = (): string | undefined => {
    if (performance.now() > until) return undefined;
    const timer = [...pending.values()].find(({ key }) => (fired.get(key) ?? 0) < rounds);
    if (timer) return `a timer of ${timer.key} ms`;
    const isPlaying = ({ playState, effect }: Animation): boolean =>
      playState === 'running' && Number(effect?.getComputedTiming().endTime) <= longest;
    return document.getAnimations().some(isPlaying) ? 'an animation' : undefined;
  };
  const value = (isFirst: boolean): Promise<unknown> => {
    if (isFirst) {
      fired.clear();
      until = performance.now() + longestChain;
    }
    return new Promise((resolve) => nextFrame(() => later(() => resolve(busyWith()))));
  };
  Object.defineProperty(window, '__runescopeBusyWith', { value });
}

function pasteInPage(text: string): void {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  const event = new ClipboardEvent('paste', { bubbles: true, cancelable: true, composed: true });
  // Firefox ignores it as an option.
  Object.defineProperty(event, 'clipboardData', { value: clipboardData });
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (focused?.dispatchEvent(event)) document.execCommand('insertText', false, text);
}
