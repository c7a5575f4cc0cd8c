import { LOAD, LOAD_INPUT } from '../format/kit-marks.ts';
import { INTERNAL } from '../format/roles.ts';
import { siteAt } from '../model/code.ts';
import { collectionOf } from '../model/collections.ts';
import { isDestroyedAt } from '../model/history.ts';
import { isLibrary } from '../model/libraries.ts';
import { isProperty, locationOf, locationText, nameOf, siteOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, TraceNode } from '../model/types.ts';
import { collectionLabel, collectionName } from './collection-names.ts';
import { tracedCalls } from './dependency-report.ts';
import { labelOf, whichText } from './labels.ts';
import { roleText } from './wording.ts';

/** One thing in the source, with a node for each of its instances, oldest first. */
export type Instances = [TraceNode, ...TraceNode[]];

/** A name that fits nothing, or several things. The message has a line for each candidate. */
export class LookupError extends Error {
  override name = 'LookupError';
  readonly lines: string[];

  constructor(problem: string, candidates: Instances[]) {
    const lines = [problem, ...candidates.slice(0, MAX_LISTED).map(candidateText)];
    if (candidates.length > MAX_LISTED) lines.push(`  and ${candidates.length - MAX_LISTED} more`);
    super(lines.join('\n'));
    this.lines = lines;
  }
}

const MAX_LISTED = 20;
const CLASS = /^(\p{Lu}[\p{L}\p{N}_$]*|\[class\])\.#?/u;
const POSITION = /^(.+?):(\d+)(?::(\d+))?$/;

/**
 * Finds what the user means by a name, an `$inspect.trace` label, a template expression,
 * `file:line`, `file:line:column`, `name@file` or `#id`. Throws a `LookupError` if that is not
 * one thing. Of several things on one line, it takes the one that `prefer` picks.
 */
export function lookUp(trace: Trace, query: string, prefer = isReaction): Instances {
  const matches = matchesOf(trace, query);
  const [only, ...others] = POSITION.test(query) ? narrowed(matches, prefer) : matches;
  if (only && others.length === 0) return only;
  if (only) {
    const problem = `"${query}" fits several things. Name one by its position or its #id:`;
    throw new LookupError(problem, [only, ...others]);
  }
  const similar = search(trace, query.replace(/:\d+(:\d+)?$/, ''));
  const listed = similar.length > 0 ? similar : nearest(trace, query);
  const offer = listed.length > 0 ? ' These are the nearest:' : '';
  throw new LookupError(`Nothing in the trace is called "${query}".${offer}`, listed);
}

/** The same for something that can run. */
export function lookUpReaction(trace: Trace, query: string): Instances {
  const instances = lookUp(trace, query);
  if (isReaction(instances[0])) return instances;
  const problem = `"${query}" does not run. Name a derived, an effect or a template.`;
  throw new LookupError(problem, [instances]);
}

/** The same for something that has a value. */
export function lookUpSignal(trace: Trace, query: string): Instances {
  return lookUp(trace, query, ({ kind }) => kind === 'state' || kind === 'derived');
}

/** All that a query fits, by the first way of reading it that fits anything. */
export function matchesOf(trace: Trace, query: string): Instances[] {
  const text = query.trim();
  const byId = /^#\d+$/.test(text) ? trace.nodes.get(Number(text.slice(1))) : undefined;
  if (byId) return [[byId]];
  const nodes = findable(trace);
  if (!trace.code.hasKit) return matchesAmong(trace, nodes, text);
  // What a name found before SvelteKit's signals had their users' names, it still finds.
  const formers = new Map(
    nodes.flatMap((node) =>
      node.role === LOAD_INPUT ? [] : [[node.former ?? node, node] as const],
    ),
  );
  const before = matchesAmong(trace, [...formers.keys()], text);
  const named = nodes.filter(({ role }) => role !== INTERNAL);
  const whole = named.filter(({ kit, name }) => kit && text.startsWith(`${name}.`));
  const now =
    some(matchesAmong(trace, named, text)) ?? narrowed(grouped(whole), (node) => !isLibrary(node));
  const isUsers = before.some(([node]) => !isLibrary(node) && !formers.get(node)?.kit);
  const isExact = now.some(([node]) => nameOf(node) === text || node.kit);
  if (before.length === 0 || (!isUsers && isExact))
    return narrowed(now, ({ role }) => role !== LOAD_INPUT);
  return before.flatMap((group) => grouped(group.flatMap((node) => formers.get(node) ?? [])));
}

