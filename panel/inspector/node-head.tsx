import { useState } from 'preact/hooks';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import { roleText } from '../../shared/analysis/wording.ts';
import { isFolded } from '../../shared/model/libraries.ts';
import { componentOf, siteOf } from '../../shared/model/names.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { BreakActions, BreakForm } from '../actions/break-actions.tsx';
import { CopyAction } from '../actions/copy-action.tsx';
import { EndingTag } from '../parts/ending-tag.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { PlaceLink } from '../parts/links.tsx';
import { Menu } from '../parts/menu.tsx';
import { Icon, ToolButton } from '../parts/tool-button.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import { chosenInteraction } from '../state/travel.ts';
import { TraceAction } from './trace-action.tsx';

/** Two lines: what the node is called, and what and where it is. */
export function NodeHead({ node }: { node: TraceNode }) {
  const { view } = usePanel();
  const at = useMoment();
  const [isAsking, setAsking] = useState(false);
  const owner = componentOf(node, at);
  const name = labelOf(node, at);
  const instance = instanceText(node, at);
  const interaction = chosenInteraction(view);
  const behind = view.element.value?.label ?? (interaction && interactionText(interaction));
  return (
    <header class="inspector-head node-head">
      <div class="line">
        {behind !== undefined && (
          <button
            type="button"
            class="tool-button back"
            title={`Back to ${behind} (Esc)`}
            aria-label={`Back to ${behind}`}
            onClick={() => view.back()}
          >
            <Icon path="M10 4 6 8l4 4" />
            Back
          </button>
        )}
        <KindIcon kind={node.kind} />
        <h2 class="name" title={name}>
          {name}
        </h2>
        {instance !== undefined && (
          <span class="name instance quiet" title={`The row with the key ${instance}`}>
            {instance}
          </span>
        )}
        <EndingTag node={node} />
        {isFolded(node, at, view.hidden.value) && <span class="tag">library</span>}
        <span class="spacer" />
        {node.kind !== 'component' && node.kind !== 'object' && (
          <div class="actions">
            <Menu id="node-actions" label="Actions">
              <TraceAction node={node} />
              <CopyAction node={node} />
              <BreakActions node={node} onAsk={() => setAsking(true)} />
            </Menu>
          </div>
        )}
        {behind === undefined && (
          <ToolButton
            label="Clear the selection"
            shortcut="Esc"
            icon="m4.5 4.5 7 7m0-7-7 7"
            onClick={() => view.back()}
          />
        )}
      </div>
      <div class="line quiet">
        {roleText(node)}
        {owner && ' in '}
        {owner && (
          <button
            type="button"
            class="link owner"
            title={owner.name}
            onClick={() => view.select(owner)}
          >
            {owner.name}
          </button>
        )}{' '}
        <PlaceLink site={siteOf(node, at)} />
      </div>
      {isAsking && <BreakForm node={node} onClose={() => setAsking(false)} />}
    </header>
  );
}
