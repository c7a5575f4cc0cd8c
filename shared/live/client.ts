import { PROTOCOL_VERSION, type PageInfo, type PanelMessage } from '../protocol/messages.ts';
import { parsePageMessage } from '../protocol/parse-message.ts';
import type { Transport } from '../protocol/transport.ts';
import { Session } from './session.ts';

/** Asking this often also mends a connection that has lost messages. */
const DISCOVER_MS = 1000;
/** A page that has not answered this many times running is no longer listed. */
const MAX_UNANSWERED = 10;
const MAX_PAGES = 200;

/** The panel's side of a transport: it lists the pages that answer, and follows one of them. */
export class Client {
  readonly pages = new Map<string, PageInfo>();
  /** Called when the pages, the session or its trace have changed. */
  readonly listeners = new Set<() => void>();
  session: Session | undefined;
  /** The page that the user chose. Without one, the most recently active page is followed. */
  chosen: string | undefined;

  readonly #transport: Transport;
  readonly #unanswered = new Map<string, number>();
  readonly #stop: () => void;
  readonly #timer = setInterval(() => this.discover(), DISCOVER_MS);

  constructor(transport: Transport) {
    this.#transport = transport;
    this.#stop = transport.on((text) => this.#receive(text));
    this.discover();
  }

  /** Call it when the transport has connected. What was on its way before is lost. */
  reconnect(): void {
    this.session?.abandonPull();
    this.discover();
  }

  /** Asks which pages there are. */
  discover(): void {
    for (const [id, count] of this.#unanswered) {
      if (count < MAX_UNANSWERED) {
        this.#unanswered.set(id, count + 1);
      } else {
        this.#forget(id);
        this.#changed();
      }
    }
    this.#send({ type: 'discover' });
  }

  choose(id: string | undefined): void {
    this.chosen = id;
    this.#follow();
    this.#changed();
  }

  /** Stops showing a page that no longer answers. */
  release(): void {
    this.session = undefined;
    this.#follow();
    this.#changed();
  }

  close(): void {
    clearInterval(this.#timer);
    this.#stop();
  }

  #receive(text: string): void {
    const message = parsePageMessage(text);
    if (!message) return;
    const id = message.type === 'page' ? message.page.id : message.page;
    const before = JSON.stringify(this.pages.get(id));
    if (message.type === 'gone') {
      this.#forget(id);
    } else if (message.type === 'page' && (this.pages.has(id) || this.pages.size < MAX_PAGES)) {
      this.pages.set(id, message.page);
      this.#unanswered.set(id, 0);
    }
    if (this.session?.page.id === id) this.session.receive(message);
    if (before === JSON.stringify(this.pages.get(id))) return;
    this.#follow();
    this.#changed();
  }

  #forget(id: string): void {
    this.pages.delete(id);
    this.#unanswered.delete(id);
  }

  #follow(): void {
    const { session } = this;
    // A page that is stopped at a breakpoint does not answer, and is still the one to show.
    const candidates = [
      ...this.pages.values(),
      ...(session && !session.gone ? [session.page] : []),
    ];
    const page =
      candidates.find(({ id }) => id === this.chosen) ??
      candidates.sort((a, b) => b.activeAt - a.activeAt)[0];
    if (!page || page.id === session?.page.id) return;
    this.session = new Session(
      page,
      (message) => this.#send(message),
      () => this.#changed(),
    );
    if (page.protocol > PROTOCOL_VERSION) {
      this.session.error = 'The page has a newer Runescope plugin. Update this panel to match it.';
    }
    this.session.pull();
  }

  #send(message: PanelMessage): void {
    this.#transport.post(JSON.stringify(message));
  }

  #changed(): void {
    for (const listener of this.listeners) listener();
  }
}
