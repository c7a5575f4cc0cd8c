import { BOUND } from '../format/prop-marks.ts';
import { isComposite, isUnset, UNDEFINED, type Value } from '../format/value.ts';
import { interactionOf } from '../model/contexts.ts';
import { countUntil, lastUntil, recordedValueAt } from '../model/history.ts';
import { isInPackage } from '../model/libraries.ts';
import { indexOf } from '../model/node-index.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, Site, TraceNode, Write } from '../model/types.ts';
import { hasFact } from './facts.ts';
import { propsOf } from './props.ts';
import { lineageOf } from './why-not/references.ts';

/** A time in which a child had its own value of a prop, and the state behind that prop had another. */
export interface Divergence {
  child: TraceNode;
  prop: string;
  /** The signals in which the child keeps its value. */
  holders: readonly TraceNode[];
  /** The first and the last of the child's assignments. */
  write: Write;
  last: Write;
  /** The last moment of it. */
  until: Moment;
  /** The attribute that gives the prop. */
  attribute: Site;
  /**
   * Why the assignment went no further:
   * - `attribute`: that has no `bind:`
   * - `chain`: the same, and it passes on a prop that was bound further up
   * - `declaration`: it has, and the child's prop is not `$bindable`
   * - `spread`: it has, and `spread` passes it on among rest props
   */
  breaksAt: 'attribute' | 'chain' | 'declaration' | 'spread';
  spread: Site | undefined;
  /** Unset if nothing assigns that state, so that it has no signal, or if a binding hides it. */
  state: TraceNode | undefined;
  /** What the parent gave. */
  given: Value | undefined;
}

const OWN_STATE = new Set(['state', 'raw', 'legacy', 'property', 'store']);

/** Leaves out each attribute whose parent has been seen to catch up, or has the code to do so. */
export function* divergencesOf(trace: Trace): Generator<void, Divergence[]> {
  const found: Divergence[] = [];
  const controlled = new Set<Site>();
  for (const instances of indexOf(trace).children.values()) {
    for (const child of instances) {
      for (const [subject, facts] of trace.props.of(child)?.facts ?? []) {
        const holders = facts.at(-1)?.holders ?? [];
        if (holders.every(({ writes }) => writes.length === 0)) continue;
        const prop = String(subject).replace('declares ', '');
        for (const [divergence, writes] of stretchesOf(trace, child, prop, holders)) {
          if (catchesUp(trace, divergence, writes)) controlled.add(divergence.attribute);
          else if (isCertain(trace, divergence)) found.push(divergence);
        }
        yield;
      }
    }
  }
  return found.filter(({ attribute }) => !controlled.has(attribute));
}

/** The child's assignments, in one group for each value of the parent's. */
function* stretchesOf(
  trace: Trace,
  child: TraceNode,
  prop: string,
  holders: readonly TraceNode[],
): Generator<[Divergence, Write[]]> {
  const all = holders
    .flatMap(({ writes }) => writes)
    .filter(({ sameObject, fork, actor }) => !sameObject && !fork && actor !== 'teardown')
    .filter(({ site, actor }) => site !== undefined || actor !== 'run')
    .sort((a, b) => a.at - b.at);
  const runs = holders[0]?.runs ?? [];
  for (let i = 0, write; (write = all[i]);) {
    const link = linkOf(trace, child, prop, write.at);
    const later = link?.state?.values ?? runs;
    const next = later[countUntil(later, write.at)]?.at ?? Infinity;
    const until = Math.min(next - 1, child.destroyedAt - 1, trace.end);
    const writes = all.slice(i, Math.max(i + 1, countUntil(all, until)));
    i += writes.length;
    const last = writes.at(-1) ?? write;
    if (link) yield [{ child, prop, holders, write, last, until, ...link }, writes];
  }
}

type Link = Pick<Divergence, 'attribute' | 'breaksAt' | 'spread' | 'state' | 'given'>;

