import { valueText } from '../../shared/analysis/value-text.ts';
import { isRecord } from '../../shared/format/parse-line.ts';
import { isComposite } from '../../shared/format/value.ts';
import { countUntil } from '../../shared/model/history.ts';
import type { Entry, Mark, Update } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { placeText } from '../parts/links.tsx';
import { useMoment } from '../state/context.ts';
import { useTrace } from '../state/context.ts';
import { siteOfEntry } from './entry-text.ts';

export function isDiagnostic(entry: Entry): entry is Mark & { name: `svelte-${string}` } {
  return entry.type === 'mark' && entry.name.startsWith('svelte-');
}

/** One of Svelte's own warnings or errors: its code, and what Svelte put in its message. */
export function DiagnosticLine({ mark }: { mark: Mark }) {
  const at = useMoment();
  const level = mark.name === 'svelte-error' ? 'error' : 'warning';
  const code = isRecord(mark.data) && typeof mark.data.code === 'string' ? mark.data.code : '';
  const details = (isComposite(mark.value) ? mark.value.items : [])
    .filter((item) => typeof item !== 'object')
    .map((item) => (typeof item === 'string' ? item : valueText(item)))
    .join(', ');
  return (
    <>
      <span class={`verb verb-${level}`}>Svelte {level}</span>{' '}
      <span class={`name verb-${level}`} title={`https://svelte.dev/e/${code}`}>
        {code}
      </span>{' '}
      <span class="detail quiet" title={details}>
        {details}
      </span>{' '}
      <span class="where quiet">{placeText(siteOfEntry(mark), at)}</span> <span class="duration" />
    </>
  );
}

/** Says on an update's own line that Svelte warned in it, or threw outside any run. */
export function DiagnosticTags({ update }: { update: Update }) {
  const { marks } = useTrace();
  const own = marks.slice(countUntil(marks, update.at - 1), countUntil(marks, update.endAt));
  const count = (name: string): number => own.filter((mark) => mark.name === name).length;
  const [errors, warnings] = [count('svelte-error'), count('svelte-warning')];
  return (
    <>
      {errors > 0 && update.counts.errors === 0 && (
        <span class="tag error">{countText(errors, 'error')}</span>
      )}
      {warnings > 0 && <span class="tag warning">{countText(warnings, 'warning')}</span>}
    </>
  );
}
