import type { MenuItemConstructorOptions as Item } from 'electron';

export interface FileActions {
  /** Without a path, the user is asked for one. */
  open(path?: string): void;
  save(): void;
  clearRecent(): void;
}

export function menuOf(recent: string[], actions: FileActions, platform: string): Item[] {
  const isMac = platform === 'darwin';
  const recentItems: Item[] = recent.map((path) => ({
    // A single `&` marks a menu's access key.
    label: path.replaceAll('&', '&&'),
    click: () => actions.open(path),
  }));
  const file: Item[] = [
    { label: '&Open Trace…', accelerator: 'CmdOrCtrl+O', click: () => actions.open() },
    {
      label: 'Open &Recent',
      enabled: recent.length > 0,
      submenu: [
        ...recentItems,
        { type: 'separator' },
        { label: 'Clear Menu', click: () => actions.clearRecent() },
      ],
    },
    { label: '&Save Trace…', accelerator: 'CmdOrCtrl+S', click: () => actions.save() },
    { type: 'separator' },
    { role: isMac ? 'close' : 'quit' },
  ];
  const appMenu: Item[] = isMac ? [{ role: 'appMenu' }] : [];
  return [
    ...appMenu,
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { role: 'viewMenu' },
    { role: 'windowMenu' },
  ];
}
