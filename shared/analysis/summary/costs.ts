import { INTERNAL } from '../../format/roles.ts';
import { isFolded, isFoldedCode, usersTagOf, type Hidden } from '../../model/libraries.ts';
import { each, everySoOften, type Work } from '../../model/slices.ts';
import type { Script, Site, Span, TraceNode } from '../../model/types.ts';
import type { Stretch } from '../script-time.ts';
import { ownerAmong } from './mounts.ts';

/**
 * What some time was spent on:
 * - `mount`: the new instances of one component, with the library code in them
 * - `run`: one effect, derived or piece of markup of the user's, with the markup that it made
 * - `tag`: library code that ran again inside one of the user's tags
 * - `script`: a handler or a callback of the user's
 * - `library`: library code in none of the user's tags
 * - `unplaced`: Svelte's own work, and code with no position
 */
export interface Cost {
  what: 'mount' | 'run' | 'tag' | 'script' | 'library' | 'unplaced';
  site: Site | undefined;
  /** One of the instances or the reactions, and how many instances or runs there were. */
  node: TraceNode | undefined;
  count: number;
  microseconds: number;
  /** The longest of its runs. */
  longest?: Span;
}

interface Subject extends Pick<Cost, 'what' | 'site'> {
  key: string;
  node?: TraceNode;
}

const UNPLACED: Subject = { what: 'unplaced', key: '', site: undefined };

/** Where script time went, in terms of the user's code. Longest first. */
export function* costsOf(
  stretches: Stretch[],
  mounted: ReadonlySet<TraceNode>,
  runCounts: ReadonlyMap<Site | undefined, number>,
  hidden?: Hidden,
): Work<Cost[]> {
  const costs = new Map<string, Cost>();
  const subjects = new Map<Stretch | undefined, Subject>();
  const isBreakDue = everySoOften();
  for (const stretch of stretches) {
    const { of, self, outer } = stretch;
    const component = 'node' in of ? of.node.component : of.component;
    const subject =
      mountOf(ownerAmong(mounted, component, hidden), hidden) ??
      ('node' in of ? ofSpan(of, subjects.get(outer), hidden) : ofScript(of, hidden));
    subjects.set(stretch, subject);
    const { key, what, site, node } = subject;
    // Most runs are too short for the clock, and so are not among the stretches.
    const count = what === 'run' ? (runCounts.get(site) ?? 0) : 0;
    const cost = costs.get(key) ?? { what, site, node, count, microseconds: 0 };
    costs.set(key, cost);
    cost.microseconds += self;
    if (cost.node?.role === INTERNAL) cost.node = node;
    if (
      'node' in of &&
      of.node === node &&
      node.role !== INTERNAL &&
      of.duration > (cost.longest?.duration ?? 0)
    ) {
      cost.longest = of;
    }
    if (isBreakDue()) yield;
  }
  yield* each(mounted, (one) => {
    const key = ownerAmong(mounted, one, hidden) === one && mountOf(one, hidden)?.key;
    const cost = key ? costs.get(key) : undefined;
    if (cost) cost.count++;
  });
  return [...costs.values()]
    .filter(({ microseconds }) => microseconds > 0)
    .sort((a, b) => b.microseconds - a.microseconds);
}

function mountOf(node: TraceNode | undefined, hidden?: Hidden): Subject | undefined {
  if (!node?.site) return undefined;
  const tag = usersTagOf(node, hidden);
  if (!isFolded(node, Infinity, hidden)) {
    return { what: 'mount', key: `mount ${node.site.id}`, site: tag ?? node.site, node };
  }
  return tag ? { what: 'mount', key: `mount ${tag.id}`, site: tag, node } : libraryOf(node.site);
}

function ofSpan(span: Span, outer: Subject | undefined, hidden?: Hidden): Subject {
  const { node } = span;
  const isLibrarys = isFolded(node, span.at, hidden);
  const isNewMarkup = span.type === 'run' && span.reason === 'first' && node.kind === 'template';
  const isPart = isLibrarys || isNewMarkup || node.role === INTERNAL || !node.site;
  // A block's time includes that of making and removing its content.
  if (isPart && outer && span.parent) return outer;
  if (!node.site) return outer ?? UNPLACED;
  if (!isLibrarys) return { what: 'run', key: `run ${node.site.id}`, site: node.site, node };
  const tag = usersTagOf(node, hidden);
  return tag ? { what: 'tag', key: `tag ${tag.id}`, site: tag } : libraryOf(node.site);
}

function ofScript({ site }: Script, hidden?: Hidden): Subject {
  if (!site) return UNPLACED;
  if (isFoldedCode(site.module, hidden)) return libraryOf(site);
  return { what: 'script', key: `script ${site.id}`, site };
}

function libraryOf(site: Site): Subject {
  return { what: 'library', key: `library ${libraryName(site)}`, site };
}

/** The package that a line is in, or else its file. */
export function libraryName({ module: { kit, file } }: Site): string {
  if (kit) return 'SvelteKit';
  return /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? file.replace(/.*\//, '');
}
