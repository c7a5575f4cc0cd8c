import { authorOf } from '../../shared/analysis/causes.ts';
import { factTexts } from '../../shared/analysis/facts.ts';
import { isUsersWrite } from '../../shared/analysis/why-not/concerns.ts';
import { loadsBehind } from '../../shared/analysis/why-not/feeding-loads.ts';
import { handoversOf, type Handover } from '../../shared/analysis/why-not/handovers.ts';
import { upstreamOf } from '../../shared/analysis/why-not/paths.ts';
import { proxyIn, scoped } from '../../shared/analysis/why-not/references.ts';
import { inputsOf } from '../../shared/analysis/why-not/setup-reads.ts';
import { INTERNAL } from '../../shared/format/roles.ts';
import { isComposite } from '../../shared/format/value.ts';
import { dependenciesAt, lastUntil, recordedValueAt } from '../../shared/model/history.ts';
import { isFolded, isFoldedCode, type Hidden } from '../../shared/model/libraries.ts';
import { holds, isProperty } from '../../shared/model/names.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, Run, Site, TraceNode, Write } from '../../shared/model/types.ts';

/** One line on the way from an expression back to where its value came from. */
export type PathStep =
  | { type: 'code'; node: TraceNode }
  | { type: 'prop'; prop: Handover }
  | { type: 'signal'; node: TraceNode; name?: string }
  /** A value that was worked out once, and kept in a plain variable. */
  | { type: 'copy'; name: string; site: Site };

/** Where a value came from in the end. */
export type PathEnd =
  | { type: 'write'; write: Write }
  | { type: 'load'; load: TraceNode; run: Run | undefined }
  | { type: 'first'; node: TraceNode }
  /** A derived builds the list of a row from several values. */
  | { type: 'built'; inputs: PathStep[] }
  /** It reads none of the user's signals. `isLibrarys` if it reads a library's. */
  | { type: 'none'; isLibrarys: boolean };

export interface ValuePath {
  steps: PathStep[];
  end: PathEnd;
  /** The other signals that are read on the way. */
  others: TraceNode[];
}

const MAX_STEPS = 24;
/** The most signals that one reader's inputs are chosen from, and that are searched for a write. */
const MAX_INPUTS = 3000;
const MAX_SEARCHED = 20_000;

/** Follows a value back through the user's code, at each fork by the input that was written last. */
export class ValuePaths {
  readonly #trace: Trace;
  readonly #at: Moment;
  readonly #hidden: Hidden;
  readonly #writtenAt = new Map<TraceNode, Moment>();

  constructor(trace: Trace, at: Moment, hidden: Hidden) {
    this.#trace = trace;
    this.#at = at;
    this.#hidden = hidden;
  }

  /** Whether any of the user's signals feeds a reaction, or it is the user's own code. */
  isUsers(reaction: TraceNode): boolean {
    return !this.#isFolded(reaction) || this.inputsOf(reaction).length > 0;
  }

