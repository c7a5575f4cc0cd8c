import { useRef, useState } from 'preact/hooks';
import { labelOf } from '../../shared/analysis/labels.ts';
import { amount } from '../../shared/analysis/phrases.ts';
import type { Finding } from '../../shared/findings/index.ts';
import { EndingTag } from '../parts/ending-tag.tsx';
import { Split } from '../parts/split.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { useSize } from '../parts/use-size.ts';
import { useMoment, usePanel } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { remembered } from '../state/remembered.ts';
import { ENTRY_KINDS, entryFilter } from './entry-filter.ts';
import { FlameChart } from './flame-chart.tsx';
import { TimelineList } from './timeline-list.tsx';
import './timeline.css';
import { useTimeline } from './use-timeline.ts';

/** In a tab that is lower than this, the list needs all the room. */
const LEAST_HEIGHT_FOR_CHART = 320;

export function TimelineTab({ findings }: { findings: Finding[] }) {
  const panel = usePanel();
  const at = useMoment();
  const box = useRef<HTMLDivElement>(null);
  const hasRoom = useSize(box).height >= LEAST_HEIGHT_FOR_CHART;
  const chart = remembered('flame chart');
  const [kind, setKind] = useState('');
  const [showsQuiet, setShowsQuiet] = useState(false);
  const only = panel.view.only.value;
  const candidate = only ?? panel.view.selected.value;
  const filter = entryFilter(new Filters(panel.view), kind, only);
  const timeline = useTimeline(filter, showsQuiet, findings);
  return (
    <div ref={box} class="timeline">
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
            class="chip only"
            aria-pressed={only !== undefined}
            onClick={() => (panel.view.only.value = only ? undefined : candidate)}
          >
            Only {labelOf(candidate, at)} <EndingTag node={candidate} />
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
        {timeline.quiet > 0 && (
          <button
            type="button"
            class="quiet-count"
            title="Hovers, observers and ticks that changed nothing in your code"
            onClick={() => setShowsQuiet(!showsQuiet)}
          >
            {showsQuiet ? 'Hide' : 'Show'} {amount(timeline.quiet)} quiet
          </button>
        )}
        {hasRoom && (
          <ToolButton
            label="Flame chart"
            icon="M2 3.5h12M2 6.5h5m2 0h4M3 9.5h3m4 0h2M3 12.5h1.5"
            pressed={chart.value === 1}
            onClick={() => (chart.value = chart.value === 1 ? undefined : 1)}
          />
        )}
      </div>
      <Split
        name="list and flame chart"
        stacked
        share={0.78}
        first={<TimelineList timeline={timeline} isNarrowed={filter.isNarrowed} />}
        second={hasRoom && chart.value === 1 && <FlameChart filter={filter} />}
      />
    </div>
  );
}
