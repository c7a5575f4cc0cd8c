// The panel as a page of its own, which reaches apps through the relay that is served beside it.
import { signal } from '@preact/signals';
import { relayAddress } from '../shared/protocol/relay-address.ts';
import { socketTransport } from '../shared/protocol/socket-transport.ts';
import { mountPanel } from './mount.tsx';

const relay = relayAddress(location.href, 'panel');

const connected = signal(false);
const transport = socketTransport(
  () => new WebSocket(relay),
  (isUp) => (connected.value = isUp),
);
mountPanel(document.body, { transport, connected });