  /** When the write behind a value was made. -1 if there has been none. */
  writtenAt(node: TraceNode): Moment {
    const known = this.#writtenAt.get(node);
    if (known !== undefined || this.#writtenAt.size > MAX_SEARCHED) return known ?? -1;
    // A damaged trace can have a loop of dependencies.
    this.#writtenAt.set(node, -1);
    const write = this.#lastWrite(node) ?? this.#droppedWrite(node);
    const next = write ? undefined : this.#next(node);
    const at = write?.at ?? (next ? this.writtenAt(next) : -1);
    this.#writtenAt.set(node, at);
    return at;
  }

  of(start: TraceNode): ValuePath {
    const steps: PathStep[] = [];
    const others = new Set<TraceNode>();
    const visited = new Set<TraceNode>();
    const done = (end: PathEnd): ValuePath => ({
      steps,
      end,
      others: [...others].filter((node) => !visited.has(node)),
    });
    let [reader, isOfRow] = [start, false];
    for (let node = start; ;) {
      visited.add(node);
      const isSignal = node.kind === 'state' || node.kind === 'derived';
      const [feed] = loadsBehind(this.#trace, this.#readerOf(node, reader), node, this.#at);
      if (isSignal) steps.push({ type: 'signal', node, name: feed?.name });
      else if (!this.#isFolded(node)) steps.push({ type: 'code', node });
      if (feed)
        return done({ type: 'load', load: feed.load, run: lastUntil(feed.load.runs, this.#at) });
      const dropped = isOfRow ? undefined : this.#droppedWrite(node);
      if (dropped) {
        for (const input of this.inputsOf(node)) others.add(input);
        steps.push({ type: 'signal', node: dropped.node });
        return done({ type: 'write', write: dropped });
      }
      const write = this.#lastWrite(node);
      const effect = write && this.#effectBehind(write);
      isOfRow ||= node.role === 'item';
      const inputs = isOfRow && !write ? this.#builtFrom(node) : undefined;
      if (inputs) return done({ type: 'built', inputs });
      const next = write ? effect : this.#next(node, isOfRow);
      if (!write) {
        for (const input of this.inputsOf(node)) others.add(input);
        steps.push(...this.#props(node, next));
      }
      if (!next || visited.has(next) || steps.length > MAX_STEPS) {
        if (write) return done({ type: 'write', write });
        if (node.kind === 'state') return done({ type: 'first', node });
        steps.push(...this.#copies(node));
        return done({ type: 'none', isLibrarys: this.#readsState(node) });
      }
      [reader, node] = [node, next];
    }
  }

  /** The user's signals that a reaction reads, past the compiler's deriveds and folded code. */
  inputsOf(reader: TraceNode): TraceNode[] {
    const at = this.#at;
    const all = new Set(dependenciesAt(reader, at).map(({ node }) => node));
    // The set grows on the way.
    for (const node of all) {
      if (this.#isShown(node)) continue;
      const source = node.role === 'item' ? node.parent : node;
      for (const read of source ? dependenciesAt(source, at) : []) {
        if (all.size < MAX_INPUTS) all.add(read.node);
      }
    }
    const shown = [...all].filter((node) => this.#isShown(node));
    // `row` only leads to `row.done`.
    const entered = new Set(shown.flatMap((node) => (isProperty(node) && node.parent) || []));
    const own = shown.filter((node) => {
      const proxy = proxyIn(this.#trace, node, at);
      return !proxy || !entered.has(proxy);
    });
    return own.length > 1 ? own.filter(({ role }) => role !== 'keys') : own;
  }

  #isShown(node: TraceNode): boolean {
    if (node.kit) return node.kit === 'shown';
    if (node.role === INTERNAL || node.role === 'expression') return false;
    const by = lastUntil(node.changes, this.#at)?.by;
    const isWritten = by?.type === 'write' && isUsersWrite(by, this.#hidden);
    if (node.role === 'prop') return isWritten && !this.#isFolded(node);
    return !this.#isFolded(node) || (isWritten && node.kind === 'state');
  }

  #isFolded(node: TraceNode): boolean {
    return isFolded(node, this.#at, this.#hidden);
  }

  /** A row's item comes out of a list, and not out of the text or the number that filters that. */
  #next(node: TraceNode, isOfRow = false): TraceNode | undefined {
    if (['item', 'index'].includes(node.role)) return node.parent;
    if (node.kind === 'state') return this.#holderOf(node);
    // A later write that gave the same result is not why it has this value.
    const run = this.#decisiveRun(node);
    const triggers = new Map(run?.triggers.map((trigger) => [trigger.node, trigger.at]));
    const rank = (input: TraceNode): number => {
      const at = this.writtenAt(input);
      return triggers.get(input) ?? (run && at > run.endAt ? -1 : at);
    };
    const inputs = this.inputsOf(node);
    const isObject = (one: TraceNode): boolean => isComposite(recordedValueAt(one, this.#at));
    const objects = inputs.filter(isObject);
    // With no write to go by, a plain value says more than the object that it was read from.
    const choices =
      isOfRow && objects.length > 0
        ? objects
        : [...inputs.filter((one) => !isObject(one)), ...objects];
    return choices.reduce<TraceNode | undefined>(
      (best, input) => (!best || rank(input) > rank(best) ? input : best),
      undefined,
    );
  }

  /** The inputs of a derived that has several and no list among them, so that any may be a row's. */
  #builtFrom(node: TraceNode): PathStep[] | undefined {
    const inputs = node.kind === 'derived' ? this.inputsOf(node) : [];
    if (inputs.length < 2 || inputs.length > MAX_STEPS) return undefined;
    const steps: PathStep[] = [];
    for (const input of inputs) {
      const [given] = this.#props(node, input);
      const value = given?.type === 'prop' ? given.prop.value : recordedValueAt(input, this.#at);
      if (value === undefined || isComposite(value)) return undefined;
      steps.push(given ?? { type: 'signal', node: input });
    }
    return steps;
  }

  /** The run that gave a derived its value. */
  #decisiveRun({ changes }: TraceNode): Run | undefined {
    const by = lastUntil(changes, this.#at)?.by;
    return by?.type === 'run' ? by : undefined;
  }

  /** The write that made a derived change, if it then stopped reading that signal, as with a new key of a set. */
  #droppedWrite(node: TraceNode): Write | undefined {
    const last = this.#decisiveRun(node)?.triggers.at(-1);
    if (last?.type !== 'write' || !isUsersWrite(last, this.#hidden)) return undefined;
    return dependenciesAt(node, this.#at).some((read) => read.node === last.node)
      ? undefined
      : last;
  }

  /** A property that was never written came with its object: the state that was last given that. */
  #holderOf(property: TraceNode): TraceNode | undefined {
    const visited = new Set([property]);
    // The set grows on the way.
    for (const node of visited) {
      const proxy = isProperty(node) ? node.parent : undefined;
      for (const holder of proxy?.holders ?? []) {
        const isOwner = holder.kind === 'state' && holder.role !== 'item' && this.#isShown(holder);
        if (!proxy || !isOwner || !holds(holder, proxy, this.#at)) continue;
        if (this.#lastWrite(holder)) return holder;
        visited.add(holder);
      }
    }
    return undefined;
  }

  #lastWrite({ changes, role }: TraceNode): Write | undefined {
    if (['item', 'index'].includes(role)) return undefined;
    const by = lastUntil(changes, this.#at)?.by;
    return by?.type === 'write' && !by.resultOf ? by : undefined;
  }

  /** The user's effect that made a write of what it had read. */
  #effectBehind(write: Write): TraceNode | undefined {
    const node = authorOf(write)?.node;
    const isEffect = node?.kind === 'effect' && !this.#isFolded(node);
    return isEffect &&
      lastUntil(node.runs, this.#at) === authorOf(write) &&
      this.inputsOf(node).length > 0
      ? node
      : undefined;
  }

  /** The reader itself, or the hidden derived of its, that has a signal as a dependency. */
  #readerOf(signal: TraceNode, reader: TraceNode): TraceNode {
    return (signal.kit && upstreamOf(reader, this.#at).get(signal)?.[0]) || reader;
  }

  /** A reaction, and the hidden deriveds that it reads. */
  #withHidden(reader: TraceNode): TraceNode[] {
    const all = new Set([reader]);
    // The set grows on the way.
    for (const one of all) {
      for (const { node } of dependenciesAt(one, this.#at)) {
        const isHidden = node.kind === 'derived' && !this.#isShown(node);
        if (isHidden && !node.site?.module.library && all.size < MAX_STEPS) all.add(node);
      }
    }
    return [...all];
  }

  /** The user's attributes by which the next signal gets to a reader. With none, those that give it values. */
  #props(reader: TraceNode, next: TraceNode | undefined): PathStep[] {
    if (reader.kind === 'state') return [];
    const leadsOn = ({ reads }: Handover): boolean =>
      next
        ? reads.some((read) => holdsOwnerOf(read, next, this.#at) || this.#leadsTo(read, next))
        : reads.every((read) => !this.#isShown(read));
    const props = this.#withHidden(reader)
      .flatMap((node) => handoversOf(this.#trace, node, this.#at))
      .filter((prop) => !isFoldedCode(prop.site.module, this.#hidden) && leadsOn(prop));
    // Two attributes of one tag are two ways, and this is the story of one.
    const byModule = new Map(props.toReversed().map((prop) => [prop.site.module, prop]));
    return props
      .filter((prop, i) => byModule.get(prop.site.module) === prop && props.indexOf(prop) === i)
      .map((prop) => ({ type: 'prop', prop }));
  }

  #leadsTo(read: TraceNode, next: TraceNode): boolean {
    return !this.#isShown(read) && this.inputsOf(read).includes(next);
  }

  #copies(reader: TraceNode): PathStep[] {
    const sites = this.#withHidden(reader)
      .flatMap((node) =>
        node.site ? inputsOf(this.#trace, node, scoped(node.site, node.component)) : [],
      )
      .flatMap(({ used }) => [...used].flatMap(([site, isSure]) => (isSure ? site : [])));
    const byName = new Map(
      sites.flatMap((site) => factTexts(site, 'copied-to').map((name) => [name, site] as const)),
    );
    return [...byName]
      .filter(([, site]) => !isFoldedCode(site.module, this.#hidden))
      .map(([name, site]) => ({ type: 'copy', name, site }));
  }

  #readsState(reader: TraceNode): boolean {
    return [...upstreamOf(reader, this.#at).keys()].some(({ kind }) => kind === 'state');
  }
}

/** Whether a signal is another, or holds the object that a property belongs to, at any depth. */
function holdsOwnerOf(signal: TraceNode, property: TraceNode, at: Moment): boolean {
  const inner = new Set([property]);
  // The set grows on the way.
  for (const node of inner) {
    const proxy = isProperty(node) ? node.parent : undefined;
    for (const holder of proxy?.holders ?? [])
      if (proxy && holds(holder, proxy, at)) inner.add(holder);
  }
  return inner.has(signal);
}
