import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './dev-server.js';

/** The code blocks of one language in a page of the docs. */
export function examplesOf(page, language) {
  const text = readFileSync(join(repository, 'docs', page), 'utf8');
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```$/gm)]
    .filter(([, found]) => found === language)
    .map(([, , code]) => code);
}

/** Matches a whole output. `…` stands for any text, and alone on a line for any lines. */
export function outputPattern(shown) {
  const escaped = shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/^…\n/gm, '(.*\n)*').replaceAll('…', '.*')}$`);
}
