// The panel as a page of its own, which reaches apps through the relay that is served beside it.
// In a frame of the app's own page, it talks to that page directly.
import { signal } from '@preact/signals';
import { relayAddress, relayOption, SUBPROTOCOL } from '../shared/protocol/relay-address.ts';
import { socketTransport } from '../shared/protocol/socket-transport.ts';
import { obeyDesktop } from './files/desktop.ts';
import { openServed } from './files/open.ts';
import type { Host } from './host.ts';
import { pageHost } from './in-page/page-host.ts';
import { mountPanel } from './mount.tsx';

const query = new URLSearchParams(location.search);
const panel = mountPanel(document.body, (query.has('in-page') && pageHost()) || relayHost());

const page = query.get('page');
if (page !== null) panel.client.choose(page);
const served = query.get('trace');
if (served !== null) void openServed(panel, served);
obeyDesktop(panel);

function relayHost(): Host {
  const relay = relayAddress(location.href, 'panel');
  const connected = signal(false);
  const transport = socketTransport(
    () => new WebSocket(relay, SUBPROTOCOL),
    (isUp) => (connected.value = isUp),
  );
  return { transport, connected, pluginOptions: pluginOptions() };
}

/** A dev server has the panel under a path, and its apps attach by themselves. */
function pluginOptions(): string | undefined {
  if (location.pathname !== '/') return undefined;
  const token = query.get('token');
  return relayOption(`${location.origin}/${token === null ? '' : `?token=${token}`}`);
}
