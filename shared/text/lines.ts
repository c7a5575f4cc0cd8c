/** What a piece of text is, for those who can colour it. */
export type Tone = 'name' | 'value' | 'place' | 'quiet' | 'strong' | 'good' | 'warning' | 'error';

export type Piece = string | [tone: Tone, text: string];

/** One line of output. Its pieces may hold anything from a trace: `textOf` makes them safe. */
export type TextLine = Piece[];

export type Paint = (tone: Tone, text: string) => string;

/** Control characters, line separators, and the marks that turn the direction of text round. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

export function textOf(lines: Iterable<TextLine>, paint: Paint = (_, text) => text): string {
  const pieceText = (piece: Piece): string =>
    typeof piece === 'string' ? printable(piece) : paint(piece[0], printable(piece[1]));
  return Array.from(lines, (line) => line.map(pieceText).join('')).join('\n');
}

/** Spells out each character that a terminal would obey, as JSON would. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** JSON that is safe to print. It parses to the same data. */
export function jsonText(data: unknown): string {
  return JSON.stringify(data, null, 2).replace(/[^\n]+/g, printable);
}

const MAX_INDENT = 40;

export function indented(lines: TextLine[], depth = 1): TextLine[] {
  return lines.map((line) => ['  '.repeat(Math.min(depth, MAX_INDENT)), ...line]);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
