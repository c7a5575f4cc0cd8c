import type { Value } from '../../shared/format/value.ts';
import type { Setter } from '../../shared/protocol/page-changes.ts';
import type { Recorder } from '../recording/recorder.ts';
import type { Frame, Frames } from '../svelte/frames.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { singleton, type Effect } from '../svelte/internals.ts';
import { ChangeMarks } from './change-marks.ts';
import { contentOf, sharedElements } from './elements.ts';
import { endStatement } from './expressions.ts';
import {
  childChanges,
  isPlacing,
  seenOf,
  valueChanges,
  type Change,
  type Seen,
} from './net-changes.ts';
import { isNode, PageObserver } from './observer.ts';
import { Statement } from './statement.ts';
import { takeTemplateReports } from './template-reports.ts';

/** These add, move and remove content. Attributes that they set are part of mounting, or of a transition. */
const BLOCKS = new Set(['if', 'each', 'key', 'await', 'html', 'render', 'element', 'dynamic']);
const ONLY_PLACES = new Set([...BLOCKS, 'boundary', 'transition']);

/** The run that is behind some changes. Those can come later: at a commit, or after an outro. */
export interface Decision {
  node: GraphNode | null;
  /** Which of the node's runs it is, from 1. 0 if Svelte acted outside any. */
  run: number;
  role: string;
  onlyPlaces: boolean;
  /** It is a first run that is under way. */
  isFirst: boolean;
  /** True for as long as it is known to have done nothing. */
  isIdle: boolean;
  /** How many of its steps have yet to end. */
  open: number;
}

/** A stretch of time in which all that changes belongs to one decision. */
interface Step {
  decision: Decision;
  /** The frame, effect or function with which it ends. */
  scope: object;
  outer: Step | undefined;
  seen: Seen[];
  statements: Statement[];
}

interface Parts {
  recorder: Recorder;
  frames: Frames;
  graph: { preview(value: unknown): Value };
}

export function pageWatcher(parts: Parts): PageWatcher {
  return singleton('runescope.page-watcher', () => new PageWatcher(parts));
}

/**
 * Ties each change of the page to the run that made it, by taking an observer's records as runs
 * start and end. A first run inside another run only mounts, and so counts as part of that one.
 * One watcher serves every copy of Svelte.
 */
export class PageWatcher {
  readonly observer: PageObserver;
  /** Those of the copy of Svelte that is running. */
  frames: Frames;
  readonly #recorder: Recorder;
  readonly #marks: ChangeMarks;
  #step: Step | undefined;
  /** The outermost effect that is being destroyed. */
  #destroying: Effect | undefined;
  /** The effect whose teardown has just run, as it does before the effect runs again. */
  #tornDown: GraphNode | undefined;
  /** A boundary that has let go of its `pending` content, and is about to show the rest. */
  #revealing: WeakRef<Effect> | undefined;
  readonly #outros = new WeakMap<Effect, Decision>();
  readonly #elements = sharedElements();
  readonly #bindings = new WeakMap<GraphNode, { element: WeakRef<Node>; property: string }>();

