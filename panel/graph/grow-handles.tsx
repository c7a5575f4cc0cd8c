import type { RefObject } from 'preact';
import { READABLE } from './camera.ts';
import type { Controller } from './controller.ts';
import type { GraphState } from './graph-state.ts';
import { middleOf } from './layout/geometry.ts';
import { SIDES } from './projection/types.ts';

interface Props {
  state: GraphState;
  controller: Controller;
  /** It gets the focus, as a handle goes once it has been used up. */
  canvas: RefObject<HTMLElement | null>;
}

/** Buttons at the ends of the selected and the hovered card, which draw more of what is linked to it. */
export function GrowHandles({ state, controller, canvas }: Props) {
  const scene = state.scene.value;
  const { selected, hovered } = state.emphasis.value ?? {};
  const part = scene?.projection.part;
  if (!part || !(selected || hovered)) return null;
  const { x, y, k } = controller.surface.seen.value;
  const handles = [...new Set([selected, hovered])].flatMap((card) => {
    const slot = card && scene.layout.slots.get(card.key);
    if (!slot || k < READABLE / 2) return [];
    return SIDES.flatMap((side) => {
      const count = part.beside.get(card.key)?.[side] ?? 0;
      const label = `Show more ${side} of ${card.name}`;
      const edge = side === 'upstream' ? slot.x : slot.x + slot.width;
      if (count === 0) return [];
      return (
        <button
          key={`${side} ${card.key}`}
          type="button"
          class={`graph-handle ${side}`}
          style={{ left: `${edge * k + x}px`, top: `${middleOf(slot) * k + y}px` }}
          title={label}
          aria-label={label}
          onClick={() => {
            controller.grow(card, side);
            canvas.current?.focus();
          }}
        >
          +{count}
        </button>
      );
    });
  });
  return <>{handles}</>;
}
