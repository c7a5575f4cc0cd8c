import { NONE } from '../format/lists.ts';
import { BOUND, PASSES, SPREAD } from '../format/prop-marks.ts';
import { isComposite, isShallow, isUnset, UNDEFINED, type Value } from '../format/value.ts';
import { isDestroyedAt, lastUntil, recordedValueAt, valueAt } from '../model/history.ts';
import type { PropFact, PropRecord } from '../model/props.ts';
import { sameValue } from '../model/same-value.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, Site, TraceNode } from '../model/types.ts';
import { hasChanged, lastRanAt } from './prop-signals.ts';

/**
 * - `current`: the component has this value
 * - `stale`: it got this value when it last read the prop, which may have changed since
 * - `unread`: nothing has read it, so the parent's expression has never been evaluated
 * - `unrecorded`: the trace does not have its value
 */
export type PropStatus = 'current' | 'stale' | 'unread' | 'unrecorded';

export interface Prop {
  name: string;
  /** Unset if it is `unread` or `unrecorded`. */
  value: Value | undefined;
  status: PropStatus;
  /**
   * Who chose the value. `child` has overridden what it was given. It is `unknown` if a spread hides
   * what the parent gives, and the value is the same as the default.
   */
  from: 'parent' | 'default' | 'child' | 'unknown';
  isBound: boolean;
  /** The attribute or spread that gives it. For rest props, the one that gave it to their owner. */
  site: Site | undefined;
  /** The spreads of rest props that passed it on, from that owner down. */
  through: Site[];
  /** The signals that the expression read. */
  reads: readonly TraceNode[];
  /** The moment of that read, or of the value. */
  since: Moment;
}

export interface InstanceProps {
  props: Prop[];
  /** False if a spread may give it others: one that was never read, or that hides its keys. */
  isComplete: boolean;
}

/** How many components a spread of rest props is followed up through. */
const MAX_HOPS = 30;

/** An instance's props at a moment. Unset if the release that made the trace did not record them. */
export function propsOf(
  trace: Trace,
  instance: TraceNode,
  at: Moment = Infinity,
): InstanceProps | undefined {
  const record = trace.props.of(instance);
  const found = record && new PropFinder(trace, instance, at).all(record);
  // SvelteKit offers each page and layout all the props that any could take.
  const isOffered = ({ site, status }: Prop): boolean => !!site?.module.kit && status === 'unread';
  return found && { ...found, props: found.props.filter((prop) => !isOffered(prop)) };
}

/** What a parent gives. `unlisted` is the status of any prop that a spread may hide. */
interface Given {
  props: Map<string, Prop>;
  unlisted: 'unread' | 'unrecorded' | undefined;
  /** That spread, unless there are several. */
  hider?: Site;
}

class PropFinder {
  readonly #trace: Trace;
  readonly #instance: TraceNode;
  readonly #at: Moment;
  readonly #isDestroyed: boolean;
  /** The moment for what outlives the instance, and so goes on changing. */
  readonly #seenAt: Moment;
  /** It ended at an unknown moment before that one. */
  readonly #isEndUnknown: boolean;
  readonly #givers = new Map<TraceNode, Given>();

  constructor(trace: Trace, instance: TraceNode, at: Moment) {
    this.#trace = trace;
    this.#instance = instance;
    this.#at = at;
    this.#isDestroyed = isDestroyedAt(instance, at);
    this.#seenAt = this.#isDestroyed ? lastSeenAt(trace, instance) : at;
    this.#isEndUnknown = this.#isDestroyed && instance.destroyedAt === instance.createdAt;
  }