  constructor({ recorder, frames, graph }: Parts) {
    this.#recorder = recorder;
    this.frames = frames;
    this.#marks = new ChangeMarks(recorder, this.#elements, (value) => graph.preview(value));
    this.observer = new PageObserver((records) => recorder.guard(() => this.#unowned(records)));
    const follow = (): void => this.observer.set(recorder.recording);
    recorder.listeners.add(follow);
    follow();
    takeTemplateReports(recorder, this);
  }

  /** Call it before the node's count of runs goes up. */
  runStart(frames: Frames, node: GraphNode, isRoot: boolean): void {
    const frame = frames.top;
    frame.caller = this.frames;
    this.frames = frames;
    if (node.kind === 'derived' || !this.observer.isOn) return;
    const step = this.#step;
    if (step && (node.hidden || node.runs === 0)) step.decision.isIdle = false;
    else if (node.hidden) this.enter(this.decisionFor(node.parent), frame);
    else this.#startRun(node, frame, isRoot);
  }

  #startRun(node: GraphNode, frame: Frame, isRoot: boolean): void {
    const role = this.#recorder.sites.role(node.site);
    const onlyPlaces = isRoot || ONLY_PLACES.has(role);
    const binding = role === 'binding' ? this.#bindings.get(node) : undefined;
    // An await block acts when its promise settles.
    const isKnown = BLOCKS.has(role) ? role !== 'await' : !!binding || node.shown !== null;
    const isFirst = node.runs === 0;
    const isIdle = isKnown && !isFirst;
    const decision = { node, run: node.runs + 1, role, onlyPlaces, isFirst, isIdle, open: 0 };
    const teardown = this.#tornDown === node && !this.#step ? this.observer.take() : [];
    const step = this.enter(decision, frame);
    for (const record of teardown) step.seen.push(seenOf(record));
    if (!binding) return;
    this.startStatement('property', binding.element.deref());
    this.statement?.name(binding.property);
  }

  runEnd(frames: Frames, frame: Frame, ok: boolean): void {
    if (frame.shownCount > 0) endStatement(frames);
    if (!ok && this.#step) this.#step.decision.isIdle = false;
    this.leave(frame);
    this.frames = frame.caller ?? frames;
  }

  /** The statement that is running, unless its template is only being mounted. */
  get statement(): Statement | undefined {
    return this.#step?.scope === this.frames.top ? this.#step.statements.at(-1) : undefined;
  }

  startStatement(setter: Setter, target: unknown): void {
    const step = this.#step;
    if (step?.scope !== this.frames.top) return;
    if (step.statements.length > 0) this.#take(step);
    if (!isNode(target)) return void (step.decision.isIdle = false);
    if (!this.observer.sees(target)) {
      // It has been moved, as into a shadow root, or Svelte has yet to show it.
      if (target.isConnected) this.observer.watch(target);
      else step.decision.isIdle = false;
    }
    step.statements.push(new Statement(setter, target));
  }

  teardownStart(node: GraphNode): void {
    if (this.#step || this.#destroying || !this.observer.isOn) return;
    this.#unowned(this.observer.take());
    this.#tornDown = node;
  }

  bind(node: GraphNode, element: Node, property: string): void {
    this.#bindings.set(node, { element: new WeakRef(element), property });
  }

  /** A branch is on its way out, and may stay until an outro ends. */
  pausing(branch: Effect): void {
    const block = branch.rs?.parent ?? null;
    const decision = this.decisionFor(block);
    decision.isIdle = false;
    this.#outros.set(branch, decision);
    if (this.#step || !branch.parent || branch.parent.rs !== block) return;
    if (decision.role === 'boundary') this.#revealing = new WeakRef(branch.parent);
  }

  resuming(branch: Effect): void {
    this.#outros.delete(branch);
    if (this.#step) this.#step.decision.isIdle = false;
  }

  /** Takes a branch or a root. */
  destroyStart(effect: Effect): void {
    const node = effect.rs;
    if (this.#destroying || !node || !this.observer.isOn) return;
    this.#destroying = effect;
    const decision = this.#outros.get(effect) ?? this.decisionFor(node.hidden ? node.parent : node);
    decision.isIdle = false;
    if (decision !== this.#step?.decision) this.enter(decision, effect);
  }

  destroyEnd(effect: Effect): void {
    if (effect !== this.#destroying) return;
    this.#destroying = undefined;
    this.leave(effect);
  }

  /** The decision behind what a block does now. Outside any run, it is a new one. */
  decisionFor(block: GraphNode | null): Decision {
    const role = block ? this.#recorder.sites.role(block.site) : '';
    // A boundary takes its content away in the run that threw.
    if (this.#step && role !== 'boundary') return this.#step.decision;
    const run = block && role === 'await' ? block.runs : 0;
    return { node: block, run, role, onlyPlaces: true, isFirst: false, isIdle: false, open: 0 };
  }

  enter(decision: Decision, scope: object): Step {
    if (this.#step) this.#take(this.#step);
    else this.#unowned(this.observer.take());
    decision.open++;
    return (this.#step = { decision, scope, outer: this.#step, seen: [], statements: [] });
  }

  leave(scope: object): void {
    const step = this.#step;
    if (step?.scope !== scope) return;
    this.#take(step);
    this.#step = step.outer;
    const { decision, seen, statements } = step;
    if (seen.length > 0 || statements.length > 0) {
      const values = decision.onlyPlaces ? [] : valueChanges(seen, statements);
      this.#record(seen.some(isPlacing) ? childChanges(seen).concat(values) : values, decision);
      if (decision.isIdle && statements.some((one) => one.mayBeUnseen)) decision.isIdle = false;
    }
    if (--decision.open === 0 && decision.isIdle && decision.node?.id) {
      this.#recorder.mark('page-unchanged', decision.node.id, 0, decision.run);
    }
  }

  #take(step: Step): void {
    const statement = step.statements.at(-1);
    for (const record of this.observer.take()) step.seen.push(seenOf(record, statement));
  }

  /** What other code does to the page is not recorded. */
  #unowned(records: MutationRecord[]): void {
    this.#tornDown = undefined;
    const boundary = this.#revealing?.deref();
    const isAddition = ({ addedNodes }: MutationRecord): boolean => addedNodes.length > 0;
    if (!boundary?.rs || !records.some(isAddition)) return;
    this.#revealing = undefined;
    const content = new Set<Node>();
    for (let branch = boundary.first; branch; branch = branch.next) {
      for (const node of contentOf(branch)) content.add(node);
    }
    const own = records.filter(({ addedNodes }) => [...addedNodes].some((one) => content.has(one)));
    this.#record(childChanges(own.map((one) => seenOf(one))), this.decisionFor(boundary.rs));
  }

  #record(changes: Change[], decision: Decision): void {
    if (changes.length === 0) return;
    decision.isIdle = false;
    const { node, run, role } = decision;
    const stamp = { decision, turn: this.frames.turn };
    let canMount = decision.isFirst || decision.onlyPlaces;
    for (const { what, element } of changes) {
      if (what !== 'added') continue;
      this.#elements.note(element).added = stamp;
      canMount = true;
    }
    // A template's own site is that of its first expression, which may be a neighbour's.
    const site = role === 'template' ? 0 : (node?.site ?? 0);
    const author = { id: node?.id ?? 0, run, site, declaredAt: node?.site ?? 0 };
    let last: Node | undefined;
    let isShown = false;
    for (const change of changes) {
      const place = change.parent ?? change.element;
      if (place !== last) {
        isShown = this.observer.sees(place) && !(canMount && this.#isMounting(place, stamp));
        last = place;
      }
      if (isShown) this.#marks.add(change, author);
    }
    this.#marks.end();
  }

  /** Whether a node is in content that this decision added, or that a first run is setting up. */
  #isMounting(place: Node, { decision, turn }: { decision: Decision; turn: number }): boolean {
    for (let node: Node | null = place; node; node = node.parentNode) {
      const added = this.#elements.known(node)?.added;
      if (added?.decision === decision || (decision.isFirst && added?.turn === turn)) return true;
    }
    return false;
  }
}
