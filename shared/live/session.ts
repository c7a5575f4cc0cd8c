import { Archive } from '../format/archive.ts';
import type { Json } from '../format/lines.ts';
import { parseLine } from '../format/parse-line.ts';
import { TraceError } from '../format/trace-error.ts';
import { readTrace } from '../model/read-trace.ts';
import { Trace } from '../model/trace.ts';
import type { PageInfo, PageMessage, PanelMessage } from '../protocol/messages.ts';

type Of<Type> = Extract<PageMessage, { type: Type }>;

/** How long to wait for an answer before asking again, or giving up on a request. */
const PATIENCE_MS = 3000;
/** Past this many characters of chunks, the older half is folded into a checkpoint. */
const DEFAULT_LIMIT = 32 * 2 ** 20;

/** Follows one page: keeps a model of its recording up to date, and sends it commands. */
export class Session {
  page: PageInfo;
  /** Unset until the page has answered. It is replaced when old events are dropped. */
  trace: Trace | undefined;
  /** Why the page's recording cannot be read, if it cannot. */
  error: string | undefined;
  /** The page has closed or moved on. The trace is kept. */
  gone = false;

  readonly #send: (message: PanelMessage) => void;
  readonly #changed: () => void;
  readonly #limit: number;
  readonly #prefix = Math.random().toString(36).slice(2);
  readonly #requests = new Map<string, (reply: Of<'reply'>) => void>();
  readonly #onPiece: (() => void)[] = [];
  #ids = 0;
  #archive: Archive | undefined;
  /** Every pull since the last answer asked for the same, so a late answer to any of them will do. */
  #firstPull = 0;
  #heardAt = -Infinity;
  #answer: { pull: string; pieces: string[] } | undefined;

  constructor(
    page: PageInfo,
    send: (message: PanelMessage) => void,
    changed: () => void,
    limit = DEFAULT_LIMIT,
  ) {
    this.page = page;
    this.#send = send;
    this.#changed = changed;
    this.#limit = limit;
  }

  /** Whether it has every chunk that the page has told of. */
  get isCurrent(): boolean {
    return this.trace !== undefined && this.trace.next >= this.page.next;
  }

  /** The text of a trace file with all that the session has. */
  text(): string {
    return this.#archive?.text() ?? '';
  }

  lines(): string[] {
    return this.#archive?.lines() ?? [];
  }

  /**
   * Has the page finish its pending checks, and takes in all that it has recorded until then.
   * Gives false if the page stops answering first.
   */
  async catchUp(): Promise<boolean> {
    const next = this.gone ? null : await this.request('finish').catch(() => null);
    if (typeof next !== 'number') return false;
    while (!this.trace || this.trace.next < next) {
      const isHeard = await new Promise<boolean>((resolve) => {
        const timer = setTimeout(() => resolve(false), PATIENCE_MS * 2);
        this.#onPiece.push(() => {
          clearTimeout(timer);
          resolve(true);
        });
      });
      if (!isHeard) return false;
    }
    return true;
  }

  /** Drops the history, here and in the page, and keeps the graph. */
  async clear(): Promise<void> {
    this.#shrink(0);
    this.#changed();
    if (!this.gone) await this.request('clear');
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
      const timer = setTimeout(() => settle({ error: 'The page did not answer.' }), PATIENCE_MS);
      this.#requests.set(request, settle);
      this.#send({ type: 'request', page: this.page.id, request, command, input });
    });
  }

  receive(message: PageMessage): void {
    if (message.type === 'page') {
      this.page = message.page;
      this.gone = false;
      this.pull();
    } else if (message.type === 'piece') {
      this.#takePiece(message);
      for (const wake of this.#onPiece.splice(0)) wake();
    } else if (message.type === 'reply') {
      this.#requests.get(message.request)?.(message);
    } else {
      this.gone = true;
    }
  }

  /** Asks for what it lacks, unless it is still waiting for an answer. */
  pull(): void {
    if (this.error !== undefined || this.isCurrent) return;
    if (Date.now() - this.#heardAt < PATIENCE_MS) return;
    this.#heardAt = Date.now();
    const pull = this.#nextId();
    const from = this.trace?.next ?? 0;
    this.#send({ type: 'pull', page: this.page.id, pull, from, header: !this.trace });
  }

  #nextId(): string {
    return `${this.#prefix}-${this.#ids++}`;
  }

  #takePiece({ pull, index, count, text }: Of<'piece'>): void {
    const [prefix, number] = pull.split('-');
    if (prefix !== this.#prefix || !(Number(number) >= this.#firstPull)) return;
    if (index === 0) this.#answer = { pull, pieces: [] };
    const answer = this.#answer;
    // After a lost piece the rest are passed over, and the pull is made again.
    if (answer?.pull !== pull || index !== answer.pieces.length) return;
    this.#heardAt = Date.now();
    if (answer.pieces.push(text) < count) return;
    this.#firstPull = this.#ids;
    this.#heardAt = -Infinity;
    this.#answer = undefined;
    const lines = answer.pieces.join('').split('\n').filter(Boolean);
    try {
      for (const line of lines) this.#takeLine(line);
    } catch (error) {
      if (!(error instanceof TraceError)) throw error;
      this.error = `The page sent a line that cannot be read: ${error.message}.`;
    }
    if (this.#archive && this.#archive.size > this.#limit) this.#shrink(this.#limit / 2);
    this.#changed();
    if (lines.length > 0) this.pull();
  }

  #takeLine(text: string): void {
    const line = parseLine(text);
    if (line.type === 'runetrace') {
      this.trace = new Trace(line);
      this.#archive = new Archive(line, Infinity);
    } else if (!this.trace || !this.#archive) {
      throw new TraceError('it comes before the header');
    } else if (line.type === 'chunk') {
      this.trace.add(line);
      this.#archive.add(text);
    } else {
      // The page has dropped chunks that never came. Model and archive start again together.
      this.#archive.restart(line);
      this.trace = new Trace(this.trace.header);
      this.trace.add(line);
    }
  }

  #shrink(size: number): void {
    if (!this.#archive) return;
    this.#archive.shrink(size);
    this.trace = readTrace(this.#archive.text());
  }
}
