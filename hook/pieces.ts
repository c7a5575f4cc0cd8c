import { toBytes } from '../shared/format/utf8.ts';

const NEWLINE = Uint8Array.of(10);

/**
 * Cuts lines into pieces of at most `size` bytes, each a list of parts that are not yet joined.
 * There is always one piece, and none ends in the middle of a character.
 */
export function cutIntoPieces(
  lines: readonly (string | Uint8Array)[],
  size: number,
): Uint8Array[][] {
  let piece: Uint8Array[] = [];
  const pieces = [piece];
  let room = size;
  for (let rest of lines.map(toBytes).flatMap((line, i) => (i > 0 ? [NEWLINE, line] : [line]))) {
    while (rest.length > room) {
      let end = room;
      while (isContinuation(rest[end] ?? 0)) end--;
      piece.push(rest.subarray(0, end));
      rest = rest.subarray(end);
      pieces.push((piece = []));
      room = size;
    }
    piece.push(rest);
    room -= rest.length;
  }
  return pieces;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
