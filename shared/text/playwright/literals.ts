import { printable } from '../lines.ts';

// All text from a trace enters a test through these three, and so stays text.

type Data = string | number | boolean | undefined | Data[] | { [key: string]: Data };

/** The code for some data. Its keys are ours, and those with no value are left out. */
export function literal(data: Data): string {
  if (typeof data === 'string') {
    const inner = JSON.stringify(data).slice(1, -1);
    const escaped = inner.replace(/\\.|'/g, (it) => (it === '\\"' ? '"' : it === "'" ? "\\'" : it));
    return `'${printable(escaped)}'`;
  }
  if (Array.isArray(data)) return `[${data.map(literal).join(', ')}]`;
  if (typeof data !== 'object') return String(data);
  const fields = Object.entries(data).filter(([, value]) => value !== undefined);
  const inner = fields.map(([key, value]) => `${key}: ${literal(value)}`).join(', ');
  return inner && `{ ${inner} }`;
}

/** The code of a regular expression that finds whole words. A string would find parts of words too. */
export function wordsPattern(words: string): string {
  const escaped = words.replace(/[^\p{L}\p{N},:;!#%&=@_-]/gu, (character) => {
    if (character === ' ') return '\\s+';
    if (/[$()*+.?[\]^{|}/]/.test(character)) return `\\${character}`;
    const units = character.split('').map((unit) => unit.charCodeAt(0).toString(16));
    return units.map((unit) => `\\u${unit.padStart(4, '0')}`).join('');
  });
  return `/(^|\\s)${escaped}(\\s|$)/`;
}

const WIDTH = 90;

/** Line comments, which nothing but a line break can end. */
export function comment(text: string): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    const last = lines.pop() ?? '//';
    // At the start of a comment, some words are orders to tools.
    const isFull = last.length + word.length >= WIDTH && last !== '//' && /^[a-z]+$/.test(word);
    lines.push(...(isFull ? [last, `// ${word}`] : [`${last} ${word}`]));
  }
  return lines;
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
