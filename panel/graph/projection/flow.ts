import { isKits, loadsOf } from '../../../shared/analysis/kit-steps.ts';
import { changedNothing } from '../../../shared/analysis/page-changes.ts';
import { recreationOf } from '../../../shared/analysis/rebuilds.ts';
import type { Value } from '../../../shared/format/value.ts';
import { contextOf, interactionOf, sinceSpan, stepOf } from '../../../shared/model/contexts.ts';
import { eachEntry } from '../../../shared/model/entries.ts';
import { lastUntil } from '../../../shared/model/history.ts';
import type { Work } from '../../../shared/model/slices.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Interaction, Moment, Run, Span } from '../../../shared/model/types.ts';
import type { TraceNode, Write } from '../../../shared/model/types.ts';
import { isUnderWay } from '../../state/moments.ts';
import { MOUNTED, type PartCards } from './part-cards.ts';
import { isSink, type Card } from './types.ts';
import { isSveltes } from './visible.ts';

/** What one card did in an interaction. */
export interface Step {
  card: Card;
  /** `inside` was mounted in another component of the user's. `library` is folded code. */
  type: 'own' | 'library' | 'mounted' | 'inside';
  changed: Set<TraceNode>;
  /** Those that ran and changed nothing. */
  unchanged: Set<TraceNode>;
  causes: Set<Step>;
}

type Event = Write | Span;

/** A block hands these to its content, so the block's card tells of them. */
const HANDED_ON = new Set(['item', 'index', 'awaited']);
/** What SvelteKit writes once the loads of a step have answered. */
const LOADED = new Set(['data', 'page.data', 'route']);
/** The most folded entries in a row that are followed at once. */
const MAX_DEPTH = 1000;

/** All that an interaction had done by a moment, card by card, in the order that it happened. */
export function* flowOf(
  trace: Trace,
  interaction: Interaction,
  at: Moment,
  cards: PartCards,
): Work<Step[]> {
  const flow = new Flow(trace, interaction, cards);
  yield* eachEntry(interaction.entries, (entry) => {
    if (entry.at > at || (entry.type !== 'write' && entry.type !== 'run')) return;
    // Whether a derived kept its value is not known until its run ends.
    if (entry.type === 'run' && entry.node.kind === 'derived' && isUnderWay(entry, at)) return;
    flow.add(entry);
  });
  return [...flow.steps.values()];
}

class Flow {
  readonly steps = new Map<Card, Step>();
  readonly #trace: Trace;
  readonly #interaction: Interaction;
  readonly #cards: PartCards;
  /** For each event, its own step, or else the nearest before it. */
  readonly #told = new Map<Event, readonly Step[]>();
  readonly #mounts = new Map<TraceNode, readonly Step[]>();

  constructor(trace: Trace, interaction: Interaction, cards: PartCards) {
    this.#trace = trace;
    this.#interaction = interaction;
    this.#cards = cards;
  }

