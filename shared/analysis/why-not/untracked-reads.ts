import { hasFact } from '../facts.ts';
import { cached } from '../groups.ts';
import { putOffsIn, type PutOffs } from '../late-runs.ts';
import { lastUntil } from '../../model/history.ts';
import { contains } from '../../model/sites.ts';
import type { Read, Run, Site, TraceNode } from '../../model/types.ts';
import { indexOf } from '../../model/node-index.ts';
import { reason, type Labelled } from './reason.ts';
import { readText, subjectText, type Evidence, type Search } from './search.ts';
import type { WhyNotReason } from './types.ts';

/** The reaction's own reads that Svelte did not track: in `untrack`, in a teardown, or too late. */
export function untrackedReads(search: Search): Evidence {
  const { at, readers, carries } = search;
  const isReader = new Set(readers);
  const late = new LateReads(search);
  const reasons = new Map<string, WhyNotReason>();
  const suspects = new Set<Site>();
  for (const read of search.reads.toReversed()) {
    const { mode, by, site, origin } = read;
    const key = `${mode} ${site?.id} ${origin?.id}`;
    if (mode === 'tracked' || mode === 'setup' || reasons.has(key)) continue;
    if (!carries(read.node) || hasFact(site, 'logs')) continue;
    if (mode === 'outside') {
      const [reader, isSure] = late.readerOf(read) ?? [];
      if (reader && isSure) reasons.set(key, explained(search, read, reader));
      else if (reader && site) suspects.add(site);
    } else if (by && isReader.has(by)) {
      // A teardown may read it only after the write, and says as much about the code.
      const isOfLastRun = read.at <= at && read.at > (lastUntil(by.runs, at)?.at ?? -1);
      if (mode === 'teardown' || isOfLastRun) reasons.set(key, explained(search, read, by));
    }
  }
  return {
    reasons: [...reasons.values()].reverse(),
    suspects: [...suspects].map((site) => ['may be its own late read', site]),
  };
}

function explained(search: Search, read: Read, reader: TraceNode): WhyNotReason {
  const start = `${subjectText(search, reader)} read ${readText(search, read.node)}`;
  const places: Labelled[] = [
    ['read', read.site ?? reader.site],
    ['called from', read.origin],
  ];
  if (read.mode === 'teardown') {
    const message = `${start} in its teardown, where Svelte tracks nothing.`;
    return reason('read-in-teardown', read, message, ...places);
  }
  if (read.mode === 'outside') {
    const message = `${start} after its run had returned: after an \`await\`, or in a timer or another callback. Such a read makes no dependency.`;
    return reason('read-late', read, message, ...places);
  }
  if (reader.role === 'reactive' && read.node.kit && !hasFact(read.site, 'untracked')) {
    const message = `${start} in a \`$:\` statement, which does not follow SvelteKit's state. Only runes do.`;
    return reason('read-untracked', read, message, ...places);
  }
  const where = reader.role === 'mount' ? 'in `onMount`' : 'untracked';
  const message = `${start} ${where}, which makes no dependency.`;
  return reason('read-untracked', read, message, ...places);
}

/** The roles whose site spans one function. That of merged markup also spans its handlers. */
const ONE_FUNCTION = new Set(['effect', 'pre', 'mount', 'reactive', 'attachment']);

/** Ties a read outside any run to the reader whose work it was. */
class LateReads {
  readonly #search: Search;
  readonly #putOffOf: PutOffs;
  readonly #readers: Set<TraceNode>;
  readonly #readersRound: (site: Site | undefined) => TraceNode[];

  constructor(search: Search) {
    const { trace, readers } = search;
    this.#search = search;
    this.#putOffOf = putOffsIn(trace);
    this.#readers = new Set(readers);
    this.#readersRound = cached((site) =>
      readers.filter((reader) => ONE_FUNCTION.has(reader.role) && contains(reader.site, site)),
    );
  }

  /** The reader, and whether it is sure that the read was this instance's. */
  readerOf(read: Read): [TraceNode, boolean] | undefined {
    const putOff = this.#putOffOf(read);
    const { run, rivals = [] } = putOff ?? {};
    if (run && this.#readers.has(run.node)) {
      const isOfLastRun = run.at >= (lastUntil(run.node.runs, this.#search.at)?.at ?? -1);
      return isOfLastRun ? [run.node, rivals.length === 0] : undefined;
    }
    const rival = rivals.find((node) => node && this.#readers.has(node));
    if (rival) return [rival, false];
    const found = this.#byClosure(read).filter(([{ site }]) => site !== run?.node.site);
    return found.find(([, isSure]) => isSure) ?? found[0] ?? this.#unplaced(read, run);
  }

  /** A listener has its event as its cause. But only an effect's run can make the functions inside it. */
  #byClosure(read: Read): [TraceNode, boolean][] {
    const { bySite } = indexOf(this.#search.trace);
    return this.#readersRound(read.origin ?? read.site)
      .filter(({ createdAt }) => createdAt < read.at)
      .map((reader) => {
        const [first, second] = (reader.site && bySite.get(reader.site)) ?? [];
        return [reader, first === reader && (second?.createdAt ?? Infinity) > read.at];
      });
  }

  /** Where the record of who put it off is lost, it may be any effect's of that module. */
  #unplaced({ site, at, context }: Read, run: Run | undefined): [TraceNode, boolean] | undefined {
    const isLost =
      context?.interaction.kind === 'unknown' || !site?.module.facts?.length || site.module.library;
    if (run || !site || !isLost) return undefined;
    const reader = this.#search.readers.find(
      (each) =>
        ONE_FUNCTION.has(each.role) && each.createdAt < at && each.site?.module === site.module,
    );
    return reader && [reader, false];
  }
}
