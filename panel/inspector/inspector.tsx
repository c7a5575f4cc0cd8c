import { useLayoutEffect, useRef } from 'preact/hooks';
import { ElementInspector } from '../element/element-inspector.tsx';
import { Guard } from '../parts/guard.tsx';
import { useSize } from '../parts/use-size.ts';
import { usePanel } from '../state/context.ts';
import { chosenInteraction } from '../state/travel.ts';
import { InteractionSummary } from '../summary/interaction-summary.tsx';
import { NodeInspector } from './node-inspector.tsx';
import { RoomContext, rowsIn } from './room.ts';

export function Inspector() {
  const { view } = usePanel();
  const { selected, entry } = view;
  const node = selected.value;
  const element = view.element.value;
  const interaction = chosenInteraction(view);
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box);
  // The answer is at the top.
  useLayoutEffect(
    () => void box.current?.scrollTo(0, 0),
    [node?.id, entry.value?.at, element, interaction?.at],
  );
  return (
    <aside
      ref={box}
      class="inspector"
      aria-label="Inspector"
      tabIndex={0}
      data-node={node?.id}
      data-interaction={node ? undefined : interaction?.id}
      data-entry={entry.value?.at}
    >
      <Guard key={node?.id}>
        {node ? (
          <RoomContext.Provider value={rowsIn(height)}>
            <NodeInspector node={node} />
          </RoomContext.Provider>
        ) : element ? (
          <ElementInspector element={element} />
        ) : (
          <InteractionSummary />
        )}
      </Guard>
    </aside>
  );
}
