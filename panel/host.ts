import type { ReadonlySignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import type { Location } from '../shared/model/types.ts';
import type { Transport } from '../shared/protocol/transport.ts';

/** What the panel needs of the shell that shows it: a dev server, an extension or a window. */
export interface Host {
  transport: Transport;
  /** Whether the transport is up. The panel asks for pages again each time that it comes up. */
  connected: ReadonlySignal<boolean>;
  /** Set if the transport leads to one page alone, so that there is none to choose. */
  hasOnePage?: boolean;
  /** The host's own theme. Without it the panel follows the system's. */
  theme?: ReadonlySignal<'light' | 'dark'>;
  /** The options, as source text, that the plugin needs for an app to reach this panel. */
  pluginOptions?: string;
  /** What to show while no page answers, if the host can tell why. */
  renderNoPage?(): ComponentChildren;
  /** Shows a position in the browser's Sources panel. */
  openInSources?(location: Location): Promise<void>;
}
