import { factSites, factTexts, hasFact } from '../facts.ts';
import { lastUntil } from '../../model/history.ts';
import { isProperty, pathOf, siteOf } from '../../model/names.ts';
import type { Trace } from '../../model/trace.ts';
import type { Read, Site, TraceNode } from '../../model/types.ts';
import { indexOf } from '../../model/node-index.ts';
import { upstreamOf } from './paths.ts';
import { reason, type Labelled } from './reason.ts';
import { givenTo, proxyIn, scoped, signalsNamedAt } from './references.ts';
import type { Scoped } from './references.ts';
import { readText, subjectText, type Evidence, type Search } from './search.ts';

/** The sites whose values some code uses, each with whether that is sure. */
interface Inputs extends Scoped {
  reader: TraceNode;
  used: Map<Site, boolean>;
}

/** A read whose value gets to a reader. */
interface Copy {
  read: Read;
  reader: TraceNode;
  /** Where the value was taken, in the reader's own code. */
  site: Site;
  keeper: string | undefined;
  isSure: boolean;
}

/** Reads at set-up whose value the plugin has followed to the code of the reaction. */
export function setupReads(search: Search, hasNeverRead: boolean): Evidence {
  const { trace, reaction, signal, at, readers, carries } = search;
  const inputs = readers.flatMap((reader) =>
    reader.site ? inputsOf(trace, reader, scoped(reader.site, reader.component)) : [],
  );
  const holders = holdersOf(search);
  // A variable that was given the object itself still sees the object's properties change.
  const wasReplaced = ({ node, at: readAt }: Read): boolean =>
    holders.has(node) && proxyIn(trace, node, readAt) !== proxyIn(trace, node, at);
  const copies = new Map<string, Copy>();
  for (const read of search.reads) {
    if (read.mode === 'tracked' || read.at > at) continue;
    if (!carries(read.node) && !wasReplaced(read)) continue;
    for (const input of inputs) {
      const copy = copyOf(search, read, input);
      const key = `${copy?.site.id} ${copy?.keeper}`;
      if (copy && !copies.get(key)?.isSure) copies.set(key, copy);
    }
  }
  const evidence: Evidence = { reasons: [], suspects: [] };
  for (const { read, reader, site, keeper, isSure } of copies.values()) {
    if (!isSure) {
      evidence.suspects.push(['may use this read', site]);
      continue;
    }
    const when = read.by ? `as \`${read.by.name}\` was set up` : 'as its module loaded';
    const value = keeper ? `\`${keeper}\`, which` : 'a value that';
    const start = hasNeverRead ? `It never read ${readText(search, signal)}. ` : '';
    const message = `${start}${subjectText(search, reader)} uses ${value} was computed from ${readText(search, read.node)} once, ${when}, and does not follow later writes.`;
    const places: Labelled[] = [
      ['read once', site],
      [hasNeverRead ? 'never read here' : 'used here', siteOf(reaction, at)],
      ['read inside that call', read.site === site ? undefined : read.site],
    ];
    evidence.reasons.push(reason('read-at-setup', read, message, ...places));
  }
  return evidence;
}

/** The signals that a property is reached through. */
function holdersOf({ trace, signal, at }: Search): Set<TraceNode> {
  const found = new Set([signal]);
  // The set grows on the way.
  for (const node of found) {
    const proxy = isProperty(node) ? node.parent : undefined;
    for (const holder of proxy?.holders ?? []) {
      if (proxyIn(trace, holder, at) === proxy) found.add(holder);
    }
  }
  return found;
}

/** Those of a reaction's own code, and of the tags that give it its props. */
export function inputsOf(trace: Trace, reader: TraceNode, start: Scoped): Inputs[] {
  const found: Inputs[] = [];
  const places = new Map([['', { place: start, isSure: true }]]);
  // The map grows on the way.
  for (const { place, isSure } of places.values()) {
    const used = new Map<Site, boolean>();
    for (const site of factSites(trace, place.site, 'may-use')) used.set(site, false);
    for (const site of factSites(trace, place.site, 'uses')) used.set(site, isSure);
    if (used.size > 0 || !hasInputs(trace, place.site)) found.push({ ...place, reader, used });
    const taken = factTexts(place.site, 'takes');
    for (const prop of [...taken, ...factTexts(place.site, 'may-take')]) {
      const given = givenTo(trace, place, prop);
      const next = given && { place: given, isSure: isSure && taken.includes(prop) };
      if (next) places.set(`${given.site.id} ${given.instance?.id} ${next.isSure}`, next);
    }
  }
  return found;
}

/** A library has no facts, and a trace from an older release lacks these. */
function hasInputs(trace: Trace, { module }: Site): boolean {
  return hasFact(trace.sites.get(module.base), 'has-inputs');
}

