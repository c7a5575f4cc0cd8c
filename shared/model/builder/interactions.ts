import type { MarkEvent } from '../../format/events.ts';
import { isRecord } from '../../format/parse-line.ts';
import { contextOf, sinceSpan, spansAt } from '../contexts.ts';
import { lastUntil } from '../history.ts';
import type { TraceData } from '../trace-data.ts';
import type { Context, DomEvent, Gap, Interaction, Moment, Run, Span } from '../types.ts';
import type { Caused, Teardown, Update, Write } from '../types.ts';
import { Contexts, newInteraction, numberOf } from './contexts.ts';
import { applyToStep, STEP_MARKS } from './steps.ts';
import type { Timeline } from './timeline.ts';

const MARKS = new Set([
  'interaction',
  'wait',
  'in-run',
  'context',
  'reads-in',
  'response',
  'script',
  'painted',
  ...STEP_MARKS,
]);
const NEED_THEIR_RUN = ['in-run', 'script'];

/** Gives each entry that is in no run its context, and so its interaction. */
export class Interactions {
  readonly #trace: TraceData;
  readonly #timeline: Timeline;
  readonly #contexts: Contexts;
  /** The context of the code outside any run, from each moment on. */
  readonly #ambient: { at: Moment; context: Context | undefined }[] = [];
  /** Marks from inside a run. Why that ran is known only at its end. */
  readonly #held: { event: MarkEvent; at: Moment; time: number }[] = [];
  /** It has the cause of the run that follows it, if one does. */
  #teardown: Teardown | undefined;
  #reader: Context | undefined;
  /** The last context that was made for an entry with none on record. */
  #made: { key: DomEvent | Update; context: Context } | undefined;

  constructor(trace: TraceData, timeline: Timeline) {
    this.#trace = trace;
    this.#timeline = timeline;
    this.#contexts = new Contexts(trace);
  }

