import type { Signal } from '@preact/signals';
import { useState } from 'preact/hooks';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { EndingTag } from '../parts/ending-tag.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { useMoment } from '../state/context.ts';
import { ZOOM_STEP, type Controller } from './controller.ts';
import { savePicture } from './drawing/export.ts';
import { Palette } from './drawing/palette.ts';
import type { GraphState } from './graph-state.ts';

interface Props {
  state: GraphState;
  controller: Controller | undefined;
}

export function GraphBar({ state, controller }: Props) {
  const { view } = state;
  const [focus, selected] = [view.focus.value, view.selected.value];
  return (
    <div class="graph-bar" role="toolbar" aria-label="Graph">
      <ToolButton
        label="Zoom out"
        shortcut="-"
        icon="M3.5 8h9"
        onClick={() => controller?.surface.zoomBy(1 / ZOOM_STEP)}
      />
      <ToolButton
        label="Zoom in"
        shortcut="+"
        icon="M3.5 8h9M8 3.5v9"
        onClick={() => controller?.surface.zoomBy(ZOOM_STEP)}
      />
      <ToolButton
        label="Fit the whole graph"
        shortcut="0"
        icon="M2.5 6V3h3m5 0h3v3m0 4v3h-3m-5 0h-3v-3"
        onClick={() => controller?.fit()}
      />
      <ToolButton
        label="Tidy the layout"
        icon="M2.5 3.5h4v3h-4Zm7 0h4v3h-4Zm0 6h4v3h-4ZM6.5 5h3M8 5v6h1.5"
        onClick={() => state.tidy()}
      />
      <ToolButton
        label="Focus on the selected node's upstream and downstream"
        shortcut="Enter"
        icon="M8 4a4 4 0 1 0 0 8a4 4 0 0 0 0-8ZM8 1.5v4m0 5v4M1.5 8h4m5 0h4"
        pressed={focus !== undefined}
        disabled={!focus && !selected}
        onClick={() => (view.focus.value = focus ? undefined : selected)}
      />
      <FocusChip focus={view.focus} />
      <Omissions state={state} />
      <SaveButton state={state} format="svg" />
      <SaveButton state={state} format="png" />
    </div>
  );
}

function FocusChip({ focus }: { focus: Signal<TraceNode | undefined> }) {
  const at = useMoment();
  if (!focus.value) return null;
  return (
    <button
      type="button"
      class="graph-chip"
      title="Show the whole graph again (Escape)"
      onClick={() => (focus.value = undefined)}
    >
      <span>Focus: {labelOf(focus.value, at)}</span> <EndingTag node={focus.value} /> ×
    </button>
  );
}

function Omissions({ state }: Pick<Props, 'state'>) {
  const { omitted = 0, crowded = false } = state.scene.value?.projection ?? {};
  const hint = crowded ? 'Double-click a component to open it.' : '';
  const text =
    omitted > 0
      ? `${omitted.toLocaleString('en')} more are not drawn. Focus on a node to narrow the graph.`
      : hint;
  return (
    <span class="graph-hint" title={text}>
      {text}
    </span>
  );
}

function SaveButton({ state, format }: Pick<Props, 'state'> & { format: 'svg' | 'png' }) {
  const [error, setError] = useState('');
  const save = async (): Promise<void> => {
    const scene = state.scene.peek();
    setError('');
    try {
      if (scene) await savePicture(scene, new Palette(document.body), format);
    } catch (reason) {
      setError(reason instanceof Error ? reason.message : String(reason));
    }
  };
  const name = format.toUpperCase();
  return (
    <>
      {error && (
        <span class="graph-hint error" role="alert" title={error}>
          {error}
        </span>
      )}
      <button type="button" class="graph-save" title={`Save the graph as ${name}`} onClick={save}>
        {name}
      </button>
    </>
  );
}
