import { useRef } from 'preact/hooks';
import { usePanel } from '../state/context.ts';
import { ZOOM_STEP, type Controller } from './controller.ts';
import { savePicture } from './drawing/export.ts';
import { Palette } from './drawing/palette.ts';
import type { GraphState } from './graph-state.ts';

const MENU = 'graph-menu';

/** What is seldom needed, or has a gesture of its own. */
export function GraphMenu({ state, controller }: { state: GraphState; controller?: Controller }) {
  const panel = usePanel();
  const menu = useRef<HTMLDivElement>(null);
  const save = (format: 'svg' | 'png'): void => {
    const scene = state.scene.peek();
    panel.attempt(scene && savePicture(scene, new Palette(document.body), format));
  };
  const place = (button: HTMLElement): void => {
    const { right, bottom } = button.getBoundingClientRect();
    Object.assign(menu.current?.style ?? {}, { left: `${right}px`, top: `${bottom}px` });
  };
  return (
    <>
      <button
        type="button"
        class="tool-button"
        aria-label="More for the graph"
        title="Zoom, tidy or save"
        popovertarget={MENU}
        onClick={(event) => place(event.currentTarget)}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M3 8h.6m4.1 0h.6m4.1 0h.6" stroke-width="2" />
        </svg>
      </button>
      <div ref={menu} id={MENU} class="menu" popover="auto">
        <button type="button" onClick={() => controller?.surface.zoomBy(ZOOM_STEP)}>
          Zoom in <kbd>+</kbd>
        </button>
        <button type="button" onClick={() => controller?.surface.zoomBy(1 / ZOOM_STEP)}>
          Zoom out <kbd>-</kbd>
        </button>
        <button type="button" popovertarget={MENU} onClick={() => controller?.fit()}>
          Fit the graph <kbd>0</kbd>
        </button>
        <button type="button" popovertarget={MENU} onClick={() => state.tidy()}>
          Tidy the layout
        </button>
        <button type="button" popovertarget={MENU} onClick={() => save('svg')}>
          Save as SVG
        </button>
        <button type="button" popovertarget={MENU} onClick={() => save('png')}>
          Save as PNG
        </button>
      </div>
    </>
  );
}
