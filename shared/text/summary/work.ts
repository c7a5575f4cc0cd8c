import { groupsOf, type Group } from '../../analysis/groups.ts';
import { instanceText, labelOf } from '../../analysis/labels.ts';
import { libraryName, type Cost } from '../../analysis/summary/costs.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import { isKnown, subtreesOf, type Subtrees } from '../../analysis/summary/mounts.ts';
import { durationText } from '../../analysis/wording.ts';
import { INTERNAL } from '../../format/roles.ts';
import { isFolded, usersTagOf } from '../../model/libraries.ts';
import type { Run, Site, TraceNode } from '../../model/types.ts';
import type { TextLine } from '../lines.ts';
import { countText } from '../count-text.ts';
import { pending, timesPieces, type Pending, type SummaryLine } from './line.ts';

// What was mounted, where the time went, and what ran for nothing.

const MAX_NAMED = 2;

/** One line for all the components that came, and those that went. */
export function mountLines(summary: Summary): Pending[] {
  const { mounted, destroyed, hidden } = summary;
  const [came, went] = [subtreesOf(mounted, hidden), subtreesOf(destroyed, hidden)];
  const [first] = [...came, ...went];
  if (!first) return [];
  const line = (): SummaryLine => ({
    ...subtreeLine(first, '', summary),
    pieces: [
      ...subtreePieces(came, summary),
      ...(came.length > 0 && went.length > 0
        ? [['quiet', `; destroyed ${namesText(went, summary)}`] satisfies TextLine[number]]
        : subtreePieces(went, summary)),
    ],
    ...(came.length + went.length > 1 && {
      parts: () => [
        ...pending(came, (one) => subtreeLine(one, 'mounted ', summary)),
        ...pending(went, (one) => subtreeLine(one, 'destroyed ', summary)),
      ],
    }),
  });
  return [{ rank: 0, line }];
}

function subtreeLine(subtrees: Subtrees, verb: string, summary: Summary): SummaryLine {
  const { roots, tag, inside } = subtrees;
  const parts = (): Pending[] => [
    ...pending(roots.length > 1 ? roots : [], (node) => ({
      pieces: [
        ['name', node.name],
        ['quiet', ` ${instanceText(node) ?? ''}`],
      ],
      node,
    })),
    ...pending(
      groupsOf(inside, ({ site }) => site),
      (nodes) => ({
        pieces: [['quiet', 'inside: '], ['name', nodes[0].name], ...timesPieces(nodes.length)],
        node: nodes[0],
        site: nodes[0].site,
      }),
    ),
  ];
  return {
    pieces: [['quiet', verb], ...subtreePieces([subtrees], summary)],
    site: tag ?? roots[0].site,
    node: roots[0],
    parts: roots.length + inside.length > 1 ? parts : undefined,
  };
}

/** Like `25 UserRow, with 775 components inside`. */
function subtreePieces(all: Subtrees[], summary: Summary): TextLine {
  if (all.length === 0) return [];
  const named = namedOf(all, summary);
  const inside = named.reduce((sum, one) => sum + one.inside.length, 0);
  const rest = inside > 0 ? `, with ${countText(inside, 'component')} inside` : '';
  return [
    ['name', namesText(all, summary)],
    ['quiet', rest],
  ];
}

/** A library's inner parts are named only if there is nothing else. */
function namedOf(all: Subtrees[], { hidden }: Summary): Subtrees[] {
  const known = all.filter(({ roots }) => isKnown(roots[0], hidden));
  return known.length > 0 ? known : all;
}

function namesText(subtrees: Subtrees[], summary: Summary): string {
  const all = namedOf(subtrees, summary);
  const names = all
    .slice(0, MAX_NAMED)
    .map(({ roots, tag }) => instancesText(roots[0], roots.length, tag, summary));
  const more = all.slice(MAX_NAMED).reduce((sum, { roots }) => sum + roots.length, 0);
  return (
    [...new Set(names)].join(', ') + (more > 0 ? ` and ${more.toLocaleString('en')} more` : '')
  );
}

/** A library's component goes by the tag that the user wrote for it. */
function instancesText(
  node: TraceNode,
  count: number,
  tag: Site | undefined,
  { hidden }: Summary,
): string {
  const number = count > 1 ? `${count.toLocaleString('en')} ` : '';
  if (!tag || !isFolded(node, Infinity, hidden)) return number + node.name;
  if (node.origin === tag) return number + tagText(tag);
  return `parts of ${tagText(tag)}`;
}

function tagText({ name }: Site): string {
  return name.startsWith('<') ? name : `<${name || 'component'}>`;
}

export function costLines(summary: Summary): Pending[] {
  return pending(summary.costs, (cost) => ({
    pieces: [['strong', durationText(cost.microseconds)], ' ', ...costPieces(cost, summary)],
    site: cost.what === 'library' ? undefined : cost.site,
    node: cost.longest?.node ?? cost.node,
    entry: cost.longest,
  }));
}

function costPieces({ what, site, node, count }: Cost, summary: Summary): TextLine {
  if (what === 'mount' && node) {
    return ['mounting ', ['name', instancesText(node, count, site, summary)]];
  }
  if (what === 'run' && node) return ['in ', ['name', labelOf(node)], ...timesPieces(count)];
  if (what === 'script') return ['in a handler or callback'];
  if (!site) return ['in Svelte and other handlers'];
  return what === 'tag' ? ['inside ', ['name', tagText(site)]] : [`in ${libraryName(site)}`];
}

/** One line for the runs that gave the same result, or left the page as it was. */
export function idleLines(summary: Summary): Pending[] {
  const { idleRuns, idleDuration, runs, hidden } = summary;
  if (idleRuns.length === 0) return [];
  const isOwn = ({ node, at }: Run): boolean =>
    node.role !== INTERNAL && !isFolded(node, at, hidden);
  const placeOf = (run: Run): Site | undefined =>
    isOwn(run)
      ? run.node.site
      : run.node.role === INTERNAL
        ? undefined
        : usersTagOf(run.node, hidden);
  const groupLine = (group: Group<Run>): SummaryLine => {
    const [[run], site] = [group, placeOf(group[0])];
    const times = timesPieces(group.length);
    if (isOwn(run)) {
      return { pieces: [['name', labelOf(run.node)], ...times], site, node: run.node, entry: run };
    }
    const where = site ? `inside ${tagText(site)}` : 'in Svelte or a library';
    return { pieces: [['quiet', where], ...times], site };
  };
  const line = (): SummaryLine => ({
    pieces: [
      `${idleRuns.length.toLocaleString('en')} of ${countText(runs, 'run')} changed nothing`,
      ['quiet', ` (${durationText(idleDuration)})`],
    ],
    parts: () =>
      pending(
        groupsOf(idleRuns, placeOf).sort(
          (a, b) => +isOwn(b[0]) - +isOwn(a[0]) || b.length - a.length,
        ),
        groupLine,
      ),
  });
  return [{ rank: 0, line }];
}
