import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { Client } from '../../shared/live/client.ts';
import { relayAddress } from '../../shared/protocol/relay-address.ts';
import { socketTransport } from '../../shared/protocol/socket-transport.ts';

/** Joins the relay beside a panel's address. Rejects with the status and reason of a refusal. */
export async function joinRelay(panelUrl, side, options) {
  const socket = new WebSocket(relayAddress(panelUrl, side), options);
  const heard = [];
  socket.on('message', (message) => heard.push(String(message)));
  socket.on('unexpected-response', async (_, response) => {
    socket.emit('error', new Error(`${response.statusCode} ${(await text(response)).trim()}`));
  });
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return { socket, heard };
}

/** The panel's own client, on the relay beside a panel's address. `line` may wrap its transport. */
export function followRelay(panelUrl, line = (transport) => transport) {
  const transport = socketTransport(() => new WebSocket(relayAddress(panelUrl, 'panel')));
  const client = new Client(line(transport));
  onTestFinished(() => {
    client.close();
    transport.close();
  });
  return client;
}

/** Makes a request with exactly these headers, which `fetch` would not. */
export async function ask(url, options = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}