  add(event: Write | Run): void {
    if (event.type === 'write' && event.equal) return;
    if (event.type === 'run' && event.reason === 'first') return void this.#mountOf(event, 0);
    const told = this.#tell(event, 0);
    const { node } = event;
    if (event.type !== 'run' || !isSink(node) || !this.#trace.page.byRun.has(event)) return;
    if (!this.#cards.isFolded(node) || isKits(node) || isKits(node.component)) return;
    // What a library does as it settles is a part of the mount.
    const { instance } = this.#cards.tagOf(node) ?? {};
    if (told.every(isMount) || (instance && this.#mounts.has(instance))) return;
    this.#step(this.#cards.ofFolded(node, 'downstream'), 'library', told).changed.add(node);
  }

  #tell(event: Event, depth: number): readonly Step[] {
    const known = this.#told.get(event);
    if (known || depth > MAX_DEPTH) return known ?? [];
    this.#told.set(event, []);
    const told = this.#find(event, depth + 1);
    this.#told.set(event, told);
    return told;
  }

  #find(event: Event, depth: number): readonly Step[] {
    const { node } = event;
    // A hover may have run the load that a click then uses.
    const isOurs =
      interactionOf(event) === this.#interaction || (event.type === 'run' && event.load);
    if (!isOurs && (event.type !== 'run' || node.kind !== 'derived')) return [];
    const mount = isOurs && this.#mountOf(event, depth);
    if (mount) return mount;
    const causes = this.#tellAll(causesOf(event), depth);
    if (!isOurs || event.type === 'teardown' || isPlumbing(event)) return causes;
    const cards = this.#cards;
    if (!cards.isPassed(node)) {
      const step = this.#step(cards.of(node), 'own', causes);
      const isUnchanged = event.type === 'run' && isForNothing(this.#trace, event);
      step[isUnchanged ? 'unchanged' : 'changed'].add(node);
      return [step];
    }
    if (causes.length > 0 || event.type !== 'write') return causes;
    if (isSveltes(node) && !cards.isFolded(node)) return causes;
    const step = this.#step(cards.ofFolded(node, 'upstream'), 'library', []);
    step.changed.add(node);
    return [step];
  }

  #tellAll(events: readonly Event[], depth: number): readonly Step[] {
    const [only] = events;
    if (only && events.length === 1) return this.#tell(only, depth);
    return [...new Set(events.flatMap((event) => this.#tell(event, depth)))];
  }

  /** What a component does in the update that makes it is a part of its mount. */
  #mountOf(event: Event, depth: number): readonly Step[] | undefined {
    const { component } = this.#cards.rootOf(event.node);
    if (!component || component.createdAt < event.update.at) {
      const isFirst = event.type === 'run' && event.reason === 'first' && isSink(event.node);
      return isFirst && component ? this.#mounts.get(component) : undefined;
    }
    return this.#mount(component, event, depth);
  }

  /** `first` is the first thing that was seen to happen in the component, or in one inside it. */
  #mount(component: TraceNode, first: Event, depth: number): readonly Step[] {
    const known = this.#mounts.get(component);
    if (known || depth > MAX_DEPTH) return known ?? [];
    this.#mounts.set(component, []);
    const { component: parent } = component;
    const isParentNew = parent && lastUntil(this.#trace.updates, parent.createdAt) === first.update;
    const isRouter = !parent && isKits(component);
    const causes = isParentNew
      ? this.#mount(parent, first, depth + 1)
      : this.#tellAll(isRouter ? loadsBefore(first) : makersOf(component, first), depth + 1);
    const steps = this.#mountSteps(component, causes);
    this.#mounts.set(component, steps);
    return steps;
  }

  #mountSteps(component: TraceNode, causes: readonly Step[]): readonly Step[] {
    const cards = this.#cards;
    const isInside = causes.some(({ type }) => type === 'mounted' || type === 'inside');
    const outerTag = causes.find((step) => step.type === 'library' && isMount(step));
    let step: Step;
    if (cards.isFolded(component)) {
      const { instance } = cards.tagOf(component) ?? {};
      if (!instance || isInside || outerTag) return causes;
      const isNew = instance === component;
      const card = isNew ? cards.ofMounted(instance) : cards.ofFolded(instance, 'downstream');
      step = this.#step(card, 'library', causes);
      step.changed.add(instance);
    } else {
      // A library's dialog round the user's form adds nothing to the way there.
      const before = outerTag ? [...outerTag.causes] : causes;
      step = this.#step(cards.ofMounted(component), isInside ? 'inside' : 'mounted', before);
      step.changed.add(component);
    }
    return [step];
  }

  #step(card: Card, type: Step['type'], causes: readonly Step[]): Step {
    let step = this.steps.get(card);
    if (!step) {
      step = { card, type, changed: new Set(), unchanged: new Set(), causes: new Set() };
      this.steps.set(card, step);
    }
    for (const cause of causes) if (cause !== step) step.causes.add(cause);
    return step;
  }
}

/** The recorded events that led straight to one. */
function causesOf(event: Event): readonly Event[] {
  if (event.type === 'run' && event.reason !== 'first') return event.reachedBy ?? event.triggers;
  if (event.type === 'run') return present(recreationOf(event)?.run ?? event.parent);
  if (event.type === 'teardown' || event.parent) return present(event.parent);
  if (event.node.kit && LOADED.has(event.node.name)) return loadsBefore(event);
  return present(event.resultOf ?? sinceSpan(contextOf(event)).span?.span);
}

function loadsBefore(event: Event): Run[] {
  const context = contextOf(event);
  const { step } =
    stepOf(context) ?? context?.interaction.steps.find((one) => one.step?.type === 'enter') ?? {};
  return step ? loadsOf(step).ran.flatMap((load) => load.step?.run ?? []) : [];
}

/** The run in which a component was made, or that of the block which made it later. */
function makersOf({ createdAt }: TraceNode, first: Event): readonly Event[] {
  let outer = first;
  while (outer.at > createdAt && outer.parent) outer = outer.parent;
  if (outer.at <= createdAt) return [outer];
  return outer.type === 'run' ? present(recreationOf(outer)?.run) : [];
}

function isMount({ card }: Step): boolean {
  return card.note === MOUNTED;
}

function present(event: Event | undefined): Event[] {
  return event ? [event] : [];
}

/** A first run, a row's item, or an element that `bind:this` hands over. */
function isPlumbing(event: Write | Run): boolean {
  if (event.type === 'run') return event.reason === 'first';
  const isBound = event.parent !== undefined && (isElement(event.from) || isElement(event.to));
  return isBound || HANDED_ON.has(event.node.role);
}

function isElement(value: Value | undefined): boolean {
  return typeof value === 'object' && value?.type === 'element';
}

function isForNothing(trace: Trace, run: Run): boolean {
  const { kind, role } = run.node;
  if (kind !== 'derived') return changedNothing(trace, run) === true;
  return role !== 'async' && !run.load && !run.threw && run.to === undefined;
}
