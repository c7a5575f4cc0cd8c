import { batch, computed, effect, signal } from '@preact/signals';
import { Client } from '../../shared/live/client.ts';
import type { Session } from '../../shared/live/session.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, TraceNode } from '../../shared/model/types.ts';
import type { PageInfo } from '../../shared/protocol/messages.ts';
import type { Host } from '../host.ts';
import { throttle } from './throttle.ts';
import { View } from './view.ts';

/** A trace that is shown in place of the live page's. */
export interface SavedTrace {
  name: string;
  trace: Trace;
  /** The text that it was read from. */
  text: string;
}

/** The state of the whole panel. Components get it from `usePanel`. */
export class Panel {
  readonly host: Host;
  readonly view = new View();
  readonly client: Client;
  readonly pages = signal<PageInfo[]>([]);
  /** The page that is followed, as it last described itself. */
  readonly page = signal<PageInfo | undefined>(undefined);
  /** Set it to show a saved trace, and unset it to go back to the live page. */
  readonly saved = signal<SavedTrace | undefined>(undefined);
  /** The session whose trace is shown. Unset for a saved trace. */
  readonly session = computed(() => (this.saved.value ? undefined : this.#followed.value));
  readonly isGone = signal(false);
  /** Why the page's recording cannot be read, if it cannot. */
  readonly error = signal<string | undefined>(undefined);
  /** The id of the open tab. */
  readonly tab = signal('graph');
  /** The run or write of the selected node that the inspector explains. Without one, the latest. */
  readonly entry = signal<Entry | undefined>(undefined);
  /** A passing message, such as why a command failed. */
  readonly message = signal<string | undefined>(undefined);

  readonly #followed = signal<Session | undefined>(undefined);
  #end = -1;

  constructor(host: Host) {
    this.host = host;
    this.client = new Client(host.transport);
    this.client.listeners.add(throttle(() => this.#sync()));
    effect(() => {
      if (host.connected.value) this.client.discover();
    });
    this.saved.subscribe(() => this.#sync());
  }

  /** Shows a node in the inspector, and one of its runs or writes if that is given. */
  select(node: TraceNode | undefined, entry?: Entry): void {
    batch(() => {
      this.view.selected.value = node;
      this.entry.value = entry;
    });
  }

  /** Waits for some work, and tells the user if it fails. */
  attempt(work: Promise<unknown> | undefined): void {
    work?.catch((error: unknown) => {
      this.message.value = error instanceof Error ? error.message : String(error);
    });
  }

  #sync(): void {
    const { view, client } = this;
    const { session } = client;
    const trace = this.saved.peek()?.trace ?? session?.trace;
    batch(() => {
      this.#followed.value = session;
      this.pages.value = [...client.pages.values()];
      this.page.value = session?.page;
      this.isGone.value = session?.gone ?? false;
      this.error.value = session?.error;
      if (trace === view.trace.peek() && trace?.end === this.#end) return;
      this.#end = trace?.end ?? -1;
      view.trace.value = trace;
      view.revision.value = view.revision.peek() + 1;
    });
  }
}