function copyOf(search: Search, read: Read, inputs: Inputs): Copy | undefined {
  const { trace } = search;
  const { reader, instance, used } = inputs;
  const { site: inner, mode, by } = read;
  const origin = callBehind(trace, read, used);
  const outer = origin ?? inner;
  const isOwn = mode === 'setup' && by !== undefined && by === instance;
  const isAtLoad = mode === 'outside' && hasFact(outer, 'top-level');
  if (!inner || !outer || (mode === 'setup' ? !isOwn : by && by.component !== instance)) {
    return undefined;
  }
  if (!hasInputs(trace, inputs.site)) {
    return isOwn ? { read, reader, site: outer, keeper: undefined, isSure: false } : undefined;
  }
  const uses = (site: Site): [Site, boolean][] =>
    [...used].filter(([each]) => each === site || factSites(trace, each, 'part-of')[0] === site);
  const [direct] = uses(inner)
    .flatMap(([site, isSure]): [Site, boolean][] => {
      const fits = site === inner || isOfPart(trace, read, { site, instance });
      return fits === false ? [] : [[site, isSure && fits === true]];
    })
    .sort(([, a], [, b]) => Number(b) - Number(a));
  const [caller] = origin ? uses(origin) : [];
  // A function that makes a reaction has variables of its own each time that it is called.
  const isFactory = origin !== undefined && origin === reader.origin;
  let isSure: boolean;
  if (direct && (!origin || caller || isFactory)) {
    isSure = direct[1] && (!isFactory || isOnlyOneMade(trace, reader));
  } else if (caller && (hasFact(inner, 'result') || !hasInputs(trace, inner))) {
    const isOpaque = caller[0] === origin && !hasFact(origin, 'followed');
    isSure = caller[1] && isOpaque && isReturnedTo(inner, caller[0], used);
  } else return undefined;
  const sites = [caller?.[0], direct?.[0]];
  const keepers = new Set(factTexts(sites.find(Boolean), 'copied-to'));
  const states = sites.flatMap((site) => factSites(trace, site, 'first-value-of'));
  return {
    read,
    reader,
    site:
      caller && (!direct || hasFact(origin, 'followed') || hasFact(inner, 'returned'))
        ? outer
        : inner,
    keeper: keepers.size === 1 ? [...keepers][0] : undefined,
    isSure: isSure && (isOwn || isAtLoad) && !isRefreshed(search, states),
  };
}

/** The outermost call that led to a read. In `$state(…)`, the trace has the declaration instead. */
function callBehind(trace: Trace, { site, origin }: Read, used: Inputs['used']): Site | undefined {
  const inside = [...used.keys()].filter((each) =>
    factSites(trace, each, 'first-value-of').some((state) => state === origin),
  );
  const calls = inside.filter((each) => each.role === 'call' && each !== site);
  if (site && inside.includes(site)) return calls.find((call) => hasFact(call, 'followed'));
  return calls.length === 1 ? calls[0] : origin;
}

/** Whether a read is a part of the result of this very call, or of one among its arguments. */
function isReturnedTo(read: Site, call: Site, used: Inputs['used']): boolean {
  const keepers = factTexts(call, 'copied-to');
  const isBeside = (site: Site): boolean =>
    site === call || factTexts(site, 'copied-to').some((keeper) => keepers.includes(keeper));
  // A getter is called by reading its key.
  const callees = [...used]
    .filter(([site, isSure]) => isSure && isBeside(site))
    .flatMap(([site]) =>
      site.role === 'read'
        ? factTexts(site, 'takes-part').flatMap((path) => path.split('.').slice(1))
        : factTexts(site, 'callee'),
    );
  return factTexts(read, 'result').some((name) => callees.includes(name));
}

function isOnlyOneMade(trace: Trace, node: TraceNode): boolean {
  const others = (node.site && indexOf(trace).bySite.get(node.site)) ?? [];
  return !others.some(
    (other) => other !== node && other.component === node.component && other.origin === node.origin,
  );
}

/** Whether a read at a pattern or a spread is one for this key. Unset if that is not known. */
function isOfPart(trace: Trace, { node, at }: Read, part: Scoped): boolean | undefined {
  const path = signalsNamedAt(trace, part, at);
  if (path.includes(node)) return true;
  const [key] = factTexts(part.site, 'key');
  // A class declares the getter of each `$state` field under the field's own name.
  const field = /^[^.]+\.([^.]+)$/.exec(node.site?.name ?? '')?.[1];
  const own = node.role === 'property' ? node.name : field;
  if (key === undefined || own === undefined) return undefined;
  return own === key;
}

/** Whether the app has put newer values in state that started as the copy. */
function isRefreshed({ reaction, signal, at }: Search, states: Site[]): boolean {
  if (states.length === 0) return false;
  const [changed] = [...upstreamOf(signal, at).keys()]
    .flatMap(({ writes }) => lastUntil(writes, at) ?? [])
    .sort((a, b) => b.at - a.at);
  return [...upstreamOf(reaction, at).keys()].some((node) => {
    const { site } = pathOf(node, at).root;
    if (!site || !states.includes(site)) return false;
    // What the user typed into a draft has nothing to do with the signal.
    return node.writes.some(
      (write) =>
        write.at <= Math.max(at, changed?.update.endAt ?? at) &&
        (write.actor !== 'event' || write.update === changed?.update),
    );
  });
}
