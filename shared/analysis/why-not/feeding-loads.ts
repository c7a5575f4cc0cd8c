import { isComposite } from '../../format/value.ts';
import { feedsOf } from '../../model/graph.ts';
import { dependenciesAt, recordedValueAt } from '../../model/history.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, TraceNode } from '../../model/types.ts';
import { pagePartsOf } from './page-parts.ts';

/** A load, and the part of `data` by which its result gets to a reader, like `data.user`. */
export interface Feed {
  load: TraceNode;
  name: string | undefined;
}

/** The loads behind a reader's reads of SvelteKit's `data`. Where the code names a key, the one that gave it. */
export function loadsBehind(trace: Trace, reader: TraceNode, data: TraceNode, at: Moment): Feed[] {
  if (data.kit !== 'shown' || !/^(page\.)?data$/.test(data.name)) return [];
  const signals = trace.created.filter((node) => node.kit === 'shown' && node.createdAt <= at);
  const loads = feedsOf(trace, signals, at).flatMap(({ from, to }) => (to === data ? from : []));
  const read = dependenciesAt(reader, at).find(({ node }) => node === data);
  const [part] = pagePartsOf(trace, { site: read?.site, origin: undefined, by: reader });
  const gives = (load: TraceNode): boolean => {
    const value = recordedValueAt(load, at);
    return (
      isComposite(value) && part?.keys[0] !== undefined && !!value.keys?.includes(part.keys[0])
    );
  };
  // An inner load's key wins over an outer one's.
  const giver = loads.findLast(gives);
  return (giver ? [giver] : loads.toReversed()).map((load) => ({ load, name: part?.name }));
}
