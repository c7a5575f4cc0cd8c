import type { HTTPRequest, Page } from 'puppeteer-core';

/** From this many requests for one path in one wait, they are taken for polling. */
const POLLS = 3;

interface Pending {
  /** Like `GET /api/search?q=ha`, as in a trace. */
  request: string;
  /** The same without its query. */
  path: string;
  isPoll: boolean;
  isAnswered: boolean;
}

/** The requests that a page has under way, modules included. */
export class Traffic {
  /** The origins that the page asked for, and that the guard does not let it reach. */
  readonly refused = new Set<string>();
  /** Whether it has sent a request of a kind that changes data. */
  hasWritten = false;
  readonly #pending = new Map<HTTPRequest, Pending>();
  readonly #counts = new Map<string, number>();
  /** The paths that have outlasted a whole wait, like a long poll. */
  readonly endless = new Set<string>();

  constructor(page: Page, app: URL, allowed: readonly URL[]) {
    page.on('request', (sent) => {
      if (!/^https?:/.test(sent.url())) return;
      const { origin, pathname, search } = new URL(sent.url());
      if (!allowed.some((one) => one.origin === origin)) return void this.refused.add(origin);
      if (!/^(GET|HEAD|OPTIONS)$/.test(sent.method())) this.hasWritten = true;
      const path = `${sent.method()} ${origin === app.origin ? '' : origin}${pathname}`;
      const count = (this.#counts.get(path) ?? 0) + 1;
      this.#counts.set(path, count);
      const request = `${path}${search}`;
      this.#pending.set(sent, { request, path, isPoll: count > POLLS, isAnswered: false });
    });
    page.on('response', (response) => {
      const pending = this.#pending.get(response.request());
      if (pending) pending.isAnswered = true;
      const isStream = response.headers()['content-type']?.startsWith('text/event-stream');
      if (isStream) this.#pending.delete(response.request());
    });
    page.on('requestfinished', (sent) => this.#pending.delete(sent));
    page.on('requestfailed', (sent) => this.#pending.delete(sent));
  }

  beginWait(): void {
    this.#counts.clear();
  }

  /** The requests that have no answer yet, but for polling and those in `passed`. */
  unanswered(passed: readonly string[] = []): Pending[] {
    return this.#awaited(passed).filter(({ isAnswered, isPoll }) => !isAnswered && !isPoll);
  }

  /** Whether nothing is under way: no poll either, and no body that is still coming. */
  isQuiet(passed: readonly string[] = []): boolean {
    return this.#awaited(passed).length === 0;
  }

  /** For when a wait has ended. The browser never reports the end of a body that nobody reads. */
  forgetAnswered(): void {
    for (const [sent, { isAnswered }] of this.#pending) if (isAnswered) this.#pending.delete(sent);
  }

  /** For when the document has gone. The browser does not report the end of all its requests. */
  forgetAll(): void {
    this.#pending.clear();
  }

  #awaited(passed: readonly string[]): Pending[] {
    return [...this.#pending.values()].filter(
      ({ request, path }) => !this.endless.has(path) && !passed.includes(request),
    );
  }
}