function linkOf(trace: Trace, child: TraceNode, prop: string, at: Moment): Link | undefined {
  const found = propsOf(trace, child, at - 1)?.props.find(({ name }) => name === prop);
  const attribute = found?.site;
  const tagged = attribute && instanceOf(trace, child, attribute);
  if (!attribute || !tagged || attribute.module.library) return undefined;
  const fact = trace.props.factAt(tagged, attribute.id, at);
  const read = fact?.reads.at(-1);
  const isItsValue = read && isAlike(fact?.value, recordedValueAt(read, fact?.at));
  const state = isItsValue && isAssignable(read) ? read : undefined;
  const [spread] = found.through;
  const given = state ? recordedValueAt(state, at) : fact?.value;
  const link = { attribute, spread, state, given };
  if (attribute.name.startsWith(BOUND)) {
    return { ...link, breaksAt: spread ? 'spread' : 'declaration' };
  }
  if (hasFact(attribute, 'never-assigned')) return { ...link, breaksAt: 'attribute' };
  if (!state || !hasFact(attribute, 'bindable')) return undefined;
  const parent = [...lineageOf(tagged)].find(
    (one) => one !== tagged && one.site?.module === attribute.module,
  );
  const above = parent && propsOf(trace, parent, at)?.props;
  const passed = above?.filter(({ reads }) => reads.at(-1) === state) ?? [];
  if (passed.length === 0 || state.site?.module === attribute.module) {
    return { ...link, breaksAt: 'attribute' };
  }
  // What a component was itself given with no binding is not its own to change.
  return passed.some(({ isBound }) => isBound) ? { ...link, breaksAt: 'chain' } : undefined;
}

function isAssignable(node: TraceNode): boolean {
  if (node.kit || isInPackage(node)) return false;
  if (node.kind === 'state') return OWN_STATE.has(node.role);
  return (node.role === 'derived' || node.role === 'prop') && node.writes.length > 0;
}

/** The instance whose tag has an attribute. */
function instanceOf({ props }: Trace, child: TraceNode, { id }: Site): TraceNode | undefined {
  return [...lineageOf(child)].find((instance) => {
    const { tag = 0, parts = 0 } = props.of(instance) ?? {};
    return tag < id && id <= tag + parts;
  });
}

function catchesUp(trace: Trace, divergence: Divergence, writes: Write[]): boolean {
  const { attribute, state, last, write } = divergence;
  if (hasFact(attribute, 'handed-back')) return true;
  const changes = state?.changes ?? [];
  const next = changes[countUntil(changes, write.at)];
  const interactions = new Set(writes.map(interactionOf));
  const isTogether = [lastUntil(changes, write.at), next].some((change) => {
    const interaction = change && interactionOf(change.by);
    return interaction && interaction.kind !== 'load' && interactions.has(interaction);
  });
  if (isTogether) return true;
  if (!next || !isAlike(next.value, last.to)) return false;
  // Text cannot have become the same by chance, so the parent has a way to get it, such as a form.
  return (typeof last.to === 'string' && last.to !== '') || hasCallback(trace, divergence);
}

/** Whether it is known that the parent's value differed, and that no news is on its way. */
function isCertain(trace: Trace, divergence: Divergence): boolean {
  const { write, last, until, given, holders } = divergence;
  if (trace.gaps.some(({ at }) => at > write.at && at <= until + 1)) return false;
  if (write.equal && write === last) return false;
  // A component may fill in a value that it was not given, as it starts.
  const isDefault = last.parent?.type === 'run' && last.parent.ordinal === 1;
  if (isDefault && isAlike(given, UNDEFINED) && hasCallback(trace, divergence)) return false;
  const wasOther = ({ to, at }: Write): boolean =>
    at >= write.at && at <= last.at && !isAlike(to, given);
  if (!holders.some(({ writes }) => writes.some(wasOther))) return false;
  const { requests = [], steps = [] } = interactionOf(last) ?? {};
  const isWaiting = [...requests, ...steps].some(
    ({ request, step }) => (request ?? step)?.endAt === Infinity,
  );
  return !isWaiting || !hasCallback(trace, divergence);
}

function hasCallback(trace: Trace, { child, attribute, last }: Divergence): boolean {
  const tagged = instanceOf(trace, child, attribute) ?? child;
  return (propsOf(trace, tagged, last.at)?.props ?? []).some(
    ({ name, value }) =>
      name !== 'children' && typeof value === 'object' && value?.type === 'function',
  );
}

/** By content: a child's copy of a list is another proxy. */
export function isAlike(a: Value | undefined, b: Value | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  if (isComposite(a) && isComposite(b) && a.ref && a.ref === b.ref) return true;
  const text = (value: Value): string =>
    JSON.stringify(isUnset(value) ? UNDEFINED : value, (key, part: unknown) =>
      key === 'ref' ? undefined : part,
    );
  return text(a) === text(b);
}