  /** Returns whether the mark is one of its own. */
  add(event: MarkEvent): boolean {
    if (!MARKS.has(event.name)) return false;
    const { at, time, span } = this.#timeline;
    if (span || this.#teardown) this.#held.push({ event, at, time });
    else this.#apply(event, at, time);
    return true;
  }

  /** Takes an entry when it is complete. */
  settle(entry: Caused): void {
    if (entry.type === 'run') entry.lastWrite = lastWriteOf(entry);
    if (entry.parent) return;
    const teardown = this.#teardown;
    this.#teardown = undefined;
    const follows = entry.type === 'run' && entry.node === teardown?.node;
    const context = entry.type === 'run' ? this.#behind(entry) : undefined;
    if (teardown) this.#assign(teardown, follows ? context : undefined);
    if (entry.type === 'teardown') this.#teardown = entry;
    else this.#assign(entry, context);
  }

  /** No run follows the last teardown. After a gap, what the code ran with is no longer known. */
  rest(isGap = false): void {
    if (this.#teardown) this.#assign(this.#teardown, undefined);
    this.#teardown = undefined;
    if (!this.#timeline.span) this.#applyHeld();
    if (!isGap) return;
    this.#ambient.push({ at: this.#timeline.at, context: undefined });
    this.#reader = undefined;
  }

  /** Work with this context went on in a gap, which ends at `time`. */
  lostEvents(id: unknown, gap: Gap, time: number): void {
    const context = this.#contexts.find(id);
    if (!context) return;
    this.#contexts.wentOnUntil(context, time);
    const { interaction } = context;
    if (gap.interactions?.includes(interaction)) return;
    gap.interactions?.push(interaction);
    (interaction.gaps ??= []).push(gap);
  }

  /** The context of a read that no reaction made, if it is by work that was put off. */
  ofRead(): Context | undefined {
    if (this.#timeline.span) return undefined;
    if (this.#held.length > 0) this.rest();
    return this.#reader;
  }

  /** The context of what made a run necessary. A derived that plain code reads is that code's work. */
  #behind(run: Run): Context | undefined {
    if (run.node.kind === 'derived' && !this.#timeline.isFlushing) return undefined;
    if (run.lastWrite) return contextOf(run.lastWrite);
    if (run.reason !== 'first') return undefined;
    const { createdAt } = run.node;
    return (
      spansAt(this.#trace, createdAt)[0]?.context ?? lastUntil(this.#ambient, createdAt)?.context
    );
  }

  #assign(entry: Caused, known: Context | undefined): void {
    const endAt = 'endAt' in entry ? entry.endAt : entry.at;
    // A span's own context is marked just after its start, and before any work that it begins.
    this.#applyHeld(endAt, NEED_THEIR_RUN);
    const context = (entry.context = known ?? this.#outside(entry, endAt));
    const { interaction } = context;
    interaction.entries.push(entry);
    entry.update.interaction ??= interaction;
    this.#extend(interaction, endAt, entry.time + ('duration' in entry ? entry.duration : 0));
    this.#applyHeld(endAt);
  }

  #outside(entry: Caused, endAt: Moment): Context {
    const write = entry.type === 'write' ? entry : undefined;
    const ambient = lastUntil(this.#ambient, endAt)?.context;
    if (write?.resultOf) {
      if (wasWoken(ambient, write.resultOf)) write.resultOf.waited = true;
      return resultContext(write, write.resultOf);
    }
    if (ambient && write?.actor !== 'panel') return ambient;
    // A trace of the first release has no contexts, and says only which event a write was made in.
    const key = write?.event ?? entry.update;
    const kind = write?.actor === 'panel' ? 'panel' : write?.event ? 'event' : 'unknown';
    const made = this.#made;
    if (made?.key === key && made.context.interaction.kind === kind) return made.context;
    const { interaction } = entry.update;
    if (!write && interaction) return { interaction };
    const context = {
      interaction: { ...newInteraction(kind, entry.at, entry.time), ...write?.event },
    };
    this.#made = { key, context };
    return context;
  }

  #applyHeld(until = Infinity, stopsAt: readonly string[] = []): void {
    const held = this.#held;
    let count = 0;
    for (const mark of held) {
      if (mark.at > until || stopsAt.includes(mark.event.name)) break;
      this.#apply(mark.event, mark.at, mark.time);
      count++;
    }
    if (count > 0) held.splice(0, count);
  }

  #apply(event: MarkEvent, at: Moment, time: number): void {
    const contexts = this.#contexts;
    const { name, data } = event;
    if (name === 'context') this.#ambient.push({ at, context: contexts.get(data, at, time) });
    if (name === 'reads-in') this.#reader = contexts.find(data);
    if (!isRecord(data)) return;
    if (name === 'in-run') contexts.inRun(data, at, time);
    if (name === 'script') this.#script(event, data, at, time);
    if (name === 'interaction') {
      const described = contexts.describe(event, at, time);
      if (described?.isInput) this.#extend(described, at, described.time);
    }
    if (name === 'wait') {
      const { interaction, wait } = contexts.wait(data, event.site, at, time);
      if (wait?.request) interaction.requests.push(wait);
      if (wait?.request) this.#extend(interaction, at, time);
    }
    const context = contexts.find(data.id);
    const { interaction, wait } = context ?? {};
    if (context && STEP_MARKS.includes(name)) {
      applyToStep(this.#trace, context, { event, data, at, time }, (id) => contexts.find(id));
      // The dev server's word on a step comes some time after it.
      this.#extend(context.interaction, at, name === 'on-server' || data.unrecorded ? 0 : time);
    }
    if (name === 'painted' && interaction) interaction.paint = numberOf(data.duration, 0);
    if (name === 'response' && interaction && wait?.request) {
      const outcome =
        data.aborted === true ? 'aborted' : data.failed === true ? 'failed' : 'answered';
      Object.assign(wait.request, { outcome, status: numberOf(data.status, 0), endAt: at });
      if (data.unrecorded === true) return;
      wait.endTime = time;
      this.#extend(interaction, at, time);
    }
  }

  #script({ id, site }: MarkEvent, data: Record<string, unknown>, at: Moment, time: number): void {
    const { nodes, sites } = this.#trace;
    const component = nodes.get(id);
    const context = component
      ? (spansAt(this.#trace, at)[0]?.context ?? lastUntil(this.#ambient, at)?.context)
      : this.#contexts.find(data.context);
    const duration = Math.min(time, Math.max(0, numberOf(data.duration, 0)));
    context?.interaction.scripts.push({
      at,
      time: time - duration,
      duration,
      component,
      site: sites.get(site),
    });
  }

  #extend(interaction: Interaction, at: Moment, time: number): void {
    interaction.id ||= this.#trace.interactions.push(interaction);
    interaction.endAt = Math.max(interaction.endAt, at);
    interaction.endTime = Math.max(interaction.endTime, time);
  }
}

/** The latest write behind a run. The deriveds that it read have ended, and have theirs. */
function lastWriteOf({ reachedBy, triggers }: Run): Write | undefined {
  let last: Write | undefined;
  for (const trigger of reachedBy ?? triggers) {
    const write = trigger.type === 'write' ? trigger : trigger.lastWrite;
    if (write && write.at > (last?.at ?? -1)) last = write;
  }
  return last;
}

/** Whether a timer or a request let some work of a run go on. */
function wasWoken(context: Context | undefined, run: Run): boolean {
  const { waits, span } = sinceSpan(context);
  return span?.span === run && waits.some(({ woken }) => woken);
}

/** The result of an async derived has the cause of the run that it waited in. */
function resultContext(write: Write, run: Span): Context {
  const { at, time } = write;
  const parent = contextOf(run) ?? { interaction: newInteraction('unknown', at, time) };
  const wait = { kind: 'await' as const, site: run.node.site, at, time: run.time, endTime: time };
  return { interaction: parent.interaction, parent, span: run, wait };
}
