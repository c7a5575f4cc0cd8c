import {
  ACTIONS,
  INTERACTION_KINDS,
  METHODS,
  RUN_READS,
  WAIT_KINDS,
} from '../../format/cause-marks.ts';
import type { MarkEvent } from '../../format/events.ts';
import { isRecord } from '../../format/parse-line.ts';
import { spansAt, stepOf } from '../contexts.ts';
import type { TraceData } from '../trace-data.ts';
import type { Context, Interaction, Moment, Wait } from '../types.ts';

/** A callback that is set up from one line this many times over, each in the last, is a loop. */
const ROUNDS_OF_A_LOOP = 4;
/** Rounds of a loop that come sooner than this after the last are one interaction. */
const BURST_MICROSECONDS = 250_000;

type Detail = Record<string, unknown>;

/** The last timer or frame on the way to a context, and how many like it came before that. */
interface Round {
  wait: Wait;
  origin: unknown;
  count: number;
  loop?: Interaction;
  /** The rounds that followed it were dropped, up to this time. */
  wentOnUntil?: number;
}

/** Makes the contexts of a trace from their marks: see `cause-marks.ts`. */
export class Contexts {
  readonly #trace: TraceData;
  readonly #byId = new Map<unknown, Context>();
  readonly #rounds = new Map<Context, Round>();

  constructor(trace: TraceData) {
    this.#trace = trace;
  }

  /** One whose mark was dropped with older events has an unknown source. */
  get(id: unknown, at: Moment, time: number): Context {
    let context = this.#byId.get(id);
    if (!context)
      this.#byId.set(id, (context = { interaction: newInteraction('unknown', at, time) }));
    return context;
  }

  find(id: unknown): Context | undefined {
    return this.#byId.get(id);
  }

  describe({ data, site }: MarkEvent, at: Moment, time: number): Interaction | undefined {
    if (!isRecord(data)) return undefined;
    const { interaction } = this.get(data.id, at, numberOf(data.start, time));
    const hasValues = !this.#trace.header.redacted?.includes('values');
    return Object.assign(interaction, {
      kind: INTERACTION_KINDS.find((kind) => kind === data.kind) ?? 'unknown',
      action: ACTIONS.find((action) => action === data.action),
      isInput: data.input === true,
      type: textOf(data.type),
      target: textOf(data.target),
      name: hasValues ? textOf(data.name) : undefined,
      text: hasValues ? textOf(data.text) : undefined,
      element: textOf(data.element),
      site: this.#trace.sites.get(site),
      // A later mark must not make an interaction its own ancestor.
      startedBy: interaction.at === at ? this.find(data.parent) : interaction.startedBy,
    } satisfies Partial<Interaction>);
  }

  /** Call it when the run has ended, and has its context. */
  inRun(data: Detail, at: Moment, time: number): void {
    const spans = spansAt(this.#trace, numberOf(data.at, at) - 1);
    const parent = spans[0]?.context ?? this.get(data.parent, at, time);
    const reads = RUN_READS.find((known) => known === data.reads);
    this.#add(data.id, { interaction: parent.interaction, parent, span: spans.at(-1), reads });
  }

  wait(data: Detail, site: number, at: Moment, time: number): Context {
    const parent = this.get(data.parent, at, numberOf(data.start, time));
    const context: Context = {
      interaction: parent.interaction,
      parent,
      woken: this.find(data.woken),
    };
    if (data.cut === true) context.cut = true;
    const kind = WAIT_KINDS.find((known) => known === data.kind);
    if (kind) {
      context.wait = {
        kind,
        site: this.#trace.sites.get(site),
        at,
        time: numberOf(data.start, time),
        endTime: typeof data.end === 'number' ? data.end : undefined,
      };
    }
    if (context.wait && kind === 'request') {
      const method = METHODS.find((known) => known === data.method);
      // The app's own code in a step, such as a load, makes its requests at a line of its own.
      const step = stepOf(parent);
      const isKits =
        step !== undefined &&
        step.kind !== 'load' &&
        (step.kind === 'remote' || data.origin === undefined) &&
        context.wait.site === step.site;
      context.wait.request = { method, url: textOf(data.url) ?? '', isKits, endAt: Infinity };
    }
    this.#add(data.id, context);
    if (context.wait && (kind === 'timer' || kind === 'frame'))
      this.#round(context, context.wait, data);
    return context;
  }

  /** A loop that goes on straight after a gap is still the one that went on in it. */
  wentOnUntil(context: Context, time: number): void {
    const round = this.#rounds.get(context);
    if (round) round.wentOnUntil = time;
  }

  #add(id: unknown, context: Context): void {
    this.#byId.set(id, context);
    const round = context.parent && this.#rounds.get(context.parent);
    if (round) this.#rounds.set(context, round);
  }

  /** A timer or a frame that keeps setting itself up is a source of its own, as an interval is. */
  #round(context: Context, wait: Wait, { again, origin }: Detail): void {
    const last = this.#rounds.get(context);
    const isSamePlace =
      wait.site !== undefined && last?.wait.site === wait.site && last.origin === origin;
    const count = last && (again === true || isSamePlace) ? last.count + 1 : 0;
    const round: Round = { wait, origin, count };
    this.#rounds.set(context, round);
    if (again !== true && count < ROUNDS_OF_A_LOOP && !(count > 0 && last?.loop)) return;

    const endTime = wait.endTime ?? wait.time;
    const lastTime = last?.wentOnUntil ?? last?.wait.endTime ?? -Infinity;
    const isSoon = endTime - lastTime <= BURST_MICROSECONDS;
    round.loop = (isSoon && last?.loop) || {
      ...newInteraction('timer', wait.at, endTime),
      action: wait.kind === 'frame' ? 'frames' : 'timeouts',
      site: wait.site,
      startedBy: last?.loop ? last.loop.startedBy : context.parent,
    };
    context.interaction = round.loop;
    context.parent = context.wait = undefined;
  }
}

export function newInteraction(kind: Interaction['kind'], at: Moment, time: number): Interaction {
  return {
    id: 0,
    kind,
    at,
    time,
    endAt: at,
    endTime: time,
    entries: [],
    requests: [],
    steps: [],
    scripts: [],
  };
}

export function numberOf(found: unknown, otherwise: number): number {
  return typeof found === 'number' && Number.isFinite(found) ? found : otherwise;
}

export function textOf(found: unknown): string | undefined {
  return typeof found === 'string' ? found : undefined;
}
