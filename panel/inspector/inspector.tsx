import { roleText } from '../../shared/analysis/wording.ts';
import { isFolded } from '../../shared/model/libraries.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { componentOf, siteOf } from '../../shared/model/names.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { ElementInspector } from '../element/element-inspector.tsx';
import { EndingTag } from '../parts/ending-tag.tsx';
import { Guard } from '../parts/guard.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { PlaceLink } from '../parts/links.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import { InteractionSummary } from '../summary/interaction-summary.tsx';
import { INSPECTOR_ACTIONS, INSPECTOR_SECTIONS } from './sections.ts';

export function Inspector() {
  const { view } = usePanel();
  const { selected, entry } = view;
  const node = selected.value;
  const element = view.element.value;
  return (
    <aside
      class="inspector"
      aria-label="Inspector"
      tabIndex={0}
      data-node={node?.id}
      data-entry={entry.value?.at}
    >
      <Guard key={node?.id}>
        {node ? (
          <>
            <Head node={node} />
            {INSPECTOR_SECTIONS.map((Part, index) => (
              <Part key={index} node={node} />
            ))}
          </>
        ) : element ? (
          <ElementInspector element={element} />
        ) : (
          <InteractionSummary />
        )}
      </Guard>
    </aside>
  );
}

function Head({ node }: { node: TraceNode }) {
  const panel = usePanel();
  const at = useMoment();
  const owner = componentOf(node, at);
  const name = labelOf(node, at);
  return (
    <header class="inspector-head">
      <div class="line">
        <KindIcon kind={node.kind} />
        <h2 class="name" title={name}>
          {name}
        </h2>
        <EndingTag node={node} />
        {isFolded(node, at) && <span class="tag">library</span>}
        <span class="spacer" />
        <ToolButton
          label="Clear the selection"
          shortcut="Esc"
          icon="m4.5 4.5 7 7m0-7-7 7"
          onClick={() => panel.view.back()}
        />
      </div>
      <div class="line quiet">
        <span class="detail">
          {roleText(node)}
          {owner && ' in '}
          {owner && (
            <button type="button" class="link" onClick={() => panel.view.select(owner)}>
              {owner.name}
            </button>
          )}
        </span>{' '}
        <PlaceLink site={siteOf(node, at)} />
      </div>
      <div class="actions">
        {INSPECTOR_ACTIONS.map((Action, index) => (
          <Action key={index} node={node} />
        ))}
      </div>
    </header>
  );
}
