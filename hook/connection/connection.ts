import type { HookOptions } from '../../shared/protocol/instrumentation.ts';
import { PROTOCOL_VERSION } from '../../shared/protocol/messages.ts';
import type { PageInfo, PageMessage, PanelMessage } from '../../shared/protocol/messages.ts';
import type { Transport } from '../../shared/protocol/transport.ts';
import type { Recorder } from '../recording/recorder.ts';
import { browserTab } from './browser-tab.ts';
import type { Command } from './commands.ts';
import { PullResponses } from './pull-responses.ts';

type Of<Type> = Extract<PanelMessage, { type: Type }>;

/** A panel whose pull is dropped hears of the news by `discover`, and asks again. */
const MAX_EARLY_PULLS = 32;
// Kept from before the app can fake it.
const { now } = Date;

/** The page's side of the protocol. It sends only what a panel has asked for. */
export class Connection {
  readonly id = randomId();
  readonly #recorder: Recorder;
  readonly #responses: PullResponses;
  readonly #options: HookOptions;
  readonly #commands: ReadonlyMap<string, Command>;
  readonly #transports = new Set<Transport>();
  /** Where a panel has sent `discover` since the page last had news. */
  readonly #waiting = new Set<Transport>();
  /** Pulls for the next chunk. They spare each update a message, which costs as much as a small one. */
  #early: [Transport, Of<'pull'>][] = [];
  #activeAt = now();

  constructor(recorder: Recorder, options: HookOptions, commands: ReadonlyMap<string, Command>) {
    this.#recorder = recorder;
    this.#responses = new PullResponses(recorder);
    this.#options = options;
    this.#commands = commands;
    let { state } = recorder;
    recorder.listeners.add(() => {
      for (const [transport, pull] of this.#early.splice(0)) {
        recorder.guard(() => this.#pull(transport, pull));
      }
      // All hear of a new state: the extension's toolbar button shows it with no panel open.
      const waiting = [...(recorder.state === state ? this.#waiting : this.#transports)];
      state = recorder.state;
      this.#waiting.clear();
      for (const transport of waiting) this.introduce(transport);
    });
  }

  /** Answers panels on this transport, and returns a function that stops. */
  serve(transport: Transport): () => void {
    this.#transports.add(transport);
    const stop = transport.on((text) => this.#recorder.guard(() => this.#receive(transport, text)));
    this.introduce(transport);
    return () => {
      stop();
      this.#transports.delete(transport);
      this.#waiting.delete(transport);
      this.#early = this.#early.filter(([from]) => from !== transport);
    };
  }

  introduce(transport: Transport): void {
    send(transport, { type: 'page', page: this.#info() });
  }

  touch(): void {
    this.#activeAt = now();
  }

  leave(): void {
    for (const transport of this.#transports) send(transport, { type: 'gone', page: this.id });
  }

  #info(): PageInfo {
    const { archive, state } = this.#recorder;
    return {
      id: this.id,
      protocol: PROTOCOL_VERSION,
      url: typeof location === 'undefined' ? '' : location.href,
      title: typeof document === 'undefined' ? '' : document.title,
      isFrame: typeof window !== 'undefined' && window.top !== window.self,
      svelte: this.#options.svelte,
      state,
      limits: this.#options.limits,
      activeAt: this.#activeAt,
      next: archive.next,
      cleared: archive.cleared,
      tab: browserTab(),
    };
  }

  #receive(transport: Transport, text: string): void {
    const message = parse(text);
    if (message?.type === 'discover') {
      // In a hidden tab, the timer that ends a chunk can be a minute late.
      const isHidden = typeof document !== 'undefined' && document.hidden;
      if (isHidden && !transport.isOnlooker) this.#recorder.flush();
      this.#waiting.add(transport);
      this.introduce(transport);
    } else if (message?.page !== this.id) {
      return;
    } else if (message.type === 'pull') {
      this.#pull(transport, message);
    } else if (message.type === 'request') {
      this.#request(transport, message).catch((error) => this.#recorder.fault(error));
    }
  }

  #pull(transport: Transport, message: Of<'pull'>): void {
    const { from, header } = message;
    const { archive } = this.#recorder;
    if (!header && from >= archive.next) {
      if (this.#early.push([transport, message]) > MAX_EARLY_PULLS) this.#early.shift();
      return;
    }
    // Only a long answer can leave chunks out. Told sooner, the panel might ask a second time.
    if (this.#responses.start(transport, message)) this.introduce(transport);
  }

  async #request(transport: Transport, { request, command, input }: Of<'request'>): Promise<void> {
    const reply = { type: 'reply', page: this.id, request } as const;
    try {
      const run = this.#commands.get(command);
      if (!run) throw new Error(`This page's Runescope plugin is too old for "${command}".`);
      const result = run(input);
      send(transport, {
        ...reply,
        result: (result instanceof Promise ? await result : result) ?? null,
      });
    } catch (error) {
      send(transport, { ...reply, error: error instanceof Error ? error.message : String(error) });
    }
    // Panels on other transports hear at once of a clear.
    for (const each of command === 'clear' ? this.#transports : [transport]) this.introduce(each);
  }
}

function send(transport: Transport, message: PageMessage): void {
  transport.post(JSON.stringify(message));
}

function parse(text: string): PanelMessage | undefined {
  try {
    return JSON.parse(text);
  } catch {
    // Not from a panel: any script in the page can send the event.
    return undefined;
  }
}

/** Leaves `Math.random` alone, which the app may have seeded. */
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}
