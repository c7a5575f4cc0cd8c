import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { remembered } from '../state/remembered.ts';

interface Props {
  /** What the divider resizes. Its position is remembered under this name. */
  name: string;
  stacked?: boolean;
  /** Sets apart a layout that has a position of its own. */
  layout?: string;
  /** The first pane's share until the user moves the divider, from 0 to 1. */
  share: number;
  first: ComponentChildren;
  /** Without it, the first pane has all the room. */
  second: ComponentChildren;
}

const LEAST = 0.12;
const STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.03,
  ArrowUp: -0.03,
  ArrowRight: 0.03,
  ArrowDown: 0.03,
};

/** Two panes with a divider that can be dragged, or moved with the arrow keys. */
export function Split({ name, stacked = false, layout, share: initial, first, second }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const setting = remembered(`split:${name}:${layout ?? (stacked ? 'rows' : 'columns')}`);
  const share = clamp(setting.value ?? initial);

  const drag = ({ clientX, clientY }: PointerEvent): void => {
    if (!box.current) return;
    const { left, top, width, height } = box.current.getBoundingClientRect();
    setting.value = clamp(stacked ? (clientY - top) / height : (clientX - left) / width);
  };
  return (
    <div ref={box} class={stacked ? 'split stacked' : 'split'}>
      <div class="pane" style={{ flex: `${second ? share : 1} 1 0` }}>
        {first}
      </div>
      {second && (
        <>
          <div
            class="divider"
            role="separator"
            tabIndex={0}
            aria-label={`Resize the ${name}`}
            aria-orientation={stacked ? 'horizontal' : 'vertical'}
            aria-valuenow={Math.round(share * 100)}
            onPointerDown={(event) => {
              event.preventDefault();
              event.currentTarget.setPointerCapture(event.pointerId);
            }}
            onPointerMove={(event) => {
              if (event.currentTarget.hasPointerCapture(event.pointerId)) drag(event);
            }}
            onDblClick={() => (setting.value = undefined)}
            onKeyDown={(event) => {
              const step = STEPS[event.key];
              if (step === undefined) return;
              event.preventDefault();
              setting.value = clamp(share + step);
            }}
          />
          <div class="pane" style={{ flex: `${1 - share} 1 0` }}>
            {second}
          </div>
        </>
      )}
    </div>
  );
}

function clamp(share: number): number {
  return Math.min(1 - LEAST, Math.max(LEAST, share));
}
