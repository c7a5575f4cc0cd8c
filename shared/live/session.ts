import type { Json } from '../format/lines.ts';
import type { Trace } from '../model/trace.ts';
import { PIECE_SIZE } from '../protocol/messages.ts';
import type { PageInfo, PageMessage, PanelMessage } from '../protocol/messages.ts';
import { Lag } from './lag.ts';
import { Recording } from './recording.ts';
import { runInSlices, type Work } from '../model/slices.ts';
import type { Status } from './status.ts';

type Of<Type> = Extract<PageMessage, { type: Type }>;

/** How long to wait for an answer before asking again, or giving up on a request. */
const PATIENCE_MS = 3000;
/** In characters of chunks. The model of them takes several times as many bytes. */
const DEFAULT_LIMIT = 32 * 2 ** 20;
/** More would not join into one string, as a checkpoint must. */
const MAX_PIECES = 2 ** 29 / PIECE_SIZE - 1;
const TOO_LARGE =
  "The page's graph takes more than 512 MB, which the panel cannot read. Reload the page, and record a smaller part of the app.";

export const NO_ANSWER = 'The page did not answer.';

/** Follows one page: keeps a model of its recording up to date, and sends it commands. */
export class Session {
  page: PageInfo;
  /** Why the page's recording cannot be read, if it cannot. */
  error: string | undefined;
  /** A request has had no answer in time, and none has had one since. */
  isOverdue = false;

  readonly #send: (message: PanelMessage) => void;
  readonly #changed: () => void;
  readonly #recording: Recording;
  readonly #prefix = Math.random().toString(36).slice(2);
  readonly #requests = new Map<string, (reply: Of<'reply'>) => void>();
  readonly #onProgress: (() => void)[] = [];
  readonly #lag = new Lag();
  #isInTouch = true;
  #ids = 0;
  #working: Promise<void> | undefined;
  /** Every pull since the last answer asked for the same, so a late answer to any of them will do. */
  #firstPull = 0;
  #heardAt = -Infinity;
  /** Its last line may be unfinished. */
  #answer: { pull: string; pieces: number; lines: string[]; stalledAt?: number } | undefined;

  constructor(
    page: PageInfo,
    send: (message: PanelMessage) => void,
    changed: () => void,
    limit = DEFAULT_LIMIT,
  ) {
    this.page = page;
    this.#send = send;
    this.#changed = changed;
    this.#recording = new Recording(limit);
    this.#lag.note(page.next);
  }

  /** Unset until the page has answered. It is replaced when old events are dropped. */
  get trace(): Trace | undefined {
    return this.#recording.trace;
  }

  /** Whether it has taken in every chunk that the page has told of. */
  get isCurrent(): boolean {
    return !this.#working && this.trace !== undefined && this.trace.next >= this.page.next;
  }

  /** How the trace stands to the page, as long as that answers. */
  get status(): Status {
    const { trace, error, page } = this;
    const { state } = page;
    if (state.name === 'unsupported') return { ...state, svelte: page.svelte };
    if (error !== undefined) return { name: 'unreadable', message: error };
    if (state.name === 'fault') return state;
    const isPaused = state.name === 'paused';
    const seconds = this.#lag.seconds(trace?.next ?? 0);
    if (!trace) return { name: 'loading', seconds, isPaused };
    if (seconds > 0) return { name: 'behind', seconds, isPaused };
    return { name: isPaused ? 'paused' : 'live' };
  }

  /** The text of a trace file with all that the session has. */
  text(): string {
    return this.#recording.text();
  }

  lines(): string[] {
    return this.#recording.lines();
  }

