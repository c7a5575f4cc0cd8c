import { STORAGE_PREFIX } from '../../shared/protocol/overlay.ts';

/** Where the user has left the panel. `right` and `bottom` are its sizes on those sides, in pixels. */
export interface Placement {
  isOpen: boolean;
  side: 'right' | 'bottom';
  right: number;
  bottom: number;
  /** How far the button is from the bottom of the window. */
  lift: number;
}

const KEY = `${STORAGE_PREFIX}overlay`;
const SMALLEST = { right: 360, bottom: 200 };
/** What is left for the app, however far the divider is dragged. */
const APP_ROOM = 120;
/** A narrower window has no room for the two side by side. */
const WIDE = 1000;

export function loadPlacement(): Placement {
  const [open, side, right, bottom, lift] = readSetting(KEY)?.split(' ') ?? [];
  return {
    isOpen: open === 'open',
    side: side === 'right' || side === 'bottom' ? side : innerWidth < WIDE ? 'bottom' : 'right',
    right: Number(right) || 560,
    bottom: Number(bottom) || 360,
    lift: Number(lift) || 80,
  };
}

export function savePlacement({ isOpen, side, right, bottom, lift }: Placement): void {
  try {
    localStorage.setItem(KEY, [isOpen ? 'open' : 'closed', side, right, bottom, lift].join(' '));
  } catch {
    // Storage is blocked or full. The placement then lasts as long as the page.
  }
}

/** Whether the user has turned on **Show libraries** in the panel. */
export function showsLibraries(): boolean {
  return readSetting(`${STORAGE_PREFIX}libraries`) === '1';
}

/** The least and the most pixels that the panel may have on a side, in this window. */
export function rangeOn(side: Placement['side']): [number, number] {
  const most = Math.max(0, (side === 'right' ? innerWidth : innerHeight) - APP_ROOM);
  return [Math.min(SMALLEST[side], most), most];
}

/** The panel's size as CSS, which keeps to that range as the window is resized. */
export function lengthOf(placement: Placement): string {
  const whole = placement.side === 'right' ? '100vw' : '100vh';
  return `min(${placement[placement.side]}px, ${whole} - ${APP_ROOM}px)`;
}

function readSetting(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}