function matchesAmong(trace: Trace, nodes: TraceNode[], text: string): Instances[] {
  const among = (part: TraceNode[]): TraceNode[] | undefined =>
    byName(trace, part, text) ?? atPosition(part, text) ?? inFile(trace, part, text);
  // Names and lines are those of the code as it is. What a save took out is found only after it.
  const current = among(nodes.filter((node) => !isReplaced(node)));
  const wanted = new Set(current?.map(identityOf));
  const earlier = nodes.filter((node) => isReplaced(node) && wanted.has(identityOf(node)));
  const found = current ? [...earlier, ...current] : (among(nodes) ?? []);
  return narrowed(grouped(found), (node) => !isLibrary(node));
}

/** The instance that stands for the rest: the first in the code as it is at a moment. */
export function leading(instances: Instances, at: Moment = Infinity): TraceNode {
  const made = instances.filter(({ createdAt }) => createdAt <= at);
  return made.find((node) => !isReplaced(node, at)) ?? made.at(-1) ?? instances[0];
}

function isReplaced(node: TraceNode, at: Moment = Infinity): boolean {
  const site = siteOf(node);
  return site !== undefined && siteAt(site, at) !== site;
}

/** The things whose name or file has some text in it, in any case. */
export function search(trace: Trace, text: string): Instances[] {
  const wanted = text.toLowerCase();
  return grouped(findable(trace).filter(({ role }) => role !== INTERNAL))
    .filter((instances) => !instances.every((node) => isReplaced(node)))
    .filter(([node]) =>
      `${collectionLabel(node) ?? ''}\n${nameOf(node)} ${locationOf(node)?.file}`
        .toLowerCase()
        .includes(wanted),
    )
    .sort(([a], [b]) => rankOf(a) - rankOf(b));
}

export function isReaction({ kind }: TraceNode): boolean {
  return kind === 'derived' || kind === 'effect' || kind === 'template';
}

/** A checkpoint may list nodes that were over before the trace began, and only await collection. */
function findable({ created, start }: Trace): TraceNode[] {
  const isOver = (node: TraceNode): boolean =>
    node.runs.length + node.writes.length === 0 &&
    (isDestroyedAt(node, start) || isDestroyedAt(node.component, start));
  return created.filter(
    (node) =>
      node.kind !== 'object' &&
      ((node.former ?? node).role !== INTERNAL || node.inherited) &&
      !isOver(node),
  );
}

function rankOf(node: TraceNode): number {
  return Number(isLibrary(node)) * 2 + Number(isProperty(node) || node.kind === 'template');
}

function byName(trace: Trace, nodes: TraceNode[], text: string): TraceNode[] | undefined {
  // An expression that the compiler made a derived of has the name of its template.
  const named = nodes
    .filter(({ role }) => role !== 'expression')
    .map((node) => ({ node, name: nameOf(node) }));
  const where = (fits: (name: string, node: TraceNode) => boolean): TraceNode[] | undefined =>
    some(withoutParts(named.filter(({ name, node }) => fits(name, node)).map(({ node }) => node)));
  const braced = /^\{.*\}$/s.test(text) ? text : `{${text}}`;
  const capital = text.charAt(0).toUpperCase() + text.slice(1);
  const isCalled = (name: string): boolean =>
    name === text || name.replace(CLASS, '') === text || (text.includes('.') && name === capital);
  return (
    where((name) => name === text) ??
    some([
      ...new Set(
        tracedCalls(trace)
          .get(text)
          ?.flatMap(({ mark }) => mark.node ?? []),
      ),
    ]) ??
    aroundLabel(trace, nodes, text) ??
    where((name) => name.replace(CLASS, '') === text) ??
    where((name) => text.includes('.') && name === capital) ??
    where((name) => name === braced) ??
    where((name, { kind }) => kind !== 'state' && name.includes(braced)) ??
    some(
      nodes.filter(({ role, name }) => role === 'expression' && [text, braced].includes(name)),
    ) ??
    some(nodes.filter((node) => collectionOf(node) === node && isCalled(collectionName(node))))
  );
}

/** Before Svelte 5.34 signals have no labels, so all those of a collection have its name. */
function withoutParts(nodes: TraceNode[]): TraceNode[] {
  const found = new Set(nodes);
  return nodes.filter((node) => {
    const whole = collectionOf(node);
    return !whole || whole === node || !found.has(whole);
  });
}

