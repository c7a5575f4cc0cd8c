import type { Detail } from '../../shared/format/marks.ts';
import { listValue, type Value } from '../../shared/format/value.ts';
import { later } from '../async/clock.ts';
import { TaskBudget } from '../async/task-budget.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { asSignal, isStale, type Signal } from '../svelte/internals.ts';
import { isObject } from '../values/built-ins.ts';
import { copyOf } from '../values/copy.ts';
import { Comparison, MAX_DIFFERENCES, type Difference } from '../values/differences.ts';
import { RECORDED } from '../values/preview.ts';
import { Reading } from '../values/reading.ts';
import { clip } from '../values/strings.ts';
import { differingText } from '../values/text-difference.ts';
import type { Runtime } from './runtime.ts';

/** How much is compared in one change, in entries. */
const STEPS_IN_A_CHANGE = 30_000;
const COST_OF_MARK = 10;
const MAX_KEY = 200;
/** Deriveds run far more often than state is written, and each item that is listed needs a preview. */
const ITEMS_OF_A_RUN = 5;

type Found = [detail: Detail<'recomputed'>, values: Value];

/** Records what differs between a value and the one that a write or a derived's run puts in its place. */
export class Replacements {
  readonly #runtime: Runtime;
  /** How much one task compares. Each kind of work has its own, so that none starves another. */
  readonly #budgets = {
    writes: new TaskBudget(90_000),
    // One `sort`, or one run of an each block, writes every item.
    items: new TaskBudget(20_000),
    properties: new TaskBudget(30_000),
    deriveds: new TaskBudget(40_000),
    libraryDeriveds: new TaskBudget(2000),
    copies: new TaskBudget(20_000),
  };
  readonly #waiting: [id: number, detail: Detail<'replaced'>, values: Value][] = [];
  /** What each store and legacy variable held, as those are changed in place and then set again. */
  readonly #copies = new WeakMap<Signal, unknown>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    runtime.recorder.beforeExport.add(() => this.#markWaiting());
  }

  /** Called with what a declaration gave. Only that of a legacy variable is sure to be no proxy. */
  declared(value: unknown, site: number): void {
    if (this.#runtime.recorder.sites.role(site) === 'legacy') this.starts(asSignal(value));
  }

  /** A signal has its first value. */
  starts(signal: Signal | undefined): void {
    if (signal && this.#runtime.recorder.recording) this.#remember(signal, signal.v);
  }

  /** A signal was written with no comparison, as during a pause. */
  missed(signal: Signal): void {
    this.#copies.delete(signal);
  }

  /** Comes straight after the `Write` event of a write that was not equal. `signal.v` is still the old value. */
  wrote(signal: Signal, value: unknown): void {
    const { rs: node } = signal;
    if (!node) return;
    const { recorder, constants, packages } = this.#runtime;
    if (packages.isPrivateWrite(node)) return this.missed(signal);
    const { items, properties, writes } = this.#budgets;
    const budget = node.role === 'item' ? items : node.role === 'property' ? properties : writes;
    const old = isObject(value) && value === signal.v ? this.#copies.get(signal) : signal.v;
    const found = this.#compare(old, value, budget, MAX_DIFFERENCES);
    this.#remember(signal, value);
    if (!found) return;
    const [detail, values] = [{ write: recorder.buffer.at - 1, ...found[0] }, found[1]];
    if (!isStale(signal, constants)) return recorder.mark('replaced', node.id, 0, detail, values);
    // Svelte is about to run this derived. The model knows that run by its being the next event.
    if (this.#waiting.push([node.id, detail, values]) === 1) later(() => this.#markWaiting(), 0);
  }

  /** Comes straight after the end of a derived's run that gave a new result. */
  computed(node: GraphNode, old: unknown, result: unknown): void {
    const { recorder, packages } = this.#runtime;
    if (!mayDifferInside(old, result) || packages.isPrivate(node)) return;
    const { deriveds, libraryDeriveds } = this.#budgets;
    const budget = packages.isPackageSite(node.site) ? libraryDeriveds : deriveds;
    const found = this.#compare(old, result, budget, ITEMS_OF_A_RUN);
    if (found) recorder.mark('recomputed', node.id, 0, ...found);
  }

  #reading(budget: TaskBudget): Reading {
    const { previewer, constants } = this.#runtime;
    return new Reading(previewer, constants, STEPS_IN_A_CHANGE, budget);
  }

  #remember(signal: Signal, value: unknown): void {
    const role = signal.rs?.role;
    if (role !== 'store' && role !== 'legacy') return;
    if (!isObject(value)) return void this.#copies.delete(signal);
    const reading = this.#reading(this.#budgets.copies);
    this.#copies.set(
      signal,
      reading.attempt(() => copyOf(value, reading)),
    );
  }

  #compare(old: unknown, value: unknown, budget: TaskBudget, items: number): Found | undefined {
    if (!mayDifferInside(old, value)) return undefined;
    if (!isObject(old) || !isObject(value)) {
      const texts = differingText(old, value, this.#reading(budget));
      return texts && [{ paths: [[]], partial: false }, listValue([listValue(texts)])];
    }
    if (!budget.take(COST_OF_MARK)) return undefined;
    const comparison = new Comparison(this.#reading(budget), items);
    if (!comparison.run(old, value)) return undefined;
    const { differences, isPartial } = comparison;
    const detail: Found[0] = { paths: differences.map(pathOf), partial: isPartial };
    if (differences.some((difference) => difference.detail)) {
      detail.details = differences.map((difference) => difference.detail ?? {});
    }
    return [detail, listValue(differences.map((difference) => this.#valuesOf(difference, budget)))];
  }

  #valuesOf({ path, from, to, detail }: Difference, budget: TaskBudget): Value {
    const { previewer } = this.#runtime;
    const texts = detail ? undefined : differingText(from, to, this.#reading(budget));
    const values = texts ?? [previewer.preview(from), previewer.preview(to)];
    for (const step of path) if (typeof step === 'object') values.push(previewer.preview(step.key));
    return listValue(values);
  }

  #markWaiting(): void {
    const { recorder } = this.#runtime;
    recorder.guard(() => {
      for (const [id, detail, values] of this.#waiting.splice(0)) {
        recorder.mark('replaced', id, 0, detail, values);
      }
    });
  }
}

/** Whether their previews may fail to show how two values differ. */
function mayDifferInside(old: unknown, value: unknown): boolean {
  if (typeof value !== 'string') return isObject(value) && isObject(old) && old !== value;
  return typeof old === 'string' && Math.max(old.length, value.length) > RECORDED.characters;
}

function pathOf({ path }: Difference): Detail<'replaced'>['paths'][number] {
  return path.map((step) => {
    if (typeof step === 'object') return { in: step.in };
    return typeof step === 'string' && step.length > MAX_KEY ? `${clip(step, MAX_KEY)}…` : step;
  });
}
