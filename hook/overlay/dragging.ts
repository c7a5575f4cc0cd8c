import { rangeOn, type Placement } from './placement.ts';

const DRAG_PIXELS = 5;
const STEP = 24;
const GROWTH: Readonly<Record<string, number>> = {
  ArrowLeft: STEP,
  ArrowUp: STEP,
  ArrowRight: -STEP,
  ArrowDown: -STEP,
};

/** Lets the pointer and the arrow keys move the edge of the frame that the divider is in. */
export function followDivider(
  divider: HTMLElement,
  frame: HTMLElement,
  placement: Placement,
  moved: () => void,
): void {
  const grow = (by: number): void => {
    const { side } = placement;
    const [least, most] = rangeOn(side);
    const size = side === 'right' ? frame.offsetWidth : frame.offsetHeight;
    placement[side] = Math.round(Math.max(least, Math.min(most, size + by)));
    moved();
  };
  const offsetOf = ({ clientX, clientY }: PointerEvent): number =>
    placement.side === 'right' ? clientX : clientY;
  let grip = 0;
  divider.addEventListener('pointerdown', (event) => {
    grip = offsetOf(event);
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener('pointermove', (event) => {
    if (divider.hasPointerCapture(event.pointerId)) grow(grip - offsetOf(event));
  });
  divider.addEventListener('keydown', (event) => {
    const by = GROWTH[event.key];
    if (!by) return;
    event.preventDefault();
    grow(by);
  });
}

/** Lets the pointer move the button along the window's edge. Call it before listening for clicks. */
export function followButton(
  button: HTMLElement,
  frame: HTMLElement,
  placement: Placement,
  moved: () => void,
): void {
  let grip = 0;
  let isDragged = false;
  button.addEventListener('pointerdown', (event) => {
    [grip, isDragged] = [event.clientY, false];
    button.setPointerCapture(event.pointerId);
  });
  button.addEventListener('pointermove', ({ pointerId, clientY }) => {
    if (!button.hasPointerCapture(pointerId)) return;
    isDragged ||= Math.abs(grip - clientY) > DRAG_PIXELS;
    if (!isDragged) return;
    const lift = Number.parseFloat(getComputedStyle(frame).bottom);
    placement.lift = Math.max(1, Math.round(lift + grip - clientY));
    moved();
  });
  button.addEventListener('click', (event) => {
    if (isDragged && event.detail > 0) event.stopImmediatePropagation();
  });
}
