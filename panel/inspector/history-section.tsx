import { labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { clockText } from '../parts/count-text.ts';
import { ForkTag } from '../parts/fork-tag.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, useTrace } from '../state/context.ts';
import { isUnderWay } from '../state/moments.ts';
import { triggerText } from '../timeline/entry-text.ts';
import { ChangeText } from '../values/value-text.tsx';
import { EntryButton } from './entry-button.tsx';
import { historyOf } from './node-history.ts';

export function HistorySection({ node }: { node: TraceNode }) {
  const at = useMoment();
  const { entries, total, isComplete } = historyOf(useTrace(), node, at);
  if (node.kind === 'component' || (total === 0 && node.kind !== 'state')) return null;
  return (
    <Section title="History" note={total > 0 && total.toLocaleString('en')}>
      {total === 0 && isComplete && <p>The trace has no write to it.</p>}
      <Some key={node.id} items={entries} limit={8}>
        {(entry, index) => (
          <EntryButton key={index} entry={entry} node={node}>
            <span class={`verb verb-${entry.type}`}>
              {entry.type === 'run' ? `run ${entry.ordinal}` : 'write'}
            </span>{' '}
            {entry.node !== node && <span class="name">{labelOf(entry.node, entry.at)}</span>}{' '}
            {isUnderWay(entry, at) ? (
              <span class="detail quiet">under way</span>
            ) : entry.type === 'run' && entry.from === undefined ? (
              <span class="detail">{triggerText(entry)}</span>
            ) : (
              <ChangeText change={entry} />
            )}{' '}
            <ForkTag entry={entry} />
            <span class="where quiet">{clockText(entry.time)}</span>
          </EntryButton>
        )}
      </Some>
      {(total > entries.length || !isComplete) && <p class="quiet">The timeline has the rest.</p>}
    </Section>
  );
}
