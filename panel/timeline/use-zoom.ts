import type { HTMLAttributes } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Stretch } from './flame-layout.ts';

const NARROWEST = 1e-7;
const DRAG_PX = 4;
/** For each key, how much it widens the view, and by what share of it it moves it. */
const KEYS: Readonly<Record<string, [factor: number, shift: number]>> = {
  '+': [0.6, 0],
  '=': [0.6, 0],
  '-': [1 / 0.6, 0],
  '0': [Infinity, 0],
  ArrowLeft: [1, -0.2],
  ArrowRight: [1, 0.2],
};

export interface Zoom {
  view: Stretch;
  isWhole: boolean;
  /** Without a stretch it shows the whole axis, and goes on doing so as that grows. */
  show(stretch?: Stretch): void;
  handlers: HTMLAttributes<HTMLDivElement>;
}

/** Zooms and pans along an axis by wheel, drag and keys. */
export function useZoom(length: number): Zoom {
  const [chosen, show] = useState<Stretch>();
  const drag = useRef<{ x: number; hasMoved: boolean }>(undefined);
  const whole = { at: 0, end: length };
  const change = (factor: number, shift: number, pivot = 0.5): void =>
    show(({ at, end } = whole) => {
      const size = Math.max(NARROWEST, (end - at) * factor);
      const wanted = at + (end - at) * (pivot + shift) - size * pivot;
      const from = Math.max(0, Math.min(length - size, wanted));
      return size < length ? { at: from, end: from + size } : undefined;
    });
  const handlers: Zoom['handlers'] = {
    onWheel(event) {
      // With Shift, a chart that is too deep for its pane scrolls.
      const box = event.currentTarget;
      event.preventDefault();
      if (event.shiftKey) return box.scrollBy(0, event.deltaY || event.deltaX);
      const { left, width } = box.getBoundingClientRect();
      const pixels = event.deltaMode === 0 ? 1 : 30;
      const factor = Math.exp(event.deltaY * pixels * (event.ctrlKey ? 0.01 : 0.003));
      change(factor, (event.deltaX * pixels) / width, (event.clientX - left) / width);
    },
    onPointerDown: ({ clientX }) => (drag.current = { x: clientX, hasMoved: false }),
    onPointerMove({ buttons, clientX, currentTarget, pointerId }) {
      const held = buttons === 1 ? drag.current : undefined;
      if (!held || (!held.hasMoved && Math.abs(clientX - held.x) < DRAG_PX)) return;
      // From here on the pointer is the chart's, so the drag does not end in a click on a bar.
      currentTarget.setPointerCapture(pointerId);
      change(1, (held.x - clientX) / currentTarget.clientWidth);
      drag.current = { x: clientX, hasMoved: true };
    },
    onPointerUp: () => (drag.current = undefined),
    onKeyDown(event) {
      const step = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
      if (!step) return;
      event.preventDefault();
      change(...step);
    },
  };
  return { view: chosen ?? whole, isWhole: !chosen, show, handlers };
}
