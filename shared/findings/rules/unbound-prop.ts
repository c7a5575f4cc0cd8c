import { factSites, factTexts, hasFact } from '../../analysis/facts.ts';
import { addTo } from '../../analysis/groups.ts';
import { capitalised, code, named, reactionText, shown } from '../../analysis/phrases.ts';
import { divergencesOf, isAlike, type Divergence } from '../../analysis/unbound-props.ts';
import { lineageOf } from '../../analysis/why-not/references.ts';
import { countUntil, dependenciesAt, isDestroyedAt } from '../../model/history.ts';
import { siteOf } from '../../model/names.ts';
import { indexOf } from '../../model/node-index.ts';
import { each, type Work } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type {
  Dependency,
  Entry,
  Mark,
  Moment,
  Read,
  Site,
  TraceNode,
  Write,
} from '../../model/types.ts';
import type { Occurrence, Rule } from '../types.ts';

/** What came of the parent's old value. */
interface Harm {
  sentence: string;
  place: [label: string, site: Site | undefined];
  entry?: Entry;
}

interface Uses {
  readers: Map<TraceNode, TraceNode[]>;
  reads: Map<TraceNode, Read[]>;
}

export const unboundProp: Rule = {
  name: 'unbound-prop',
  *check(trace) {
    const fields = trace.marks.filter(({ name }) => name === 'form-field');
    for (const [divergence, harm] of yield* unboundProps(trace))
      yield describe(trace, divergence, harm, fields);
  },
};

/** The divergences that are mistakes: the parent meant to bind, or went on to use its old value. */
export function* unboundProps(trace: Trace): Work<[Divergence, Harm | undefined][]> {
  const divergences = yield* divergencesOf(trace);
  if (divergences.length === 0) return [];
  const uses = yield* usesIn(trace);
  const found: [Divergence, Harm | undefined][] = [];
  for (const divergence of divergences) {
    const harm = divergence.state ? harmOf(divergence, uses) : useOf(trace, divergence);
    if (harm || divergence.breaksAt !== 'attribute') found.push([divergence, harm]);
    yield;
  }
  return found;
}

function* usesIn(trace: Trace): Work<Uses> {
  const uses: Uses = { readers: new Map(), reads: new Map() };
  yield* each(indexOf(trace).reactions, (reaction) => {
    for (const { list } of reaction.dependencies) {
      for (const { node } of list) {
        if (uses.readers.get(node)?.at(-1) !== reaction) addTo(uses.readers, node, reaction);
      }
    }
  });
  yield* each(trace.reads, (read) => {
    if (read.mode === 'outside' && read.site) addTo(uses.reads, read.node, read);
  });
  return uses;
}

/** State with no signal is never seen to be read, and every use of it gets its first value. */
function useOf(trace: Trace, { attribute }: Divergence): Harm | undefined {
  const [use] = factSites(trace, attribute, 'also-used');
  const sentence = `Nothing else assigns it, so line ${use?.location.line} always gets that value.`;
  return use && { sentence, place: ['has the old value', use] };
}

function harmOf(divergence: Divergence, uses: Uses): Harm | undefined {
  const { state, write, until, attribute, holders, given } = divergence;
  if (!state) return undefined;
  const differsAt = (at: Moment): boolean => !isAlike(assignedAt(holders, at)?.to, given);
  for (const at of [Math.min(write.update.endAt, until), until].filter(differsAt)) {
    const { node: reader, site } = followerOf(divergence, at, uses) ?? {};
    if (!reader) continue;
    // Neighbouring markup is one node, so only the read has the line.
    const sentence =
      reader.kind === 'template'
        ? `The markup${site ? ` on line ${site.location.line}` : ''} still shows the old value.`
        : `${capitalised(reactionText(reader))} still goes by the old value.`;
    return { sentence, place: ['has the old value', site ?? reader.site] };
  }
  const during = <T extends Entry>(entries: readonly T[]): T[] =>
    entries
      .slice(countUntil(entries, write.update.endAt), countUntil(entries, until))
      .filter(({ at }) => differsAt(at));
  // A library that reads the prop, as the child's own code does, has no site of the user's.
  const read = during(uses.reads.get(state) ?? []).find(
    ({ site }) => site && !site.module.library && !isWithin(site, attribute),
  );
  if (read) {
    const sentence = `Line ${read.site?.location.line} then read that old value.`;
    return { sentence, place: ['read the old value', read.site], entry: read };
  }
  const ignored = during(state.writes).find(({ equal }) => equal);
  const sentence = 'So assigning that value again did not reach the child.';
  return ignored && { sentence, place: ['assigned in vain', ignored.site], entry: ignored };
}

function assignedAt(holders: readonly TraceNode[], at: Moment): Write | undefined {
  return holders
    .flatMap(({ writes }) => writes[countUntil(writes, at) - 1] ?? [])
    .sort((a, b) => b.at - a.at)[0];
}

