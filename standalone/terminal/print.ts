import { once } from 'node:events';
import picocolors from 'picocolors';
import { mapped } from '../../shared/analysis/streamed.ts';
import { jsonPieces } from '../../shared/text/json-pieces.ts';
import { textOf, type Paint, type TextLine, type Tone } from '../../shared/text/lines.ts';

// All output goes through here, so that no control character of a trace reaches the terminal.

function paintFor({ isTTY }: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== '0' : isTTY === true && TERM !== 'dumb';
  const colors = picocolors.createColors(
    isWanted && !NO_COLOR && !process.argv.includes('--no-color'),
  );
  const paints: Record<Tone, (text: string) => string> = {
    name: colors.cyan,
    value: colors.yellow,
    place: colors.blue,
    quiet: colors.dim,
    strong: colors.bold,
    good: colors.green,
    warning: colors.yellow,
    error: colors.red,
  };
  return (tone, text) => text && paints[tone](text);
}

export function print(lines: Iterable<TextLine>): void {
  printSafe(textOf(lines, paintFor(process.stdout)));
}

/** For output that grows with the trace. */
export function printLong(lines: Iterable<TextLine>): Promise<void> {
  const paint = paintFor(process.stdout);
  return printSafeLines(mapped(lines, (line) => textOf([line], paint)));
}

export function printJson(data: unknown): Promise<void> {
  return printPieces(jsonPieces(data), '');
}

/** For lines that are already free of control characters. */
export function printSafeLines(lines: Iterable<string>): Promise<void> {
  return printPieces(lines, '\n');
}

const BATCH = 2 ** 16;

/** Waits for the reader, so that neither the pieces nor their text pile up in memory. */
async function printPieces(pieces: Iterable<string>, between: string): Promise<void> {
  let text: string | undefined;
  for (const piece of pieces) {
    text = text === undefined ? piece : text + between + piece;
    if (text.length < BATCH) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  printSafe(text ?? '');
}

/** For text that is already free of control characters. */
export function printSafe(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printWarning(text: string): void {
  printAside([[['warning', 'Note: '], text]]);
}

export function printError([first = '', ...rest]: string[]): void {
  printAside([[['error', 'Error: '], first], ...rest.map((line) => [line])]);
}

function printAside(lines: TextLine[]): void {
  process.stderr.write(`${textOf(lines, paintFor(process.stderr))}\n`);
}

const BAR_WIDTH = 30;
const BAR_DELAY_MS = 400;

/** A bar on standard error, if that is a terminal and the work is long. */
export function progressBar(label: string): { show(share: number): void; clear(): void } {
  const startedAt = Date.now();
  let drawn = '';
  return {
    show(share) {
      if (!process.stderr.isTTY || Date.now() - startedAt < BAR_DELAY_MS) return;
      const bar = '█'.repeat(Math.min(1, share) * BAR_WIDTH).padEnd(BAR_WIDTH, '░');
      const text = `${label} ${bar} ${Math.floor(share * 100)}%`;
      if (text !== drawn) process.stderr.write(`\r${(drawn = text)}`);
    },
    clear() {
      if (drawn !== '') process.stderr.write(`\r${' '.repeat(drawn.length)}\r`);
    },
  };
}