/** A label whose calls are not in the trace is still among the sites. */
function aroundLabel({ sites }: Trace, nodes: TraceNode[], label: string): TraceNode[] | undefined {
  const found = [...sites.values()]
    .filter(({ role, name }) => role === 'trace' && name === label)
    .map((site) => siteAt(site, Infinity) ?? site)
    .flatMap(({ location }) => atPosition(nodes, `${location.file}:${location.line}`) ?? []);
  return some([...new Set(found.filter(isReaction))]);
}

function atPosition(nodes: TraceNode[], text: string): TraceNode[] | undefined {
  const [, file, lineText, column] = POSITION.exec(text) ?? [];
  if (file === undefined) return undefined;
  const line = Number(lineText);
  const placed = nodes.filter((node) => node.kind !== 'component' && !isProperty(node));
  const sites = inPath(placed, file).flatMap((node) => (node.site ? { node, ...node.site } : []));
  const onLine = sites.filter(({ location }) => location.line === line);
  const exact = onLine.filter(({ location }) => location.column === Number(column));
  const around = sites.filter(
    ({ location, end }) => location.line < line && end && end.line >= line,
  );
  const innermost = around.reduce((last, { location }) => Math.max(last, location.line), 0);
  const inner = around.filter(({ location }) => location.line === innermost);
  // A file has one load, whose end is not recorded.
  const loads = sites.filter(({ role }) => role === LOAD);
  const found = (some(exact) ?? some(onLine) ?? some(inner) ?? loads).map(({ node }) => node);
  return some(found.filter(({ role }) => role !== 'expression')) ?? some(found);
}

function inFile(trace: Trace, nodes: TraceNode[], text: string): TraceNode[] | undefined {
  const [, name, file] = /^(.+)@([^@]+)$/.exec(text) ?? [];
  return name && file ? byName(trace, inPath(nodes, file), name) : undefined;
}

/** A path fits from any folder on, and the whole of it fits best. */
function inPath(nodes: TraceNode[], path: string): TraceNode[] {
  const wanted = path.replaceAll('\\', '/').replace(/^\.\//, '');
  const where = (fits: (file: string) => boolean): TraceNode[] | undefined =>
    some(nodes.filter((node) => fits(locationOf(node)?.file ?? '\0')));
  return (
    where((file) => file === wanted) ??
    where((file) => file.endsWith(`/${wanted}`)) ??
    where((file) => wanted.endsWith(`/${file}`)) ??
    []
  );
}

function some<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

function narrowed(groups: Instances[], fits: (node: TraceNode) => boolean): Instances[] {
  return some(groups.filter(([node]) => fits(node))) ?? groups;
}

/** The same for every instance of one thing in the source, across saves too. */
function identityOf(node: TraceNode): string {
  const site = siteOf(node);
  const { location } = (site && siteAt(site, Infinity)) ?? site ?? {};
  return [node.role, nameOf(node), locationText(location)].join('\n');
}

export function grouped(nodes: Iterable<TraceNode>): Instances[] {
  const groups = new Map<string, Instances>();
  for (const node of nodes) {
    const key = identityOf(node);
    const group = groups.get(key);
    if (group) group.push(node);
    else groups.set(key, [node]);
  }
  return [...groups.values()];
}

/** By the pairs of letters that they share with the query, so that a typing slip comes first. */
function nearest(trace: Trace, query: string): Instances[] {
  const text = query.toLowerCase().slice(0, 100);
  const pairs = Array.from({ length: text.length - 1 }, (_, i) => text.slice(i, i + 2));
  return search(trace, '')
    .map((group) => {
      const name = offeredName(group[0]).toLowerCase();
      const shared = pairs.filter((pair) => name.includes(pair)).length;
      return { group, score: shared / (name.length + text.length) };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_LISTED / 2)
    .map(({ group }) => group);
}

function offeredName(node: TraceNode): string {
  return collectionOf(node) === node ? collectionName(node) : nameOf(node);
}

function candidateText(instances: Instances): string {
  const node = leading(instances);
  const which = instances.length > 1 ? `${instances.length} instances` : whichText(node);
  const [name, label] = [offeredName(node), labelOf(node)];
  const what = node.kind === 'effect' && label !== name ? label : roleText(node);
  return `  ${name}  ${what}  ${locationText(locationOf(node))}  ${which}`;
}
