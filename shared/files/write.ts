import { Gzip } from 'fflate';

const PIECE = 2 ** 20;

/** The bytes of a file with these lines, in pieces. */
export function* encodeLines(
  lines: Iterable<string>,
  { gzip = false } = {},
): Generator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  const packed: Uint8Array<ArrayBuffer>[] = [];
  const packer = gzip && new Gzip({ mtime: 0 }, (bytes) => packed.push(new Uint8Array(bytes)));
  const encode = (text: string, isLast: boolean): Uint8Array<ArrayBuffer>[] => {
    if (!packer) return [encoder.encode(text)];
    packer.push(encoder.encode(text), isLast);
    return packed.splice(0);
  };
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < PIECE) continue;
    yield* encode(text, false);
    text = '';
  }
  yield* encode(text, true);
}
