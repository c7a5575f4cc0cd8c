/** A DOM event on `window`, by which the desktop window's menu reaches the panel in it. */
export const DESKTOP_EVENT = 'runescope:desktop';

/** The event's `detail`. To `open` is to show the trace that is now served beside the panel. */
export type DesktopCommand = { type: 'open'; name: string } | { type: 'save' };
