import { countedWritesNote } from '../../shared/analysis/counted-writes.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { Run, TraceNode, Write } from '../../shared/model/types.ts';
import { clockText } from '../../shared/text/count-text.ts';
import { ForkTag } from '../parts/fork-tag.tsx';
import { PlaceLink } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, useTrace } from '../state/context.ts';
import { isUnderWay } from '../state/moments.ts';
import { triggerText } from '../timeline/entry-text.ts';
import { ChangeText } from '../values/value-text.tsx';
import { EntryButton } from './entry-button.tsx';
import { FoldedLines } from './folded-lines.tsx';
import { historyOf } from './node-history.ts';

/** Fewer writes of one line in one update are listed one by one. */
const MANY = 5;

export function HistorySection({ node }: { node: TraceNode }) {
  const at = useMoment();
  const { entries, total, isComplete } = historyOf(useTrace(), node, at);
  const note = countedWritesNote([node], at);
  if (node.kind === 'component' || (total === 0 && !note)) return null;
  const row = (entry: Run | Write) => (
    <EntryButton key={entry.at} entry={entry} node={node}>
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
  );
  return (
    <Section title="History" note={total.toLocaleString('en')}>
      <Some key={node.id} items={byLine(entries)} limit={8}>
        {(item) =>
          Array.isArray(item) ? (
            <FoldedLines
              key={item.at(-1)?.at}
              items={item}
              head={(toggle) => (
                <>
                  <span class="verb verb-write">write</span> {toggle}{' '}
                  <span class="detail">
                    {item
                      .slice(0, MANY)
                      .map((one) => labelOf(one.node, one.at))
                      .join(', ')}
                    , …
                  </span>{' '}
                  <PlaceLink site={item[0]?.site} />
                </>
              )}
            >
              {row}
            </FoldedLines>
          ) : (
            row(item)
          )
        }
      </Some>
      {(total > entries.length || !isComplete) && <p class="quiet">The timeline has the rest.</p>}
      {note && <p class="quiet">{note}</p>}
    </Section>
  );
}

/** Puts together the many writes that one line made in one update, as a loop or a `sort` does. */
function byLine(entries: (Run | Write)[]): (Run | Write | Write[])[] {
  const items: (Run | Write[])[] = [];
  for (const entry of entries) {
    const last = items.at(-1);
    const isAlike = (write: Write, [other]: Write[]): boolean =>
      write.site === other?.site && write.update === other?.update;
    if (entry.type === 'run') items.push(entry);
    else if (Array.isArray(last) && isAlike(entry, last)) last.push(entry);
    else items.push([entry]);
  }
  return items.flatMap<Run | Write | Write[]>((item) =>
    Array.isArray(item) && item.length < MANY ? item : [item],
  );
}
