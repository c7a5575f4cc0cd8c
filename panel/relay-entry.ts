// The panel as a page of its own, which reaches apps through the relay that is served beside it.
import { signal } from '@preact/signals';
import { socketTransport } from '../shared/protocol/socket-transport.ts';
import { mountPanel } from './mount.tsx';

const relay = new URL('relay?side=panel', location.href);
relay.protocol = relay.protocol === 'https:' ? 'wss:' : 'ws:';
const token = new URLSearchParams(location.search).get('token');
if (token !== null) relay.searchParams.set('token', token);

const connected = signal(false);
const transport = socketTransport(
  () => new WebSocket(relay),
  (isUp) => (connected.value = isUp),
);
mountPanel(document.body, { transport, connected });
