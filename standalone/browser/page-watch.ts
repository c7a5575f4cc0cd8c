import type { HeldAnswer } from '../../shared/analysis/rerun/schedule.ts';
import type { PageError } from '../../shared/findings/page-errors.ts';
import type { PageApi } from '../../shared/protocol/page-api.ts';

/** What `watchPage` gives to the driver. */
export interface PageWatch {
  /** After two frames: whether the page has changed, an animation plays, or a timer is due soon. */
  isBusy(): Promise<boolean>;
  /** Whether the answers to requests that start from now on are kept from the app. */
  holdsAll: boolean;
  /** Lets the app have one answer, or all that are being held. */
  release(answer?: HeldAnswer): void;
  /** Puts text on the clipboard, unseen by the app. Returns whether that worked. */
  copy(text: string): boolean;
  /** Replaces all the text of the focused field in one edit, as autofill does. */
  replaceText(text: string): void;
  /** As the browser's Back and Forward. Returns false if that would leave the app. */
  go(delta: number): boolean;
  /** The other origins that the page was kept from going to. */
  refused: string[];
  /** The uncaught errors and unhandled rejections that the driver has yet to take. */
  errors: PageError[];
}

declare global {
  interface Window {
    __runescope?: PageApi;
    __runescopeWatch: PageWatch;
    /** The driver's. It is told that a document has begun. */
    __runescopeArrived?: () => Promise<void>;
    /** The driver's. It takes the errors of a page that is about to go, as JSON. */
    __runescopeThrew?: (errors: string) => Promise<void>;
    /** The driver's. It is told that the page is about to go, and takes its recording. */
    __runescopeLeaving?: (timeOrigin: number, isByVite: boolean, text?: string) => Promise<void>;
  }
}

/**
 * Runs in each document before the app and the hook, and is sent there as text, so it can use
 * nothing else of this module. It wraps no callback of the app's.
 */
