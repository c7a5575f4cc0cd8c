// After Svelte has compiled a `.stories.svelte` file, Storybook prints each story's code again. Its
// map has no place inside a story, and it throws on code that already has sites.
import { decodedMappings, TraceMap, type SourceMapSegment } from '@jridgewell/trace-mapping';
import { diffArrays } from 'diff';
import { Lines } from '../sites/positions.ts';

export interface Compiled {
  code: string;
  map: string;
}

/** A string is one token, as Storybook adds one that holds the story's source. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\p{ID_Continue}$]+|\S/gu;

export function isStories(file: string): boolean {
  return file.endsWith('.stories.svelte');
}

/** The compiler's map, moved to where each of its tokens is in the code that was printed again. */
export function mapOfReprint(compiled: Compiled, code: string): string {
  const moved = movedOffsets(compiled.code, code);
  const [before, after] = [new Lines(compiled.code), new Lines(code)];
  const traced = new TraceMap(compiled.map);
  const mappings = code.split('\n').map((): SourceMapSegment[] => []);
  decodedMappings(traced).forEach((segments, index) => {
    for (const segment of segments) {
      const offset = moved.get(before.offset(index + 1, segment[0] + 1));
      if (offset === undefined) continue;
      const [line, column] = after.position(offset);
      const copy: SourceMapSegment = [...segment];
      copy[0] = column - 1;
      mappings[line - 1]?.push(copy);
    }
  });
  const { version, names, sources, sourcesContent } = traced;
  return JSON.stringify({ version, names, sources, sourcesContent, mappings });
}

/** From the start and the end of each token that both texts have, to those in the second. */
function movedOffsets(before: string, after: string): Map<number, number> {
  const [old, fresh] = [[...before.matchAll(TOKEN)], [...after.matchAll(TOKEN)]];
  const comparator = (a: RegExpExecArray, b: RegExpExecArray): boolean => a[0] === b[0];
  const moved = new Map<number, number>();
  let next = 0;
  for (const { added, removed, value } of diffArrays(old, fresh, { comparator })) {
    if (added) continue;
    // With a comparator, a stretch that both have holds the second text's tokens.
    for (const token of value) {
      const from = old[next++]?.index;
      if (removed || from === undefined) continue;
      const { length } = token[0];
      moved.set(from, token.index).set(from + length, token.index + length);
    }
  }
  return moved;
}
