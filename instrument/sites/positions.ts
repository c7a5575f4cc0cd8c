import { decodedMappings, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';

/** Lines and columns of a text, both from 1. */
export class Lines {
  readonly #starts = [0];

  constructor(text: string) {
    for (let i = text.indexOf('\n'); i !== -1; i = text.indexOf('\n', i + 1)) {
      this.#starts.push(i + 1);
    }
  }

  offset(line: number, column: number): number {
    return (this.#starts[line - 1] ?? Infinity) + column - 1;
  }

  position(offset: number): [line: number, column: number] {
    const line = firstAbove(this.#starts, offset);
    return [line, offset - (this.#starts[line - 1] ?? 0) + 1];
  }
}

/** Takes offsets in compiled code back to offsets in the user's source. */
export class Positions {
  readonly source: string;
  readonly lines: Lines;
  /** Every offset in the code that the map has a place for, in any file or in none. */
  readonly mapped: number[] = [];
  readonly #generated: number[] = [];
  readonly #original: number[] = [];

  constructor(code: string, map: SourceMapInput, source: string) {
    this.source = source;
    this.lines = new Lines(source);
    const generated = new Lines(code);
    const traced = new TraceMap(map);
    // A preprocessor may have drawn in other files.
    const own = Math.max(0, traced.sourcesContent?.indexOf(source) ?? 0);
    decodedMappings(traced).forEach((segments, line) => {
      for (const segment of segments) {
        const offset = generated.offset(line + 1, segment[0] + 1);
        this.mapped.push(offset);
        if (segment.length === 1 || segment[1] !== own) continue;
        const original = this.lines.offset(segment[2] + 1, segment[3] + 1);
        if (original > source.length) continue;
        this.#generated.push(offset);
        this.#original.push(original);
      }
    });
  }

  /** Where the code that starts at exactly this offset came from. */
  at(offset: number): number | undefined {
    const index = firstAbove(this.#generated, offset) - 1;
    return this.#generated[index] === offset ? this.#original[index] : undefined;
  }

  /** As `at`, for a name. A map leaves out a place whose origin is that of the one before it. */
  ofName(offset: number, name: string): number | undefined {
    const exact = this.at(offset);
    if (exact !== undefined) return exact;
    const last = this.before(offset);
    const isWhole = !/[\w$]/.test(this.source[last + name.length] ?? '');
    return isWhole && this.source.startsWith(name, last) ? last : undefined;
  }

  /** The origins of all the mapped places in a range of code, in the code's order. */
  within({ start, end }: { start: number; end: number }): number[] {
    const generated = this.#generated;
    return this.#original.slice(firstAbove(generated, start - 1), firstAbove(generated, end - 1));
  }

  /** The last mapped place at or before an offset in the code, and the first after it. */
  around(offset: number): ({ at: number; origin: number } | undefined)[] {
    const next = firstAbove(this.#generated, offset);
    return [next - 1, next].map((index) => {
      const [at, origin] = [this.#generated[index], this.#original[index]];
      return at === undefined || origin === undefined ? undefined : { at, origin };
    });
  }

  /** The origin of the last mapped place at or before an offset. */
  before(offset: number): number {
    return this.#original[firstAbove(this.#generated, offset) - 1] ?? 0;
  }

  /** The offsets of a name in a range of the source, other than as a property. */
  occurrences(name: string, start = 0, end = this.source.length): number[] {
    const escaped = name.replace(
      /[^\p{L}\p{N}_]/gu,
      (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`,
    );
    const word = new RegExp(`(?<![\\w$]|[^.]\\.)${escaped}(?![\\w$])`, 'gu');
    return [...this.source.slice(start, end).matchAll(word)].map(({ index }) => start + index);
  }
}

/** The index of the first number in a sorted list that is greater than `value`. */
function firstAbove(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
