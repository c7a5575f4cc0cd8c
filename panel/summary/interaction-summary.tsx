import { useRef, useState } from 'preact/hooks';
import { recentStartOf, summaryOf, type Summary } from '../../shared/analysis/summary/index.ts';
import type { Interaction } from '../../shared/model/types.ts';
import {
  fitted,
  MAX_LINES,
  sectionsOf,
  type SummarySection,
} from '../../shared/text/summary/index.ts';
import type { Pending } from '../../shared/text/summary/line.ts';
import { Empty } from '../parts/empty.tsx';
import { Some } from '../parts/some.tsx';
import { useSize } from '../parts/use-size.ts';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { chosenInteraction, shownInteraction } from '../state/travel.ts';
import { SummaryHead } from './summary-head.tsx';
import { SummaryRow } from './summary-row.tsx';
import './summary.css';

/** As in the styles. */
const ROW_HEIGHT = 20;
/** Few lines need all of a second row. */
const WRAPPED_HEIGHT = 32;
const TITLE_HEIGHT = 20;
const SECTION_GAPS = 12;
const HEAD_ROWS = 2;
const FIRST_ROWS = 30;

/** With nothing selected, the inspector tells the interaction that is lit. */
export function InteractionSummary() {
  useTrace();
  const interaction = shownInteraction(usePanel().view);
  if (interaction) return <Told interaction={interaction} />;
  return (
    <Empty title="Nothing has happened yet">
      <p>Use the app to see what it does, or pick an element in it.</p>
    </Empty>
  );
}

function Told({ interaction: wanted }: { interaction: Interaction }) {
  const [trace, moment, { view }] = [useTrace(), useMoment(), usePanel()];
  const [libraries, hidden] = [view.showLibraries.value, view.hidden.value];
  // One that was chosen is told whole, and any other as far as the time bar has got.
  const at = chosenInteraction(view) ? Infinity : moment;
  const { id, endAt, scripts, paint } = wanted;
  const progress = [endAt, scripts.length, paint, trace.page.list.length];
  // A summary stays, head and all, until the next is ready. An empty one between would flicker.
  const told = useSliced(
    function* () {
      const since = recentStartOf(trace, wanted, at);
      const summary = yield* summaryOf(trace, wanted, { at, since, libraries, hidden });
      yield;
      return { summary, sections: yield* sectionsOf(summary) };
    },
    [trace],
    [id, at, ...progress, libraries, ...hidden].join(),
  );
  const interaction = told?.summary.interaction ?? wanted;
  const body = useRef<HTMLDivElement>(null);
  const rows = Math.floor((useSize(body).height - SECTION_GAPS) / ROW_HEIGHT);
  return (
    <div class="summary">
      <SummaryHead interaction={interaction} summary={told?.summary} />
      <div ref={body} class="summary-body">
        {told && <Body key={interaction.id} {...told} rows={rows} />}
      </div>
    </div>
  );
}

interface BodyProps {
  summary: Summary;
  sections: SummarySection[];
  rows: number;
}

function Body({ summary, sections, rows }: BodyProps) {
  const shown = fitted(sections, summary, Math.min(rows, MAX_LINES - HEAD_ROWS));
  const wanted = shown.flat().length * WRAPPED_HEIGHT + (sections.length - 1) * TITLE_HEIGHT;
  return (
    <div class={rows * ROW_HEIGHT >= wanted ? 'roomy' : undefined}>
      {sections.map((section, index) => (
        <Lines key={section.id} section={section} kept={shown[index] ?? []} />
      ))}
    </div>
  );
}

function Lines({ section, kept }: { section: SummarySection; kept: Pending[] }) {
  const { id, title, lines } = section;
  const [isWhole, setWhole] = useState(false);
  const left = lines.length - kept.length;
  const toggle = left > 0 && (
    <button
      type="button"
      class="link rest"
      aria-expanded={isWhole}
      title={isWhole ? 'Show only the main lines' : `Show ${left} more`}
      onClick={() => setWhole(!isWhole)}
    >
      {isWhole ? 'less' : `+${left.toLocaleString('en')}`}
    </button>
  );
  return (
    <div role="group" aria-label={title || 'What happened'} data-section={id}>
      {title && <div class="summary-heading">{title}</div>}
      <Some items={isWhole ? lines : kept} limit={FIRST_ROWS}>
        {(line, index) => (
          <SummaryRow key={index} pending={line} title={title && (index === 0 ? title : ' ')}>
            {index === kept.length - 1 && toggle}
          </SummaryRow>
        )}
      </Some>
    </div>
  );
}
