import type { Cursor } from '../../shared/protocol/instrumentation.ts';
import type { GraphNode } from './graph-node.ts';

/** One run or teardown that is under way. Frames are reused, as runs are many and short. */
export class Frame {
  type: 'outside' | 'run' | 'setup' | 'teardown' = 'outside';
  node: GraphNode | null = null;
  /** Unique to this use of the frame, so that a repeated read is seen at once. */
  token = 0;
  /** Whether the trace has its start, and so must get its end. */
  recorded = false;
  flags = 0;
  /** The derived's value before the run, or the error that the run threw. Named as in a signal, for `equals`. */
  v: unknown = null;
  /** Where its tracked reads start in `Frames.reads`. */
  firstRead = 0;
  /** How many of its equal writes are counted in place of logged. */
  equalWrites = 0;
  /** The caller's site and origin, which a run does not inherit. */
  site = 0;
  origin = 0;
  /** How many of a template's expressions have run, and where the reads of the next one start. */
  shownCount = 0;
  shownFrom = 0;
  /** The key of the element or text that a template is setting. */
  target = 0;
  /** The compiler's derived that the next expression takes its value from. */
  via: GraphNode | undefined = undefined;
  /** The copy of Svelte that was running when this one began the run. */
  caller: Frames | undefined = undefined;
  readonly depth: number;
  readonly outer: Frame;
  inner: Frame | null = null;

  constructor(outer?: Frame) {
    this.depth = outer ? outer.depth + 1 : 0;
    this.outer = outer ?? this;
  }
}

/** The stack of runs and teardowns that are under way in one copy of Svelte. */
export class Frames {
  readonly #outside = new Frame();
  top = this.#outside;
  /** The tracked reads of all open frames, and their sites. */
  readonly reads: GraphNode[] = [];
  readonly readSites: number[] = [];
  /** How much of those lists is in use. */
  readCount = 0;
  /** How many of Svelte's flushes are under way. */
  flushes = 0;
  readonly #cursor: Cursor;
  #tokens = 0;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
    this.newTurn();
  }

  get depth(): number {
    return this.top.depth;
  }

  /** It differs after each update. */
  get turn(): number {
    return this.#outside.token;
  }

  /** Where the error that is leaving the top frame was thrown. */
  get throwSite(): number {
    return (this.depth > 0 && this.#cursor.thrown) || this.#cursor.site;
  }

  /** From here on, a signal that the top frame has read before counts as read again. */
  newTurn(): void {
    this.top.token = ++this.#tokens;
  }

  addRead(node: GraphNode, site: number): void {
    this.reads[this.readCount] = node;
    this.readSites[this.readCount++] = site;
  }

  /** Lets go of the reads of runs that have ended. */
  forgetReads(): void {
    this.reads.length = this.readSites.length = this.readCount;
  }

  enter(type: Frame['type'], node: GraphNode): Frame {
    const { top } = this;
    const cursor = this.#cursor;
    const frame = (top.inner ??= new Frame(top));
    frame.type = type;
    frame.node = node;
    frame.token = ++this.#tokens;
    frame.recorded = false;
    frame.flags = frame.equalWrites = 0;
    frame.firstRead = frame.shownFrom = this.readCount;
    frame.shownCount = frame.target = 0;
    frame.via = undefined;
    frame.site = cursor.site;
    frame.origin = cursor.origin;
    cursor.site = cursor.thrown = 0;
    return (this.top = frame);
  }

  leave(frame: Frame): void {
    this.#cursor.site = frame.site;
    this.#cursor.origin = frame.origin;
    this.#cursor.thrown = 0;
    frame.node = frame.v = null;
    this.readCount = frame.firstRead;
    this.top = frame.outer;
  }

  /** The innermost open frame that passes the test. */
  find(test: (frame: Frame) => boolean): Frame | undefined {
    for (let frame = this.top; frame.depth > 0; frame = frame.outer) if (test(frame)) return frame;
    return undefined;
  }
}
