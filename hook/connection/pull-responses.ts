import { textOfChunks } from '../../shared/format/stored-chunk.ts';
import { toBytes, toText } from '../../shared/format/utf8.ts';
import { PIECE_SIZE, type PanelMessage } from '../../shared/protocol/messages.ts';
import type { Transport } from '../../shared/protocol/transport.ts';
import { inNextTask, later } from '../async/clock.ts';
import type { Recorder } from '../recording/recorder.ts';
import { splitText } from './split-text.ts';
import { UnreadChunks } from './unread-chunks.ts';

type Pull = Extract<PanelMessage, { type: 'pull' }>;

/** A busy page answers only some ten pulls a second, and these must carry more than it records. */
const RESPONSE_SIZE = 4 * PIECE_SIZE;
const BUSY_MS = 20;

interface PullResponse {
  transport: Transport;
  pull: Pull;
  messages: Generator<Uint8Array[], Uint8Array[]>;
  index: number;
}

/** Sends panels the chunks that they pull: one `piece` message in each task, so that none is long. */
export class PullResponses {
  readonly #recorder: Recorder;
  readonly #unread: UnreadChunks;
  readonly #open = new Set<PullResponse>();

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
    this.#unread = new UnreadChunks(recorder.archive);
  }

  /** Sends the first message, and returns whether more will follow. */
  start(transport: Transport, pull: Pull): boolean {
    // A panel that has waited too long asks for the same again, and takes only the newest response.
    for (const response of this.#open) {
      if (response.transport === transport && isRepeat(response.pull, pull)) this.#end(response);
    }
    const text = this.#textOf(pull, transport);
    const response = { transport, pull, messages: splitText(text, PIECE_SIZE), index: 0 };
    this.#open.add(response);
    this.#send(response);
    return this.#open.has(response);
  }

  *#textOf(pull: Pull, { isOnlooker }: Transport): Generator<string | Uint8Array> {
    const { archive } = this.#recorder;
    const from = Number(pull.from) || 0;
    const held = isOnlooker ? undefined : this.#unread.pull(panelOf(pull), from);
    if (pull.header) yield JSON.stringify(archive.header) + (from < archive.next ? '\n' : '');
    yield* held ? textOfChunks(held, RESPONSE_SIZE) : archive.read(from, RESPONSE_SIZE);
  }

  #send(response: PullResponse): void {
    const { transport, messages } = response;
    const { page, pull } = response.pull;
    const { value, done } = messages.next();
    const index = response.index++;
    const head = JSON.stringify({
      type: 'piece',
      page,
      pull,
      index,
      count: index + (done ? 1 : 2),
    });
    const parts = [toBytes(`${head}\n`), ...value];
    if (transport.postParts) transport.postParts(parts);
    else transport.post(parts.map(toText).join(''));
    if (done) return this.#end(response);
    const goOn = (): void => {
      if (!this.#open.has(response)) return;
      if (transport.isBusy?.()) later(goOn, BUSY_MS);
      else this.#recorder.guard(() => this.#send(response));
    };
    inNextTask(goOn);
  }

  #end(response: PullResponse): void {
    this.#open.delete(response);
    response.messages.return([]);
  }
}

/** A panel's pulls have one prefix, and a number after it. */
function panelOf({ pull }: Pull): string {
  return `${pull}`.replace(/\d+$/, '');
}

function isRepeat(earlier: Pull, pull: Pull): boolean {
  const isSame = earlier.from === pull.from && earlier.header === pull.header;
  return isSame && panelOf(earlier) === panelOf(pull);
}
