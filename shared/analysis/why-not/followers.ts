import { existsAt, isDestroyedAt } from '../../model/history.ts';
import { isFolded, type Hidden } from '../../model/libraries.ts';
import { indexOf, prepareIndex } from '../../model/node-index.ts';
import { each, type Work } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, Site, TraceNode, Write } from '../../model/types.ts';
import { INTERNAL } from '../../format/roles.ts';
import { factSites } from '../facts.ts';
import { putOffsIn } from '../late-runs.ts';
import { concernOf, type Concern } from './concerns.ts';
import { whyNot } from './index.ts';
import { SKIPPED, STOPPED, UNFOLLOWED } from './suspect-writes.ts';
import type { ReasonCode } from './types.ts';

const MAX_ASKED = 40;
const MAX_EARLIER = 20;
/** A reaction that has gone is no news, and nor is a derived that nothing wants. */
const CODES: ReasonCode[] = [...UNFOLLOWED, ...SKIPPED, ...STOPPED].filter(
  (code) => code !== 'destroyed' && code !== 'no-reader',
);

/** The reactions that a recorded relation ties to a write, and that did not run for it. One of each line. */
export function* missedBy(
  trace: Trace,
  write: Write,
  at: Moment,
  hidden?: Hidden,
): Work<Concern[]> {
  yield* prepareIndex(trace);
  const { reactions, members } = indexOf(trace);
  const carriers = new Set([write.node]);
  const dependents: TraceNode[] = [];
  yield* each(reactions, (node) => {
    const lists = node.dependencies.slice(-MAX_EARLIER);
    if (!lists.some(({ list }) => list.some((one) => carriers.has(one.node)))) return;
    dependents.push(node);
    if (node.kind === 'derived') carriers.add(node);
  });
  const unfollowing = new Set<TraceNode>();
  const putOffOf = putOffsIn(trace);
  yield* each(trace.reads, (read) => {
    const { by, site, origin, mode } = read;
    if (read.at > at || mode === 'tracked' || !carriers.has(read.node)) return;
    if (mode !== 'setup') {
      const reader = by ?? putOffOf(read)?.run?.node;
      if (reader) unfollowing.add(reader);
      return;
    }
    const isRead = (used: Site): boolean =>
      [used, ...factSites(trace, used, 'part-of')].some((one) => one === site || one === origin);
    for (const member of members.get(by) ?? []) {
      if (factSites(trace, member.site, 'uses').some(isRead)) unfollowing.add(member);
    }
  });
  const asked = [...unfollowing, ...dependents].filter(
    (node) =>
      node.role !== INTERNAL &&
      existsAt(node, write.at) &&
      !isDestroyedAt(node, at) &&
      !isFolded(node, at, hidden),
  );
  const bySite = new Map(asked.toReversed().map((node) => [node.site, node]));
  const found: Concern[] = [];
  for (const reaction of [...bySite.values()].toReversed().slice(0, MAX_ASKED)) {
    const all = whyNot(trace, reaction, write, at).reasons;
    const reasons = all.filter(({ code }) => CODES.includes(code));
    if (reasons.length > 0) found.push(concernOf(reaction, write, reasons));
    yield;
  }
  return found.sort((a, b) => Number(b.isProved) - Number(a.isProved));
}
