import type { Signal } from '@preact/signals';
import { useState } from 'preact/hooks';
import { nameOf } from '../../shared/model/names.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { ToolButton } from '../parts/tool-button.tsx';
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
      <Menu state={state} />
    </div>
  );
}

function FocusChip({ focus }: { focus: Signal<TraceNode | undefined> }) {
  if (!focus.value) return null;
  return (
    <button
      type="button"
      class="graph-chip"
      title="Show the whole graph again (Escape)"
      onClick={() => (focus.value = undefined)}
    >
      <span>Focus: {nameOf(focus.value)}</span> ×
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

function Menu({ state }: Pick<Props, 'state'>) {
  const [error, setError] = useState('');
  const save = (format: 'svg' | 'png') => async () => {
    const scene = state.scene.value;
    setError('');
    try {
      if (scene) await savePicture(scene, new Palette(document.body), format);
    } catch (reason) {
      setError(reason instanceof Error ? reason.message : String(reason));
    }
  };
  const closeOnLeaving = (menu: HTMLDetailsElement, next: EventTarget | null): void => {
    if (next instanceof Node && !menu.contains(next)) menu.open = false;
  };
  return (
    <details
      class="graph-menu"
      onFocusOut={(event) => closeOnLeaving(event.currentTarget, event.relatedTarget)}
    >
      <summary>Options</summary>
      <div>
        <Check label="Show the inside of libraries" checked={state.view.showLibraries} />
        <Check label="Show Svelte's internals" checked={state.view.showInternals} />
        <button type="button" onClick={save('svg')}>
          Save as SVG
        </button>
        <button type="button" onClick={save('png')}>
          Save as PNG
        </button>
        {error && <p role="alert">{error}</p>}
      </div>
    </details>
  );
}

function Check({ label, checked }: { label: string; checked: Signal<boolean> }) {
  return (
    <label>
      <input
        type="checkbox"
        checked={checked.value}
        onChange={(event) => (checked.value = event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
