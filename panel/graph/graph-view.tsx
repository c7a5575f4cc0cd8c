import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Split } from '../parts/split.tsx';
import { useSize } from '../parts/use-size.ts';
import type { View } from '../state/view.ts';
import { Controller } from './controller.ts';
import { describeCard, describeHit } from './descriptions.ts';
import { EmptyGraph } from './empty-graph.tsx';
import { GraphBar } from './graph-bar.tsx';
import { graphStateOf, type GraphState } from './graph-state.ts';
import { GrowHandles } from './grow-handles.tsx';
import './graph.css';

/** In a narrower tab the list starts closed. */
const ROOM_FOR_LIST = 560;

/** The dependency graph, with a list beside it that can be closed. It fills its parent. */
export function GraphView({ view, list }: { view: View; list: ComponentChildren }) {
  const state = useMemo(() => graphStateOf(view), [view]);
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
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
  const stage = (
    <div
      class="graph-stage"
      aria-busy={state.isBusy.value}
      onPointerLeave={() => controller?.hover(undefined)}
    >
      <canvas
        ref={canvas}
        tabIndex={0}
        role="application"
        aria-label="Dependency graph. Arrow keys move between nodes, and Enter shows what is linked to one."
        onPointerMove={(event) => point(event.currentTarget, event)}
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
      {controller && <GrowHandles state={state} controller={controller} canvas={canvas} />}
      <EmptyGraph state={state} />
      <Announcement state={state} />
    </div>
  );
  const isListed =
    state.isListed.value ??
    (state.isSearching.value || (state.isSmall.value && width >= ROOM_FOR_LIST));
  return (
    <div ref={box} class="graph" data-listed={isListed}>
      <GraphBar state={state} controller={controller} isListed={isListed} />
      <Split name="signal list" share={0.28} first={isListed && list} second={stage} />
    </div>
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
