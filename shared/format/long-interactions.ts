import { visitEvents, type EventVisitor, type MarkEvent } from './events.ts';
import type { Chunk } from './lines.ts';
import { isRecord } from './parse-line.ts';

/** How many of the user's latest interactions a long one must not push out. */
const RECENT = 50;
/** How many turns are the start of a drag, a loop or the like, and of any other interaction. */
const [START_OF_MOTION, START_OF_OTHER] = [3, 200];
/** How many are its end. */
const END = 2;
/** A chain of this many timers or frames is a loop. */
const ROUNDS_OF_A_LOOP = 5;
/** Each of two generations of contexts is at most this large. */
const MAX_CONTEXTS = 5000;
const MAX_NOTABLE = 200;

const MOTIONS = new Set<unknown>(['drag', 'hover', 'scroll']);
const CHANGES_PAGE = new Set<unknown>(['link', 'goto', 'form', 'popstate', 'redirect']);
/** Each has the id of a context. */
const OF_A_CONTEXT = new Set(['response', 'step', 'step-ended', 'on-server', 'load-ran', 'loaded']);
/** What comes after these marks cannot be understood without them. */
const ESSENTIAL = new Set([
  'saved',
  'pause',
  'resume',
  'ran-unrecorded',
  'ended-unrecorded',
  'in-fork',
  'fork-ended',
  'effects-resumed',
]);
/** Every frame may have these. Any other mark keeps its turn, the first time that it comes. */
const ROUTINE = new Set([
  'prop',
  'row',
  'row-order',
  'page-change',
  'page-unchanged',
  'equal-writes',
  'replaced',
  'recomputed',
  'collection-call',
  'collection-entry',
  'resource',
  'resource-ended',
  'event-target',
  'painted',
]);

/** The chunks from `seq` up to `next`. No update is under way before or after them. */
export interface Turn {
  seq: number;
  next: number;
  size: number;
}

/** An interaction. All the ticks of one interval are one, and so are the messages of one source. */
class Activity {
  isMotion: boolean;
  isLoop = false;
  isUsers = false;
  turns = 0;
  /** The turns that can be dropped, oldest first, and their size. */
  readonly middle: Turn[] = [];
  size = 0;

  constructor(isMotion = false) {
    this.isMotion = isMotion;
  }
}

interface Known {
  activity: Activity;
  /** How many timers and frames are on the way to it. */
  rounds: number;
  description?: string;
}

/** Finds the turns in which only long interactions went on. It only chooses what is dropped first. */
export class LongInteractions {
  #contexts = new Map<unknown, Known>();
  #olderContexts = new Map<unknown, Known>();
  readonly #long = new Set<Activity>();
  /** The first chunk of each of the user's latest interactions. */
  readonly #recent: number[] = [];
  /** The marks and errors that have been seen since the last turn of any other interaction. */
  readonly #notable = new Set<string>();
  #turn: Turn | undefined;
  readonly #active = new Set<Activity>();
  #isNotable = false;
  #isUpdating = false;
  #hasUpdated = false;
  /** Whose middle the last turn was. */
  #last: Activity | undefined;
  #giving: Activity | undefined;

  /** The number of the chunk at which the user's latest interactions begin. */
  get recentFrom(): number {
    return this.#recent.length < RECENT ? 0 : (this.#recent[0] ?? 0);
  }

  /** Whether the last turn was of the interaction that is being cut. */
  get isGivingWay(): boolean {
    return this.#last !== undefined && this.#last === this.#giving;
  }