  all(record: PropRecord): InstanceProps {
    const { props, unlisted, hider } = this.#givenTo(this.#instance, 0);
    for (const [name, fact] of this.#ownFacts(record, 'got ')) {
      const given = props.get(name);
      if (given ? given.value !== undefined : !unlisted || isUndefined(fact.value)) continue;
      const read = this.#read(fact);
      const declared = this.#trace.props.factAt(this.#instance, `declares ${name}`, this.#at);
      const from = declared && this.#mayBeDefault(read.value, declared) ? 'unknown' : 'parent';
      const own = [declared?.fallback, ...(declared?.holders ?? [])];
      const reads = read.reads.filter((signal) => !own.includes(signal));
      props.set(name, { ...(given ?? blank(name, hider)), ...read, reads, from });
    }
    for (const [name, fact] of this.#ownFacts(record, 'declares ')) {
      const hidden = unlisted && { ...blank(name, undefined), status: unlisted };
      const prop = this.#declared(name, props.get(name) ?? hidden, fact);
      if (prop) props.set(name, prop);
    }
    return { props: [...props.values()].map((prop) => this.#fresh(prop)), isComplete: !unlisted };
  }

  #mayBeDefault(value: Value | undefined, declared: PropFact): boolean {
    const fallback = this.#defaultOf(declared);
    return fallback !== undefined && sameValue(value, fallback);
  }

  #defaultOf({ fallback, value }: PropFact): Value | undefined {
    return fallback ? recordedValueAt(fallback, this.#seenAt) : value;
  }

  *#ownFacts({ facts }: PropRecord, prefix: string): Generator<[string, PropFact]> {
    for (const [subject, list] of facts) {
      if (typeof subject !== 'string' || !subject.startsWith(prefix)) continue;
      const fact = lastUntil(list, this.#at);
      if (fact) yield [subject.slice(prefix.length), fact];
    }
  }

  #givenTo(instance: TraceNode, hops: number): Given {
    const known = this.#givers.get(instance);
    if (known) return known;
    const { props, sites } = this.#trace;
    const record = hops < MAX_HOPS ? props.of(instance) : undefined;
    const given: Given = { props: new Map(), unlisted: record ? undefined : 'unrecorded' };
    this.#givers.set(instance, given);
    if (!record) return given;
    const isOwn = instance === this.#instance;
    const at = isOwn ? this.#at : Math.min(this.#at, this.#instance.destroyedAt);
    if (record.tag === 0) this.#spread(given, undefined, props.factAt(instance, 0, at), hops);
    for (let id = record.tag + 1; id <= record.tag + record.parts; id++) {
      const site = sites.get(id);
      const fact = props.factAt(instance, id, at);
      if (site?.role !== PASSES) {
        hide(given, 'unrecorded', undefined);
      } else if (site.name === SPREAD) {
        this.#spread(given, site, fact, hops);
      } else {
        const isBound = site.name.startsWith(BOUND);
        const name = site.name.slice(isBound ? BOUND.length : 0);
        given.props.set(name, { ...blank(name, site), isBound, ...(fact && this.#read(fact)) });
      }
    }
    return given;
  }

  #read({
    value,
    reads,
    at,
    isStale,
  }: PropFact): Pick<Prop, 'value' | 'status' | 'reads' | 'since'> {
    const isKnown = value !== undefined && !isUnset(value);
    if (!isKnown) return { value: undefined, status: 'unrecorded', reads, since: at };
    const mayDiffer = !this.#isDestroyed && (isStale || hasChanged(reads, at, this.#at));
    return { value, status: mayDiffer ? 'stale' : 'current', reads, since: at };
  }

  #spread(given: Given, site: Site | undefined, fact: PropFact | undefined, hops: number): void {
    if (!fact) return hide(given, 'unread', site);
    if (fact.rest) return this.#forward(given, site, fact.rest, hops);
    const { value } = fact;
    if (!isComposite(value)) return hide(given, 'unrecorded', site);
    if (value.items.length < value.size) hide(given, 'unrecorded', site);
    const read = this.#read(fact);
    const before = new Map(value.ref ? given.props : []);
    value.keys?.forEach((key, i) => {
      const item = value.items[i];
      const isKnown = item !== undefined && !isLeaf(item, 'getter');
      const prop = { ...blank(String(key), site), ...read, value: isKnown ? item : undefined };
      given.props.set(prop.name, isKnown ? prop : { ...prop, status: 'unrecorded' });
    });
    const proxy = this.#trace.nodes.get(value.ref ?? 0);
    for (const [name, property] of proxy?.properties ?? []) {
      const held = lastUntil(property.values, Math.max(this.#seenAt, fact.at));
      if (!held || /^(\$\$|Symbol\()/.test(name)) continue;
      const old = given.props.get(name);
      const isListed = old !== undefined && old !== before.get(name);
      if (this.#isEndUnknown) {
        if (isListed && !sameValue(old.value, held.value)) old.status = 'stale';
      } else if (!isUnset(held.value)) {
        const reads = [...read.reads, property];
        const since = Math.max(read.since, held.at);
        given.props.set(name, { ...blank(name, site), ...read, value: held.value, reads, since });
      } else if (isListed) {
        const earlier = before.get(name);
        if (earlier) given.props.set(name, earlier);
        else given.props.delete(name);
      }
    }
  }

  #forward(
    given: Given,
    site: Site | undefined,
    { of, without }: NonNullable<PropFact['rest']>,
    hops: number,
  ): void {
    const { props, unlisted, hider } = this.#givenTo(of, hops + 1);
    if (unlisted) hide(given, unlisted, hider, without);
    // Of an owner that outlived it, a checkpoint has only later values.
    const isLater = this.#isEndUnknown && of.destroyedAt !== this.#instance.destroyedAt;
    for (const prop of [...props.values()]) {
      if (without.includes(prop.name)) continue;
      const through = site ? [...prop.through, site] : prop.through;
      const passed = { ...prop, isBound: false, through };
      const isLost = isLater && prop.reads.length > 0;
      given.props.set(prop.name, isLost ? unknown(passed, 'unrecorded') : passed);
    }
  }

  /** A prop with its default, and with what the component has assigned to it. */
  #declared(name: string, given: Prop | undefined, fact: PropFact): Prop | undefined {
    const isMissing = !given || (given.value !== undefined && isUndefined(given.value));
    const fallback = this.#defaultOf(fact);
    let prop = given;
    if (isMissing && !isUndefined(fallback)) {
      prop = { ...(given ?? blank(name, undefined)), from: 'default' };
      prop.status = given?.status ?? 'current';
      prop.value = fallback;
      if (fallback === undefined || isUnset(fallback)) prop = unknown(prop, 'unrecorded');
    }
    const [holder] = fact.holders;
    const held = holder && lastUntil(holder.values, this.#at);
    if (!held || isUnset(held.value)) return prop;
    const ranAt = lastRanAt(holder, this.#at);
    const change = lastUntil(holder.changes, this.#at);
    const isAssigned = change?.by.type === 'write' && change.at > ranAt;
    const { value } = held;
    // With no write, a package's derived has what it was given.
    if (prop?.value !== undefined && (isShallow(value) || isShallow(prop.value))) {
      if (!isAssigned && fact.holders.every(({ writes }) => writes.length === 0)) return prop;
    }
    if (sameValue(value, prop ? prop.value : UNDEFINED)) {
      return prop && isAssigned ? { ...prop, from: 'child' } : prop;
    }
    // Svelte drops an override when the parent's value changes, and does so at the next read.
    const heldAt = Math.max(held.at, ranAt);
    if (prop && prop.since > heldAt && hasChanged([holder], heldAt, this.#at)) return prop;
    const isWritten = fact.holders.some(
      (signal) => lastUntil(signal.changes, this.#at)?.by.type === 'write',
    );
    // Legacy code does not go back to a default once the parent has given a value.
    if (given && isMissing && isUndefined(value) && !isWritten) return given;
    const status = prop?.status === 'stale' ? 'stale' : 'current';
    // Two previews of one object differ if it was changed in place between them.
    const differs = prop?.value !== undefined && !mayBeOneObject(value, prop.value);
    const from = isWritten || differs || !prop ? 'child' : prop.from;
    return { ...(prop ?? blank(name, undefined)), value, status, from };
  }

  /** With what has since been written to the properties of the proxies in its value. */
  #fresh(prop: Prop): Prop {
    const { value, since } = prop;
    if (!isComposite(value) || this.#isEndUnknown) return prop;
    const holder = { ...this.#instance, values: [{ value, at: -Infinity }] };
    return { ...prop, value: valueAt(this.#trace, holder, Math.max(this.#seenAt, since)) };
  }
}

/** The moment before the update that ended an instance, whose writes it never showed. */
function lastSeenAt({ updates }: Trace, { createdAt, destroyedAt, endedInGap }: TraceNode): Moment {
  const update = lastUntil(updates, destroyedAt);
  const before = update && (endedInGap ? update.endAt : update.at - 1);
  return before !== undefined && before >= createdAt ? before : destroyedAt;
}

function blank(name: string, site: Site | undefined): Prop {
  const unread = { value: undefined, status: 'unread', reads: NONE, since: -1 } as const;
  return { name, ...unread, from: 'parent', isBound: false, site, through: NONE };
}

function unknown(prop: Prop, status: 'unread' | 'unrecorded'): Prop {
  return { ...prop, value: undefined, status };
}

/** A spread that may give any prop comes after those so far, and may replace them. */
function hide(
  given: Given,
  status: 'unread' | 'unrecorded',
  hider: Site | undefined,
  spared: readonly string[] = NONE,
): void {
  given.hider = given.unlisted ? undefined : hider;
  given.unlisted = status;
  for (const [name, { site }] of given.props) {
    if (spared.includes(name)) continue;
    given.props.set(name, { ...blank(name, status === 'unread' ? site : undefined), status });
  }
}

function isLeaf(value: Value | undefined, type: string): boolean {
  return typeof value === 'object' && value?.type === type;
}

function isUndefined(value: Value | undefined): boolean {
  return isLeaf(value, 'undefined');
}

function mayBeOneObject(a: Value, b: Value): boolean {
  if (isComposite(a) && isComposite(b)) return a.ref === b.ref;
  return isLeaf(a, 'date') && isLeaf(b, 'date');
}
