import { batch, computed, signal } from '@preact/signals';
import { Client } from '../../shared/live/client.ts';
import { NO_ANSWER, type Session } from '../../shared/live/session.ts';
import { recordingOf, type Presence, type Status } from '../../shared/live/status.ts';
import { presenceOf, type Tab } from '../../shared/live/tabs.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { PageInfo } from '../../shared/protocol/messages.ts';
import type { Host } from '../host.ts';
import { isAwaited, latestInput } from './awaited.ts';
import { carryOver } from './carry-over.ts';
import { rememberSet, rememberSwitch } from './remembered.ts';
import { throttle } from './throttle.ts';
import { View } from './view.ts';

/** A trace that is shown in place of the live page's. */
export interface SavedTrace {
  name: string;
  trace: Trace;
  /** The lines that it was read from. */
  lines: string[];
  /** Set if its file was cut short. */
  warning?: string;
}

/** Long work that the user waits for. */
export interface Progress {
  label: string;
  /** From 0 to 1. */
  share: number;
  cancel(): void;
}

/** A page that can be chosen. */
export interface ListedPage extends PageInfo {
  /** That of its tab or frame, which a reload keeps. */
  number: number;
  presence: Presence['name'];
}

const MAX_EARLIER_LOADS = 3;

/** The state of the whole panel. Components get it from `usePanel`. */
export class Panel {
  readonly host: Host;
  readonly view = new View();
  readonly client: Client;
  /** How what is shown stands to the running page. */
  readonly status = signal<Status>({ name: 'no-page' });
  /** The pages that may still be there, and the one that is followed. */
  readonly pages = signal<ListedPage[]>([]);
  /** Set if the user chose the page: whether the next one in its tab can be known. */
  readonly pin = signal<'tab' | 'page' | undefined>(undefined);
  /** The page that is followed, as it last described itself. */
  readonly page = signal<PageInfo | undefined>(undefined);
  /** Set it to show a saved trace, and unset it to go back to the live page. */
  readonly saved = signal<SavedTrace | undefined>(undefined);
  /** The session whose trace is shown. Unset for a saved trace. */
  readonly session = computed(() => (this.saved.value ? undefined : this.#followed.value));
  /** The live page's model, also while a saved trace is shown. */
  readonly live = signal<Trace | undefined>(undefined);
  readonly isGone = computed(() => ['closed', 'lost'].includes(this.status.value.name));
  /** The page is recording, and came in the place of one that was paused. */
  readonly hasPauseEnded = signal(false);
  /** The id of the open tab. */
  readonly tab = signal('graph');
  /** A passing message, such as why a command failed. */
  readonly message = signal<string | undefined>(undefined);
  readonly progress = signal<Progress | undefined>(undefined);
  /** What an export includes. */
  readonly exported = signal({ values: true, source: true });
  readonly keepsLoads = signal(false);
  /** The recordings that were followed before this one, oldest first. */
  readonly earlierLoads = signal<SavedTrace[]>([]);

  readonly #followed = signal<Session | undefined>(undefined);
  #end = -1;
  #lastInput: number | undefined;

  constructor(host: Host) {
    this.host = host;
    rememberSwitch('keep-loads', this.keepsLoads);
    rememberSwitch('libraries', this.view.showLibraries);
    rememberSwitch('internals', this.view.showInternals);
    rememberSet('hidden', this.view.hidden);
    this.client = new Client(host.transport);
    const syncSoon = throttle(() => this.#sync());
    this.client.listeners.add(() => {
      // However busy the panel is, it shows at once that the page has paused, resumed or gone.
      if (recordingOf(this.client.status) !== recordingOf(this.status.peek())) this.#sync();
      else syncSoon(this.#hasAwaitedNews());
    });
    host.connected.subscribe((isUp) => (isUp ? this.client.reconnect() : this.client.disconnect()));
    this.saved.subscribe(() => this.#sync());
  }

  /** Waits for some work, and tells the user if it fails. */
  attempt(work: Promise<unknown> | undefined): void {
    work?.catch((error: unknown) => {
      this.message.value = error instanceof Error ? error.message : String(error);
      this.#sync();
    });
  }

  /** Whether the user's latest input has done more than is shown. */
  #hasAwaitedNews(): boolean {
    const trace = this.client.session?.trace;
    return trace !== undefined && isAwaited(latestInput(trace), this.#end);
  }

  #sync(): void {
    const { view, client } = this;
    const { session, tab, tabs } = client;
    // What is shown stays until a newly loaded page has sent something to put in its place.
    const isLoading = session && !session.trace && session.error === undefined;
    const live = isLoading ? this.live.peek() : session?.trace;
    const trace = this.saved.peek()?.trace ?? live;
    batch(() => {
      this.live.value = live;
      if (session !== this.#followed.peek()) this.#leave(this.#followed.peek());
      this.#followed.value = session;
      this.pages.value = tabs.all.filter((each) => !each.end || each === tab).map(listed);
      this.pin.value = tabs.pinned === undefined ? undefined : tab?.key ? 'tab' : 'page';
      this.page.value = session?.page;
      const status: Status = this.saved.peek() ? { name: 'saved' } : client.status;
      if (JSON.stringify(status) !== JSON.stringify(this.status.peek())) this.status.value = status;
      this.hasPauseEnded.value = tab?.hasPauseEnded ?? false;
      // A silent page has a notice of its own, which says the same.
      const isNews = session?.isOverdue && status.name !== 'silent';
      if (this.message.peek() === NO_ANSWER && !isNews) this.message.value = undefined;
      if (trace === view.trace.peek() && trace?.end === this.#end) return;
      this.#end = trace?.end ?? -1;
      if (trace !== view.trace.peek()) carryOver(view, trace);
      if (trace) this.#follow(trace);
      view.revision.value = view.revision.peek() + 1;
    });
  }

  /** Whoever uses the app again wants to see that, and not the interaction that they chose before. */
  #follow(trace: Trace): void {
    const { view } = this;
    const at = latestInput(trace)?.at;
    const isNew = at !== undefined && this.#lastInput !== undefined && at > this.#lastInput;
    this.#lastInput = at ?? -1;
    if (!isNew || view.moment.peek() !== Infinity) return;
    if (view.timed.peek() !== undefined) view.timed.value = at;
    if (view.interaction.peek() !== undefined && !view.selected.peek()) view.back();
  }

  #leave(session: Session | undefined): void {
    if (!session?.trace || !this.keepsLoads.peek()) return;
    const { trace } = session;
    const { startedAt } = trace.header;
    const name = `Load at ${new Date(startedAt).toLocaleTimeString()}`;
    const others = this.earlierLoads
      .peek()
      .filter((load) => load.trace.header.startedAt !== startedAt);
    this.earlierLoads.value = [...others, { name, trace, lines: session.lines() }].slice(
      -MAX_EARLIER_LOADS,
    );
  }
}

function listed(tab: Tab): ListedPage {
  return { ...tab.page, number: tab.number, presence: presenceOf(tab).name };
}