  /**
   * Has the page finish its pending checks, and takes in all that it has recorded until then.
   * Gives false if the page stops answering first.
   */
  async catchUp(): Promise<boolean> {
    const next = await this.request('finish').catch(() => null);
    if (typeof next !== 'number') return false;
    while (!this.trace || this.trace.next < next) {
      const isHeard = await new Promise<boolean>((resolve) => {
        const timer = setTimeout(() => resolve(false), PATIENCE_MS * 2);
        this.#onProgress.push(() => {
          clearTimeout(timer);
          resolve(true);
        });
      });
      if (!isHeard && !this.#working) return false;
    }
    return true;
  }

  /** Drops the history and keeps the graph: in the page and all its panels, or else only here. */
  async clear(): Promise<void> {
    const isInTouch = this.#isInTouch;
    // The page then tells each panel what it has cleared, unless its plugin is an older one.
    const isTold = isInTouch && this.page.cleared !== undefined;
    await Promise.all([
      isTold || this.#work(this.#recording.clear()),
      isInTouch && this.request('clear'),
    ]);
  }

  /** Runs one of the hook's commands. Rejects with the page's reason if it refuses. */
  request(command: string, input: Json = null): Promise<Json> {
    const request = this.#nextId();
    return new Promise((resolve, reject) => {
      const settle = ({ result = null, error }: Pick<Of<'reply'>, 'result' | 'error'>): void => {
        clearTimeout(timer);
        this.#requests.delete(request);
        if (error === undefined) resolve(result);
        else reject(new Error(error));
      };
      const timer = setTimeout(() => {
        this.isOverdue = true;
        settle({ error: NO_ANSWER });
      }, PATIENCE_MS);
      this.#requests.set(request, settle);
      this.#send({ type: 'request', page: this.page.id, request, command, input });
    });
  }

  receive(message: Of<'page' | 'piece' | 'reply'>): void {
    if (message.type === 'page') {
      const { next, cleared = 0 } = message.page;
      const isCleared = cleared > (this.page.cleared ?? 0);
      this.page = message.page;
      this.#isInTouch = true;
      this.#lag.note(next);
      if (isCleared) void this.#work(this.#recording.clear(cleared));
      this.pull();
    } else if (message.type === 'piece') {
      this.#takePiece(message);
      this.#progressed();
    } else {
      this.#requests.get(message.request)?.(message);
      if (!this.isOverdue) return;
      this.isOverdue = false;
      this.#changed();
    }
  }

  /** No more may come, so it shows all that it has, and asks for nothing until the page is heard. */
  loseTouch(): void {
    this.isOverdue = false;
    if (!this.#isInTouch) return;
    this.#isInTouch = false;
    if (!this.isCurrent) void this.#work(this.#recording.take([], () => false));
  }

  /** Asks for what it lacks, unless it is still waiting for an answer or taking one in. */
  pull(): void {
    // After a long task a page answers heartbeats first, and asking again would start it over.
    const answer = this.#answer;
    if (answer && Date.now() - (answer.stalledAt ??= Date.now()) < PATIENCE_MS) return;
    if (this.#lacksChunks) this.#pullNext();
  }

  /** Stops waiting for an answer, so that the next news of the page is pulled at once. */
  abandonPull(): void {
    if (this.#answer) this.#answer.stalledAt = -Infinity;
    this.#heardAt = -Infinity;
  }

  /** If the page has no next chunk yet, it answers once it does. */
  #pullNext(): void {
    if (this.error !== undefined || this.#working) return;
    if (Date.now() - this.#heardAt < PATIENCE_MS) return;
    this.#heardAt = Date.now();
    const pull = this.#nextId();
    const from = this.#recording.next;
    this.#send({ type: 'pull', page: this.page.id, pull, from, header: !this.trace });
  }

  get #lacksChunks(): boolean {
    return !this.trace || this.#recording.next < this.page.next;
  }

  #nextId(): string {
    return `${this.#prefix}-${this.#ids++}`;
  }

  #takePiece({ pull, index, count, text }: Of<'piece'>): void {
    const [prefix, number] = pull.split('-');
    if (prefix !== this.#prefix || !(Number(number) >= this.#firstPull)) return;
    if (index === 0) this.#answer = { pull, pieces: 0, lines: [] };
    const answer = this.#answer;
    // After a lost piece the rest are passed over, and the pull is made again.
    if (answer?.pull !== pull || index !== answer.pieces) return;
    if (count > MAX_PIECES) return this.#giveUp();
    this.#heardAt = Date.now();
    answer.stalledAt = undefined;
    // Joined and split at the end, a long answer would make a long task.
    const [rest = '', ...further] = text.split('\n');
    answer.lines.push((answer.lines.pop() ?? '') + rest);
    for (const line of further) answer.lines.push(line);
    if (++answer.pieces < count) return;
    this.#firstPull = this.#ids;
    this.#heardAt = -Infinity;
    this.#answer = undefined;
    const lines = answer.lines.filter(Boolean);
    // The page cuts an answer short only when it is longer than one piece.
    const isMoreToCome = (): boolean => count > 1 && this.#isInTouch && this.#lacksChunks;
    if (lines.length > 0) void this.#work(this.#recording.take(lines, isMoreToCome));
  }

  #giveUp(): void {
    this.#answer = undefined;
    this.error ??= TOO_LARGE;
    this.#changed();
  }

  /** Does work on the recording in slices, after all that was asked before it. */
  async #work(work: Work<void>): Promise<void> {
    const before = this.#working;
    const working = (async () => {
      await before;
      await new Promise((done) => runInSlices(this.#guarded(work), done));
    })();
    await (this.#working = working);
    if (this.#working === working) this.#working = undefined;
    if (this.#isInTouch) this.#pullNext();
    if (!this.#working && this.#recording.isRenewing) void this.#work(this.#recording.renewSome());
    this.#progressed();
    this.#changed();
  }

  #progressed(): void {
    for (const wake of this.#onProgress.splice(0)) wake();
  }

  *#guarded(work: Work<void>): Work<void> {
    try {
      yield* work;
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      this.error ??= `The page sent a line that cannot be read: ${reason}.`;
    }
  }
}
