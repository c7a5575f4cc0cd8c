import { useRef } from 'preact/hooks';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { latestInteraction } from '../../shared/analysis/summary/notable.ts';
import type { Update } from '../../shared/model/types.ts';
import { statusLabel } from '../../shared/text/status.ts';
import { ToolButton } from '../parts/tool-button.tsx';
import { useSize } from '../parts/use-size.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { updateText } from '../timeline/entry-text.ts';
import { stepEvent, stepUpdate } from './stepping.ts';
import { goLive, goToUpdate, shownUpdate } from '../state/travel.ts';

/** Steps and scrubs through the recording. Every view shows the moment that it is at. */
export function TimeBar() {
  const panel = usePanel();
  const trace = useTrace();
  const { updates } = trace;
  const at = useMoment();
  const isLive = at === Infinity;
  const update = shownUpdate(panel.view);
  const isEmpty = updates.length === 0;
  const position = update ? `${update.index + 1} of ${updates.length}` : 'No updates';
  // While it is live, the ticks and hovers that follow a click do not take its place.
  const interaction = isLive
    ? latestInteraction(trace, panel.view.hidden.value)
    : update?.interaction;
  const isKnown = interaction && interaction.kind !== 'unknown';
  const name = isKnown ? interactionText(interaction) : update && updateText(update);
  const status = panel.status.value;
  const end = status.name === 'live' ? 'Live' : 'End';
  return (
    <footer class={isLive ? 'time-bar' : 'time-bar past'} data-moment={at}>
      <ToolButton
        label="Previous update"
        shortcut="["
        icon="M8 4 4 8l4 4m4-8L8 8l4 4"
        disabled={isEmpty}
        onClick={() => stepUpdate(panel, -1)}
      />
      <ToolButton
        label="Previous event"
        shortcut=","
        icon="M10 4 6 8l4 4"
        disabled={isEmpty}
        onClick={() => stepEvent(panel, -1)}
      />
      <ToolButton
        label="Next event"
        shortcut="."
        icon="m6 4 4 4-4 4"
        disabled={isLive}
        onClick={() => stepEvent(panel, 1)}
      />
      <ToolButton
        label="Next update"
        shortcut="]"
        icon="m8 4 4 4-4 4M4 4l4 4-4 4"
        disabled={isLive}
        onClick={() => stepUpdate(panel, 1)}
      />
      <div class="scrubber">
        <Bars updates={updates} />
        <input
          type="range"
          aria-label="Update"
          aria-valuetext={update ? `${position}: ${name}` : position}
          min={0}
          max={Math.max(0, updates.length - 1)}
          value={update?.index ?? 0}
          disabled={isEmpty}
          onInput={(event) => {
            const chosen = updates[event.currentTarget.valueAsNumber];
            if (chosen) goToUpdate(panel, chosen);
          }}
        />
      </div>
      <span class="position" title={update && `Update ${position}: ${name}`}>
        <span class={isLive && update ? 'unseen' : 'quiet'}>{position}</span> {name}
      </span>
      <button
        type="button"
        class="chip live"
        title={`${end} (L)`}
        data-status={status.name}
        aria-pressed={isLive}
        onClick={() => goLive(panel)}
      >
        {isLive ? statusLabel(status) : `Go to ${end.toLowerCase()}`}
      </button>
    </footer>
  );
}

const MAX_BARS = 120;
const BAR_PX = 5;

/** A bar for each update, or for each few, as tall as the logarithm of its runs. */
function Bars({ updates }: { updates: readonly Update[] }) {
  const box = useRef<HTMLDivElement>(null);
  const count = Math.min(updates.length, MAX_BARS, Math.ceil(useSize(box).width / BAR_PX));
  const bars = Array.from({ length: count }, () => ({ runs: 0, errors: 0 }));
  for (const { index, counts } of updates) {
    const bar = bars[Math.round((index / Math.max(1, updates.length - 1)) * (count - 1))];
    if (!bar) continue;
    bar.runs = Math.max(bar.runs, counts.runs);
    bar.errors += counts.errors;
  }
  const path = (hasErrors: boolean): string =>
    bars
      .map(({ runs, errors }, i) => {
        const height = errors > 0 ? 18 : Math.min(14, 3 + 1.5 * Math.log2(runs + 1));
        return errors > 0 === hasErrors ? `M${i} 20v${-height}` : '';
      })
      .join('');
  return (
    <div ref={box}>
      <svg
        viewBox={`0 0 ${Math.max(1, count - 1)} 20`}
        preserveAspectRatio="none"
        aria-hidden="true"
      >
        <path d={path(false)} />
        <path class="errors" d={path(true)} />
      </svg>
    </div>
  );
}