  add(chunk: Chunk, size: number): void {
    const turn = (this.#turn ??= { seq: chunk.seq, next: 0, size: 0 });
    turn.next = chunk.seq + 1;
    turn.size += size;
    this.#isNotable ||= chunk.modules?.some(({ saved }) => saved) ?? false;
    visitEvents(chunk, this.#visitor);
    if (this.#isUpdating && !chunk.dropped) return;
    const owner = chunk.dropped ? undefined : this.#ownerOfTurn();
    if (owner && !this.#isNotable) {
      owner.middle.push(turn);
      owner.size += turn.size;
      this.#long.add(owner);
    }
    this.#last = owner;
    this.#turn = undefined;
    this.#active.clear();
    this.#isNotable = this.#isUpdating = this.#hasUpdated = false;
  }

  /** Gives up the oldest turn of the longest middle, if that is larger than `floor`. */
  take(floor: number): Turn | undefined {
    let longest: Activity | undefined;
    const canGive = ({ size, middle }: Activity): boolean => size > floor && middle.length > END;
    for (const activity of this.#long) {
      if (canGive(activity) && activity.size > (longest?.size ?? 0)) longest = activity;
    }
    if (!longest) return undefined;
    // Going to and fro between two would leave each stretch unfinished.
    const giving = this.#giving;
    const chosen = giving && canGive(giving) && giving.size * 2 > longest.size ? giving : longest;
    this.#giving = chosen;
    return this.#shift(chosen);
  }

  /** The chunks before this one have gone. */
  forget(first: number): void {
    for (const activity of this.#long) {
      while ((activity.middle[0]?.seq ?? Infinity) < first) this.#shift(activity);
    }
    if (this.#turn && this.#turn.seq < first) this.#isNotable = true;
  }

  #shift(activity: Activity): Turn | undefined {
    const turn = activity.middle.shift();
    activity.size -= turn?.size ?? 0;
    if (activity.middle.length === 0) this.#long.delete(activity);
    return turn;
  }

  /** A turn that several share is the youngest one's, so that a longer one does not take it along. */
  #ownerOfTurn(): Activity | undefined {
    if (this.#active.size === 0) return this.#hasUpdated ? undefined : this.#last;
    let owner: Activity | undefined;
    let isStart = false;
    for (const activity of this.#active) {
      if (++activity.turns <= (activity.isMotion ? START_OF_MOTION : START_OF_OTHER))
        isStart = true;
      if (!owner || activity.turns < owner.turns) owner = activity;
    }
    if (isStart) this.#notable.clear();
    return isStart ? undefined : owner;
  }

  #mark({ name, id, site, data }: MarkEvent): void {
    if (ROUTINE.has(name)) return;
    if (name === 'context' || name === 'reads-in') return this.#enter(data);
    const detail = isRecord(data) ? data : {};
    if (name === 'script') return this.#enter(detail.context);
    if (name === 'interaction') return this.#describe(detail, site);
    if (name === 'wait' || name === 'in-run') return this.#wait(detail);
    // Only its own events tell which loads a page has, whatever began the navigation.
    if (name === 'step' && CHANGES_PAGE.has(detail.type)) {
      this.#known(detail.id).activity = new Activity();
    }
    if (OF_A_CONTEXT.has(name)) return this.#enter(detail.id);
    if (ESSENTIAL.has(name)) this.#isNotable = true;
    else if (name === 'input') this.#notice(`${name} ${detail.id}`);
    else this.#notice(`${name} ${site} ${name === 'changed-in-place' ? id : 0}`);
  }

  #notice(what: string): void {
    if (this.#notable.has(what) || this.#notable.size >= MAX_NOTABLE) return;
    this.#notable.add(what);
    this.#isNotable = true;
  }

  #enter(id: unknown): void {
    if (id) this.#active.add(this.#known(id).activity);
  }

  #describe(detail: Record<string, unknown>, site: number): void {
    const { id, kind, action, type, input, text } = detail;
    const known = this.#known(id);
    // The click that began a loop is described again in each chunk of that loop.
    const description = `${kind} ${action} ${type} ${input} ${text} ${site}`;
    if (known.description === description) return;
    known.description = description;
    const repeats = kind === 'timer' || kind === 'message';
    if (repeats) known.activity = this.#known(description).activity;
    const { activity } = known;
    activity.isMotion = repeats || MOTIONS.has(action) || type === 'resize';
    this.#active.add(activity);
    if (activity.isUsers || !(input === true || kind === 'navigation')) return;
    activity.isUsers = true;
    if (this.#recent.push(this.#turn?.seq ?? 0) > RECENT) this.#recent.shift();
  }

  #wait({ id, parent, kind, again }: Record<string, unknown>): void {
    let { activity, rounds } = this.#known(parent || id);
    if (kind === 'timer' || kind === 'frame') rounds++;
    if (!activity.isLoop && (again === true || rounds >= ROUNDS_OF_A_LOOP)) {
      activity = new Activity(true);
      activity.isLoop = true;
    }
    this.#remember(id, { activity, rounds });
    this.#active.add(activity);
  }

  /** One that has been forgotten counts as a new interaction. */
  #known(id: unknown): Known {
    const known = this.#contexts.get(id) ?? this.#olderContexts.get(id);
    return this.#remember(id, known ?? { activity: new Activity(), rounds: 0 });
  }

  #remember(id: unknown, known: Known): Known {
    if (this.#contexts.size >= MAX_CONTEXTS) {
      [this.#olderContexts, this.#contexts] = [this.#contexts, new Map()];
    }
    this.#contexts.set(id, known);
    return known;
  }

  readonly #update = (): void => void (this.#isUpdating = this.#hasUpdated = true);

  readonly #visitor: EventVisitor = {
    mark: (mark) => this.#mark(mark),
    error: (_, site) => this.#notice(`error ${site}`),
    idle: () => void (this.#isUpdating = false),
    write: this.#update,
    runStart: this.#update,
    runEnd: this.#update,
    destroy: this.#update,
    updateStart: this.#update,
    create() {},
    deps() {},
    collect() {},
    value() {},
  };
}
