import { later } from '../async/clock.ts';
import type { Connection } from './counter.ts';
import { Dock } from './dock.ts';

/**
 * Puts the button in the page, for a person: not in a browser that a test drives, nor in a frame.
 * Call it before anything else listens to the window, and then call what it gives.
 */
export function prepareOverlay(
  panel: URL | undefined,
): ((connection: Connection) => void) | undefined {
  if (!panel || navigator.webdriver || window.top !== window.self) return undefined;
  try {
    const dock = new Dock(panel);
    return (connection) => {
      const show = (): void => void later(() => dock.show(connection));
      // A frame would hold back the page's `load` event.
      if (document.readyState === 'complete') show();
      else addEventListener('load', show, { once: true });
    };
  } catch (error) {
    console.warn('[runescope] The page is recording, but cannot show the overlay.', error);
    return undefined;
  }
}
