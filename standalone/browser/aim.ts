import { setTimeout as sleep } from 'node:timers/promises';
import type { Point, Size, Target } from '../../shared/format/input-marks.ts';
import type { AppTab } from './app-tab.ts';
import { BrowserError } from './browser-error.ts';

/** A place in an element. With no position, it is the middle. */
export interface Aim {
  target: Target;
  position?: Point;
  size?: Size;
}

/** `problem` is like `it is disabled`. */
export type Attempt<T> = { value: T } | { problem: string };

const POLL_MS = 50;
/** After this long, a target that is not ready may be waiting for an answer that is being held. */
const RELEASE_MS = 2000;
/** After this long, a target that keeps moving is taken where it is. */
const MOVING_MS = 2000;

/** Tries until it works. `attempt` is given the milliseconds so far. */
export async function untilReady<T>(
  tab: AppTab,
  attempt: (waited: number) => Promise<Attempt<T>>,
): Promise<T> {
  const { timeout } = tab.options;
  for (const start = Date.now(); ; await sleep(POLL_MS)) {
    const waited = Date.now() - start;
    const result = await attempt(waited);
    if ('value' in result) return result.value;
    if (await tab.hasLeft()) throw new BrowserError('the page was replaced by another.');
    if (waited > timeout) {
      throw new BrowserError(
        `after ${timeout / 1000} s, its target is not ready: ${result.problem}.`,
      );
    }
    if (waited > Math.min(RELEASE_MS, timeout / 2)) await tab.releaseAnswers();
  }
}

/** Where to point, once the target is there, enabled, in view, still and not covered. */
export function pointAt(
  tab: AppTab,
  { target, position, size }: Aim,
  { mayBeDisabled = false } = {},
): Promise<Point> {
  return untilReady(tab, (waited) => {
    const mayMove = waited > Math.min(MOVING_MS, tab.options.timeout / 2);
    return tab.page.evaluate(pointInPage, { target, position, size }, { mayBeDisabled, mayMove });
  });
}

/** Runs in the page. */
async function pointInPage(
  { target, position, size }: Aim,
  { mayBeDisabled, mayMove }: { mayBeDisabled: boolean; mayMove: boolean },
): Promise<Attempt<Point>> {
  const { element, problem = 'the app has too old a release of Runescope' } =
    window.__runescope?.targets?.find(target) ?? {};
  if (!element) return { problem };
  if (!mayBeDisabled && element.matches(':disabled')) return { problem: 'it is disabled' };

  const points = (): Point[] => {
    const box = element.getBoundingClientRect();
    const middles = [box, ...element.getClientRects()].map(({ x, y, width, height }) => ({
      x: x + width / 2,
      y: y + height / 2,
    }));
    if (!position || !size) return middles;
    // The body's size follows its content, and says nothing of where the user pointed.
    const isPage = element === document.body || element === document.documentElement;
    const scale = (now: number, then: number): number =>
      isPage || then === 0 || Math.abs(now - then) < 1 ? 1 : now / then;
    const x = box.x + position.x * scale(box.width, size.width);
    return [{ x, y: box.y + position.y * scale(box.height, size.height) }, ...middles];
  };
  const topAt = ({ x, y }: Point): Element | null => {
    let top = document.elementFromPoint(x, y);
    for (let inner; (inner = top?.shadowRoot?.elementFromPoint(x, y)) && inner !== top;)
      top = inner;
    return top;
  };
  const isHit = (point: Point): boolean => {
    for (let node: Node | null = topAt(point); node;) {
      if (node === element || (node instanceof HTMLLabelElement && node.control === element)) {
        return true;
      }
      const slot: Node | null = node instanceof Element ? node.assignedSlot : null;
      node = slot ?? (node instanceof ShadowRoot ? node.host : node.parentNode);
    }
    return false;
  };

  const [wanted] = points();
  if (wanted && !isHit(wanted) && !(topAt(wanted) && points().some(isHit))) {
    element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  }
  const before = JSON.stringify(points());
  await window.__runescopeWatch.isBusy();
  if (!element.isConnected) return { problem: 'it keeps being replaced' };
  if (!mayMove && JSON.stringify(points()) !== before) return { problem: 'it is still moving' };
  const value = points().find(isHit);
  if (value) return { value };
  const cover = points().map(topAt).find(Boolean);
  if (!cover) return { problem: 'it cannot be scrolled into view' };
  return { problem: `it is covered by <${cover.localName}${cover.id && `#${cover.id}`}>` };
}
