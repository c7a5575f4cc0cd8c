import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { ToolButton } from '../parts/tool-button.tsx';
import type { Controller } from './controller.ts';
import { GraphMenu } from './graph-menu.tsx';
import type { GraphState } from './graph-state.ts';
import type { Projection } from './projection/types.ts';

interface Props {
  state: GraphState;
  controller: Controller | undefined;
  isListed: boolean;
}

export function GraphBar({ state, controller, isListed }: Props) {
  const projection = state.scene.value?.projection;
  const title = projection && titleOf(projection);
  return (
    <div class="graph-bar" role="toolbar" aria-label="Graph">
      <ToolButton
        label="List the signals"
        icon="M2.5 4h1M6 4h7.5M2.5 8h1M6 8h7.5M2.5 12h1M6 12h7.5"
        pressed={isListed}
        onClick={() => (state.isListed.value = !isListed)}
      />
      {title && (
        <span class="graph-title" title={title}>
          {title}
        </span>
      )}
      <div class="graph-left-out">
        {projection && <LeftOut state={state} projection={projection} />}
      </div>
      {(projection?.part || (projection?.crowded && state.isWhole.value)) && (
        <button
          type="button"
          class="button"
          title={projection.part ? 'Show the whole app (W)' : 'Go back to one part (W)'}
          aria-pressed={!projection.part}
          onClick={() => state.toggleWhole()}
        >
          Whole app
        </button>
      )}
      <GraphMenu state={state} controller={controller} />
    </div>
  );
}

function titleOf({ part, at }: Projection): string | undefined {
  const subject = part?.subject;
  if (subject?.type === 'story') return subject.interaction && interactionText(subject.interaction);
  return (
    subject &&
    `Around ${subject.type === 'node' ? labelOf(subject.node, at) : 'the picked element'}`
  );
}

/** Counts the cards that are not drawn. In a part, a click on a count draws them. */
function LeftOut({
  state,
  projection: { omitted, part },
}: {
  state: GraphState;
  projection: Projection;
}) {
  const count = omitted.toLocaleString('en');
  if (!part) {
    const text = `${count} more are not drawn. Double-click a card for its neighbours.`;
    return omitted > 0 ? (
      <span class="graph-hint" title={text}>
        {text}
      </span>
    ) : null;
  }
  const growth = state.growth.value;
  const unchanged =
    part.subject.type === 'story' && !growth?.unchanged ? part.subject.unchanged : 0;
  return (
    <div>
      {omitted > 0 && (
        <button
          type="button"
          class="link"
          title="Draw more of the cards that were left out"
          onClick={() => state.show('more')}
        >
          +{count} more
        </button>
      )}
      {unchanged > 0 && (
        <button
          type="button"
          class="link"
          title="Draw what ran and changed nothing"
          onClick={() => state.show('unchanged')}
        >
          +{unchanged.toLocaleString('en')} unchanged
        </button>
      )}
      {growth && (
        <button
          type="button"
          class="link"
          title="Take away what you added (Backspace)"
          onClick={() => (state.growth.value = undefined)}
        >
          Fewer
        </button>
      )}
    </div>
  );
}