function isWithin({ location, module }: Site, attribute: Site): boolean {
  const { location: start, end = start } = attribute;
  const isPast = location.line - start.line || location.column - start.column;
  const isBefore = end.line - location.line || end.column - location.column;
  return module === attribute.module && isPast >= 0 && isBefore >= 0;
}

/** Markup, or else an effect, that depends on the parent's state other than by way of the child's prop. */
function followerOf(divergence: Divergence, at: Moment, { readers }: Uses): Dependency | undefined {
  const { state, holders, child, attribute } = divergence;
  const reached = new Set(state ? [state] : []);
  let effect: Dependency | undefined;
  // The set grows on the way.
  for (const node of reached) {
    for (const reader of readers.get(node) ?? []) {
      if (holders.includes(reader) || isDestroyedAt(reader, at)) continue;
      const edge = dependenciesAt(reader, at).find((dependency) => dependency.node === node);
      if (!edge || (edge.site && isWithin(edge.site, attribute))) continue;
      if (reader.kind === 'derived') reached.add(reader);
      else if (!reader.site || reader.role === 'inspect') continue;
      else if (reader.site.module !== attribute.module && lineageOf(reader.component).has(child))
        continue;
      else if (reader.kind === 'template') return { node: reader, site: edge.site };
      else effect ??= { node: reader, site: reader.site };
    }
  }
  return effect;
}

/** Whether the value came from a form's named field, or the child went on to put it in one. */
function isInForm(fields: Mark[], child: TraceNode, { at, event, update }: Write): boolean {
  const isEdit = event?.type === 'input' || event?.type === 'change';
  const edited = fields.findLast((mark) => mark.at < at && !mark.node);
  if (isEdit && edited?.data === true) return true;
  return fields
    .slice(countUntil(fields, at), countUntil(fields, update.endAt))
    .some(({ node }) => lineageOf(node?.component).has(child));
}

function describe(
  trace: Trace,
  divergence: Divergence,
  harm: Harm | undefined,
  fields: Mark[],
): Occurrence {
  const { child, prop, holders, write, last, state, attribute, spread, breaksAt } = divergence;
  const [constant] = factSites(trace, attribute, 'never-assigned');
  const told = isAlike(write.to, divergence.given) ? last : write;
  const declared = holders.find(({ site }) => site)?.site;
  const [path = prop] = factTexts(attribute, 'bindable');
  const binding = code(path === prop ? `bind:${prop}` : `bind:${prop}={${path}}`);
  const bindable = code(`${prop} = $bindable()`);
  const spreader = spread
    ? code(spread.location.file.replace(/.*\//, ''))
    : 'the component that has the spread';
  const passOn = `declare ${bindable} in ${spreader}, and pass it on with ${code(`bind:${prop}`)}`;
  const isConst = hasFact(constant, 'const');
  const isLibrarys = declared?.module.library ?? false;
  const unbound = {
    reason: 'the tag does not bind it',
    fix: `${isConst ? `Declare ${code(path)} with \`let\`, and write` : 'Write'} ${binding}${spread ? `. Then ${passOn}` : ''}. The child's prop must be \`$bindable\`.`,
    places: [['not bound', attribute]] satisfies Occurrence['places'],
  };
  const { reason, fix, places } = {
    attribute: unbound,
    chain: unbound,
    declaration: {
      reason: 'the prop is not `$bindable`, so `bind:` does nothing',
      fix: isLibrarys
        ? `${named(child)} does not let this prop be bound. Take its new value from a callback.`
        : `Declare it as ${bindable} in ${named(child)}. A default goes between the brackets.`,
      places: [['not bindable', declared]] satisfies Occurrence['places'],
    },
    spread: {
      reason: 'the binding ends at a spread of rest props',
      fix: `A spread passes on values only: ${passOn}.`,
      places: [['drops the binding', spread]] satisfies Occurrence['places'],
    },
  }[breaksAt];
  const name = state ? named(state, write.at) : constant && code(constant.name);
  const outcome = name ? `${name} stayed ${shown(divergence.given)}` : 'the parent was not told';
  // A form can take the value of a field that has a name, with no binding.
  const mayBeSubmitted = breaksAt === 'attribute' && isInForm(fields, child, told);
  return {
    severity: mayBeSubmitted ? 'hint' : 'warning',
    message:
      `${named(child)} assigned ${shown(told.to)} to its prop ${code(prop)}, and ${outcome}: ${reason}.` +
      (harm ? ` ${harm.sentence}` : ''),
    fix: mayBeSubmitted
      ? `${fix} If a form reads the field by its \`name\`, leave it as it is.`
      : fix,
    node: state ?? write.node,
    places: [
      ...places,
      ['passed', attribute],
      ['assigned', told.site],
      ['declared', state ? siteOf(state, write.at) : constant],
      ...(harm ? [harm.place] : []),
    ],
    evidence: [told, ...(harm?.entry ? [harm.entry] : [])],
  };
}
