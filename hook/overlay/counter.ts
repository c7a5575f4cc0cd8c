import { COUNTER_SCRIPT } from '../../shared/protocol/overlay.ts';
import type { FromCounter, Tally, ToCounter } from '../../shared/protocol/overlay.ts';
import type { Transport } from '../../shared/protocol/transport.ts';
import { showsLibraries } from './placement.ts';

/** The page's side of the protocol. */
export interface Connection {
  id: string;
  serve(transport: Transport): () => void;
}

/**
 * Has a worker count the findings, and returns a function that stops it. The page only hands over its
 * chunks. The worker is the frame's, whose functions neither the app nor the hook has patched.
 */
export function countFindings(
  frame: Window,
  panel: URL,
  connection: Connection,
  show: (tally: Tally | undefined) => void,
): () => void {
  const FrameWorker: typeof Worker = Reflect.get(frame, 'Worker');
  let worker: Worker;
  try {
    worker = new FrameWorker(new URL(COUNTER_SCRIPT, panel), { name: 'Runescope' });
  } catch {
    // The dev server has another origin, or the page demands Trusted Types. The button has no count.
    return () => {};
  }
  const send = (message: ToCounter, transfer: Transferable[] = []): void =>
    worker.postMessage(message, transfer);
  const sendSetting = (): void => send({ libraries: showsLibraries() });
  sendSetting();
  frame.addEventListener('storage', sendSetting);
  const stopServing = connection.serve({
    isOnlooker: true,
    post: send,
    postParts(parts) {
      const bytes = joined(parts);
      send(bytes, [bytes.buffer]);
    },
    on(listener) {
      worker.onmessage = ({ data }: MessageEvent<FromCounter>) =>
        typeof data === 'string' ? listener(data) : show(data.tally);
      return () => (worker.onmessage = null);
    },
  });
  const stop = (): void => {
    frame.removeEventListener('storage', sendSetting);
    stopServing();
    worker.terminate();
    show(undefined);
  };
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    stop();
  });
  return stop;
}

function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  let size = 0;
  for (const part of parts) {
    bytes.set(part, size);
    size += part.length;
  }
  return bytes;
}
