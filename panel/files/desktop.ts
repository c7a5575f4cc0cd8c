import { DESKTOP_EVENT, type DesktopCommand } from '../../shared/protocol/desktop.ts';
import type { Panel } from '../state/panel.ts';
import { exportShown } from './export.ts';
import { openServed } from './open.ts';

declare global {
  interface WindowEventMap {
    [DESKTOP_EVENT]: CustomEvent<DesktopCommand>;
  }
}

/** Opens and saves traces when the desktop window's menu asks. */
export function obeyDesktop(panel: Panel): void {
  window.addEventListener(DESKTOP_EVENT, ({ detail }) => {
    panel.attempt(
      detail.type === 'open' ? openServed(panel, detail.name) : exportShown(panel, 'runetrace'),
    );
  });
}
