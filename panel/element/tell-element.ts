import { lastUntil } from '../../shared/model/history.ts';
import { isFolded, type Hidden } from '../../shared/model/libraries.ts';
import { prepareIndex } from '../../shared/model/node-index.ts';
import type { Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, Site, TraceNode, Update } from '../../shared/model/types.ts';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { blocksRound, partsOf, type Part } from './parts.ts';
import { ValuePaths, type ValuePath } from './value-path.ts';

/** The most parts of a container that are told, and that are asked why they did not update. */
const MAX_PARTS = 30;

export interface Told {
  /** The moment that is told: the one asked for, or the last that a removed element had. */
  at: Moment;
  /** The update that removed it, if that is known. */
  removal: Update | undefined;
  /** One for each of its parts that the user's code has a say in, the likeliest first. */
  paths: (ValuePath & { part: Part })[];
  /** The innermost of the user's blocks round it. */
  block: TraceNode | undefined;
  /** What should have run for it to update, and the blocks further out. */
  asked: TraceNode[];
  round: TraceNode[];
}

export function* tellElement(
  trace: Trace,
  element: PickedElement,
  moment: Moment,
  hidden: Hidden,
): Work<Told> {
  yield* prepareIndex(trace);
  const { at, removal } = lastMomentOf(trace, element, moment);
  const finder = new ValuePaths(trace, at, hidden);
  const all = partsOf(trace, element, removal ? at : Infinity);
  // Of the rows of a list, the one that changed last stands for all.
  const bySite = new Map<Site | undefined, Part>();
  const changedAt = ({ reaction }: Part): Moment => finder.writtenAt(reaction);
  for (const part of all) {
    const { site } = part.reaction;
    const known = bySite.get(site);
    if (!known || changedAt(part) > changedAt(known)) bySite.set(site, part);
    yield;
  }
  const parts = [...bySite.values()];
  const own = parts.filter(({ reaction }) => finder.isUsers(reaction));
  const kinds = own.map(({ kind }) => kind);
  own.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || changedAt(b) - changedAt(a));
  const paths: Told['paths'] = [];
  const told = new Set<Site | undefined>();
  for (const part of own.slice(0, MAX_PARTS)) {
    const path = finder.of(part.reaction);
    const [first] = path.steps;
    // A library's element can take one prop in many of its attributes.
    const start =
      first?.type === 'prop'
        ? first.prop.site
        : first?.type === 'copy'
          ? first.site
          : first?.node.site;
    if (!told.has(start)) paths.push({ ...path, part });
    told.add(start);
    yield;
  }
  const round = blocksRound(trace, element, hidden);
  const [block] = round;
  // A library's attribute that reads no signal of the user's may have been given a copy.
  const folded = parts.filter(
    (part) =>
      part.kind !== 'inner attribute' && !own.includes(part) && isFolded(part.reaction, at, hidden),
  );
  const asked = [...own, ...folded].slice(0, MAX_PARTS).map(({ reaction }) => reaction);
  if (paths.length === 0 && block)
    return { at, removal, paths, block, asked: [block, ...asked], round: round.slice(1) };
  return { at, removal, paths, block, asked, round };
}

/** What is destroyed has no dependencies, so a removed element is told as it was before that update. */
function lastMomentOf(
  trace: Trace,
  { reactions, inner, isGone }: PickedElement,
  moment: Moment,
): Pick<Told, 'at' | 'removal'> {
  const nodes = [...reactions, ...inner].flatMap((id) => trace.nodes.get(id) ?? []);
  const ends = nodes.map(({ destroyedAt }) => destroyedAt);
  // The trace can tell of the removal before the page does.
  const end = Math.max(-1, ...(isGone ? ends.filter(Number.isFinite) : ends));
  const removal = end < Infinity && end <= moment ? lastUntil(trace.updates, end) : undefined;
  if (!removal) return { at: moment, removal };
  const ranAt = nodes.map(({ runs }) => lastUntil(runs, end)?.endAt ?? -1);
  return { at: Math.min(end - 1, Math.max(removal.at - 1, ...ranAt)), removal };
}
