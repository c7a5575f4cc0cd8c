import { batch } from '@preact/signals';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import type { Summary } from '../../shared/analysis/summary/index.ts';
import { notableBeside } from '../../shared/analysis/summary/notable.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import type { Interaction } from '../../shared/model/types.ts';
import { InteractionLink, PlaceLink } from '../parts/links.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { usePanel, useTrace } from '../state/context.ts';
import { chosenInteraction } from '../state/travel.ts';
import { CopyAsTest } from './copy-as-test.tsx';

interface Props {
  interaction: Interaction;
  summary: Summary | undefined;
}

export function SummaryHead({ interaction, summary }: Props) {
  const { view } = usePanel();
  const { site, startedBy } = interaction;
  const text = interactionText(interaction);
  return (
    <header class="summary-head">
      <div class="line">
        <h2 class="title" title={text}>
          {text}
        </h2>
        <span class="spacer" />
        {chosenInteraction(view) && (
          <button
            type="button"
            class="link"
            title="Follow the app again (Esc)"
            onClick={() => view.back()}
          >
            Latest
          </button>
        )}
        <CopyAsTest interaction={interaction} />
        <Step from={interaction} by={-1} />
        <Step from={interaction} by={1} />
      </div>
      <div class="line quiet">{summary ? <Times summary={summary} /> : '…'}</div>
      {(site || startedBy) && (
        <div class="line quiet">
          Set up {startedBy && 'by'}{' '}
          {startedBy && <InteractionLink interaction={startedBy.interaction} />}
          <PlaceLink site={site} />
        </div>
      )}
    </header>
  );
}

function Step({ from, by }: { from: Interaction; by: 1 | -1 }) {
  const { view } = usePanel();
  const next = notableBeside(useTrace(), from, by, view.hidden.value);
  return (
    <ToolButton
      label={`${by < 0 ? 'Previous' : 'Next'} interaction`}
      icon={by < 0 ? 'M10 4 6 8l4 4' : 'm6 4 4 4-4 4'}
      disabled={!next}
      onClick={() => next && view.selectInteraction(next)}
    />
  );
}

function Times({ summary: { interaction, duration, scriptDuration } }: { summary: Summary }) {
  const panel = usePanel();
  const { at, paint } = interaction;
  const showHotSpots = (): void =>
    batch(() => {
      panel.view.timed.value = at;
      panel.view.selectInteraction(interaction);
      panel.tab.value = 'hot-spots';
    });
  return (
    <span class="detail">
      {durationText(duration)} ·{' '}
      <button type="button" class="link" title="Show its hot spots" onClick={showHotSpots}>
        {durationText(scriptDuration)} of script
      </button>
      {paint !== undefined && ` · painted after ${durationText(paint)}`}
    </span>
  );
}