export function watchPage(held: HeldAnswer[]): void {
  if (window !== window.top) return;
  void window.__runescopeArrived?.();
  const SOON_MS = 10_000;
  const { setTimeout: later, requestAnimationFrame: nextFrame } = window;
  const now = performance.now.bind(performance);
  // The hook takes a call of the page's own functions for the app's doing.
  const traverse = history.go.bind(history);
  const command = document.execCommand.bind(document);
  const { then } = Promise.prototype;

  const timers = new Map<unknown, number>();
  window.setTimeout = new Proxy(window.setTimeout, {
    apply(native, self, args) {
      const id: unknown = Reflect.apply(native, self, args);
      timers.set(id, now() + (typeof args[1] === 'number' ? args[1] : 0));
      return id;
    },
  });
  window.clearTimeout = new Proxy(window.clearTimeout, {
    apply(native, self, args) {
      timers.delete(args[0]);
      return Reflect.apply(native, self, args);
    },
  });

  const keyOf = ({ request, nth }: HeldAnswer): string => `${nth} ${request}`;
  const toHold = new Set(held.map(keyOf));
  const holding = new Map<string, () => void>();
  const counts = new Map<string, number>();
  window.fetch = new Proxy(window.fetch, {
    apply(native, self, args) {
      const answer: Promise<Response> = Reflect.apply(native, self, args);
      const [input, init] = args;
      const whole = input instanceof Request ? input : undefined;
      const address = whole?.url ?? String(input);
      if (!URL.canParse(address, document.baseURI)) return answer;
      const { origin, pathname, search } = new URL(address, document.baseURI);
      const method = String(init?.method ?? whole?.method ?? 'GET').toUpperCase();
      const request = `${method} ${origin === location.origin ? '' : origin}${pathname}${search}`;
      const nth = counts.get(request) ?? 0;
      counts.set(request, nth + 1);
      const key = keyOf({ request, nth });
      if (!toHold.has(key) && !watch.holdsAll) return answer;
      const signal: unknown = init?.signal ?? whole?.signal;
      return new Promise((resolve, reject) => {
        const pass = (): unknown => then.call(answer, resolve, reject);
        holding.set(key, pass);
        // A failure that comes while it is held is not unhandled.
        then.call(answer, undefined, () => undefined);
        if (!(signal instanceof AbortSignal)) return;
        if (signal.aborted) pass();
        signal.addEventListener('abort', () => reject(signal.reason));
      });
    },
  });

  let hasChanged = false;
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => (hasChanged = true)).observe(document, everything);
  const isPlaying = ({ playState, effect }: Animation): boolean =>
    playState === 'running' && effect?.getComputedTiming().endTime !== Infinity;

  let toCopy: string | undefined;
  const onCopy = (event: ClipboardEvent): void => {
    if (toCopy === undefined) return;
    event.clipboardData?.setData('text/plain', toCopy);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener('copy', onCopy, true);

  const watch: PageWatch = {
    holdsAll: false,
    refused: [],
    errors: [],
    isBusy() {
      const [start, until] = [now(), now() + SOON_MS];
      hasChanged = false;
      return new Promise((resolve) => {
        const answer = (): void => {
          for (const [id, due] of timers) if (due < start) timers.delete(id);
          const isDue = [...timers.values()].some((due) => due <= until);
          resolve(hasChanged || isDue || document.getAnimations().some(isPlaying));
        };
        // Timers fire in order, so those that were due at the start have fired before this one.
        nextFrame(() => nextFrame(() => later(answer)));
        // A page behind its popup gets no frames.
        later(answer, 1000);
      });
    },
    replaceText(text) {
      command('selectAll');
      command(text ? 'insertText' : 'delete', false, text);
    },
    go(delta) {
      // The Navigation API lists only the pages of this origin.
      const index = window.navigation?.currentEntry?.index;
      const isThere = index === undefined || navigation.entries()[index + delta] !== undefined;
      if (delta !== 0 && isThere) traverse(delta);
      return delta !== 0 && isThere;
    },
    copy(text) {
      toCopy = text;
      const hasCopied = command('copy');
      toCopy = undefined;
      return hasCopied;
    },
    release(answer) {
      for (const key of answer ? [keyOf(answer)] : holding.keys()) {
        const pass = holding.get(key);
        // Each in a task of its own, as answers come.
        if (pass) later(pass);
        holding.delete(key);
        toHold.delete(key);
      }
    },
  };
  Object.defineProperty(window, '__runescopeWatch', { value: watch });

  const [MAX_ERRORS, MAX_MESSAGE] = [10_000, 1000];
  const { now: date } = Date;
  const messageOf = (thrown: unknown): string => {
    try {
      if (thrown instanceof Error) return `${thrown.constructor.name}: ${thrown.message}`;
      return (typeof thrown === 'object' && JSON.stringify(thrown)) || String(thrown);
    } catch {
      return 'an object that cannot be shown';
    }
  };
  const threw = (kind: PageError['kind'], thrown: unknown): void => {
    if (watch.errors.length >= MAX_ERRORS) return;
    const [message = ''] = messageOf(thrown).slice(0, MAX_MESSAGE).split('\n');
    watch.errors.push({ time: date(), kind, message });
  };
  addEventListener('error', ({ isTrusted, error, message }) => {
    // The browser gives that notice as an error, though nothing threw.
    if (!isTrusted || (!error && message.startsWith('ResizeObserver loop'))) return;
    threw('error', error ?? message);
  });
  addEventListener('unhandledrejection', ({ reason }) => threw('rejection', reason));

  // The guard would refuse these too, but for `https:` the browser then shows an error page.
  window.navigation?.addEventListener('navigate', (event) => {
    const { origin, protocol } = new URL(event.destination.url);
    if (origin === location.origin || event.downloadRequest !== null) return;
    watch.refused.push(origin === 'null' ? protocol : origin);
    event.preventDefault();
  });

  const leaving = (isByVite: boolean, text?: string): void =>
    void window.__runescopeLeaving?.(performance.timeOrigin, isByVite, text);
  addEventListener('beforeunload', () => {
    if (watch.errors.length > 0) {
      void window.__runescopeThrew?.(JSON.stringify(watch.errors.splice(0)));
    }
    void window.__runescope?.exportTrace().then((text) => leaving(false, text));
  });
  window.WebSocket = new Proxy(window.WebSocket, {
    construct(native, args, target) {
      const socket: WebSocket = Reflect.construct(native, args, target);
      if (args[1] !== 'vite-hmr') return socket;
      socket.addEventListener('message', ({ data }) => {
        if (JSON.parse(data).type === 'full-reload') leaving(true);
      });
      return socket;
    },
  });
}
