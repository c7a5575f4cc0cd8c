import { useState } from 'preact/hooks';
import { labelOf } from '../../shared/analysis/labels.ts';
import { componentOf } from '../../shared/model/names.ts';
import { EndingTag } from '../parts/ending-tag.tsx';
import { Split } from '../parts/split.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { ENTRY_KINDS, entryFilter } from './entry-filter.ts';
import { FlameChart } from './flame-chart.tsx';
import { TimelineList } from './timeline-list.tsx';

export function TimelineTab() {
  const panel = usePanel();
  const [kind, setKind] = useState('');
  const at = useMoment();
  const only = panel.view.only.value;
  const candidate = only ?? panel.view.selected.value;
  const { scope } = panel.view;
  const owner =
    scope.value ??
    (candidate?.kind === 'component' ? candidate : candidate && componentOf(candidate, at));
  const filter = entryFilter(new Filters(panel.view), kind, only);
  return (
    <>
      <div class="bar">
        <select
          aria-label="Kind of event"
          value={kind}
          onChange={(event) => setKind(event.currentTarget.value)}
        >
          <option value="">All events</option>
          {[...ENTRY_KINDS.keys()].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        {candidate && candidate.kind !== 'component' && (
          <button
            type="button"
            class="chip"
            aria-pressed={only !== undefined}
            onClick={() => (panel.view.only.value = only ? undefined : candidate)}
          >
            Only {labelOf(candidate, at)} <EndingTag node={candidate} />
          </button>
        )}
        {owner && (
          <button
            type="button"
            class="chip"
            aria-pressed={scope.value !== undefined}
            onClick={() => (scope.value = scope.value ? undefined : owner)}
          >
            Only in {owner.name} <EndingTag node={owner} />
          </button>
        )}
        <span class="spacer" />
        {panel.earlierLoads.value.map((load) => (
          <button
            key={load.trace.header.startedAt}
            type="button"
            class="chip"
            aria-pressed={panel.saved.value === load}
            onClick={() => (panel.saved.value = panel.saved.value === load ? undefined : load)}
          >
            {load.name}
          </button>
        ))}
      </div>
      <Split
        name="flame chart"
        stacked
        share={0.26}
        first={<FlameChart filter={filter} />}
        second={<TimelineList filter={filter} />}
      />
    </>
  );
}
