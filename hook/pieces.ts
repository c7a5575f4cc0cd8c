/**
 * Cuts lines into pieces of at most `size` characters, each a list of parts that are not yet joined.
 * There is always one piece, and none ends in half a character, which UTF-8 could not carry.
 */
export function cutIntoPieces(lines: readonly string[], size: number): string[][] {
  let piece: string[] = [];
  const pieces = [piece];
  let room = size;
  for (let rest of lines.flatMap((line, i) => (i > 0 ? ['\n', line] : line))) {
    while (rest.length > room) {
      const end = (rest.codePointAt(room - 1) ?? 0) > 0xffff ? room - 1 : room;
      piece.push(rest.slice(0, end));
      rest = rest.slice(end);
      pieces.push((piece = []));
      room = size;
    }
    piece.push(rest);
    room -= rest.length;
  }
  return pieces;
}
