import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { labelOf } from '../../shared/analysis/labels.ts';
import { endingOf } from '../state/endings.ts';
import type { View } from '../state/view.ts';
import { Controller } from './controller.ts';
import { describeCard, describeHit } from './descriptions.ts';
import { GraphBar } from './graph-bar.tsx';
import { graphStateOf, type GraphState } from './graph-state.ts';
import './graph.css';

/** The dependency graph. It fills its parent. */
export function GraphView({ view }: { view: View }) {
  const state = useMemo(() => graphStateOf(view), [view]);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [controller, setController] = useState<Controller>();
  useEffect(() => {
    const made = canvas.current ? new Controller(state, canvas.current) : undefined;
    setController(made);
    return () => made?.close();
  }, [state]);

  const point = (element: HTMLElement, event: MouseEvent): void => {
    const hit = event.buttons === 0 ? controller?.hitAt(event) : undefined;
    const scene = state.scene.value;
    controller?.hover(hit);
    element.title = hit && scene ? describeHit(scene, hit) : '';
    element.style.cursor = hit ? 'pointer' : '';
  };
  return (
    <div class="graph">
      <GraphBar state={state} controller={controller} />
      <div class="graph-stage" aria-busy={state.isBusy.value}>
        <canvas
          ref={canvas}
          tabIndex={0}
          role="application"
          aria-label="Dependency graph. Arrow keys move between nodes, and Enter focuses on one."
          onPointerMove={(event) => point(event.currentTarget, event)}
          onPointerLeave={() => controller?.hover(undefined)}
          onClick={(event) => event.detail < 2 && controller?.click(controller.hitAt(event))}
          onDblClick={(event) => {
            const hit = controller?.hitAt(event);
            if (hit?.part === 'card') controller?.activate(hit.card);
          }}
          onKeyDown={(event) => {
            if (!controller?.press(event)) return;
            event.preventDefault();
            event.stopPropagation();
          }}
        />
        <Empty state={state} />
        <Announcement state={state} />
      </div>
    </div>
  );
}

function Empty({ state }: { state: GraphState }) {
  const { view, scene } = state;
  if (scene.value?.seats.length !== 0) return null;
  const { at } = scene.value.projection;
  const { trace } = scene.value.request;
  const part = view.focus.value ?? view.scope.value;
  const ending = part && endingOf(trace, part, at);
  const why =
    part && ending && ending !== 'owner destroyed'
      ? `${labelOf(part, at)} has been ${ending}.`
      : 'This part of the graph has no nodes at this moment.';
  return (
    <p class="graph-empty">
      {part
        ? `${why} Clear the focus or the scope to see the rest.`
        : 'There is no state, derived or effect at this moment. Nodes appear here as the app creates them.'}
    </p>
  );
}

/** Reads out each new selection. Values that change under it are not read again. */
function Announcement({ state }: { state: GraphState }) {
  const card = state.emphasis.value?.selected;
  const scene = state.scene.peek();
  const text = useMemo(() => card && scene && describeCard(scene, card), [card?.key]);
  return (
    <p class="unseen" aria-live="polite">
      {text}
    </p>
  );
}
