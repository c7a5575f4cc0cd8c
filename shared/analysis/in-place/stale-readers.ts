import { countUntil, dependenciesAt, isDestroyedAt, lastUntil } from '../../model/history.ts';
import { isInPackage } from '../../model/libraries.ts';
import { contains } from '../../model/sites.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, Site, TraceNode } from '../../model/types.ts';
import { hasFact } from '../facts.ts';
import { isKits } from '../kit-steps.ts';
import { readersIn } from '../readers.ts';
import type { InPlaceChange } from './changes.ts';
import { isLeftBehind } from './left-behind.ts';
import { shows, tagThatGives, type Reader } from './shows.ts';

/** The most readers of one signal that are judged. */
const MAX_READERS = 200;

export interface StaleReader extends Reader {
  /** It is markup, or markup depends on it. */
  isOnPage: boolean;
  /** For a library's reaction, whose code is not known: the tag that gave it the object. */
  tag: Site | undefined;
}

/** Finds the reactions that use what a change altered, and that it left out of date. */
export class StaleReaders {
  readonly #trace: Trace;
  readonly #readersOf: ReturnType<typeof readersIn>;

  constructor(trace: Trace) {
    this.#trace = trace;
    this.#readersOf = readersIn(trace);
  }

  of(change: InPlaceChange): StaleReader[] {
    const { statement, inInstance, at, mark, holder, declared } = change;
    // A class that no statement of the user's has changed keeps its own books.
    if (inInstance && !statement) return [];
    // A derived that changes its own last result, and gives it again, tells its readers nothing.
    if (statement?.by && statement.by.kind !== 'effect' && statement.by !== holder) return [];
    if (this.#trace.gaps.some((gap) => gap.at >= at && gap.at < mark.at)) return [];
    const found: StaleReader[] = [];
    for (const reader of holder ? this.#dependents(holder, at - 1) : plainReaders(change)) {
      const { node } = reader;
      if (node.role === 'inspect' || isKits(node) || this.#isOwnWork(reader, change)) continue;
      if (!isLeftBehind(this.#trace, node, change)) continue;
      const tag = this.#libraryTag(reader, change);
      if (!tag && !change.original && !shows(this.#trace, reader, change)) continue;
      const ends = this.#ends(node, change);
      const isOnPage = ends.some(({ kind }) => kind === 'template');
      // Effects often keep notes in plain variables, so that they do not run again for them.
      const isPlain = !holder && declared?.role !== 'proxy';
      if (isPlain ? isOnPage : ends.length > 0) found.push({ ...reader, isOnPage, tag });
    }
    return found;
  }

  /** The reactions that depended on a signal at a moment. */
  #dependents(signal: TraceNode, at: Moment): Reader[] {
    const found: Reader[] = [];
    for (const node of this.#readersOf(signal)) {
      const read = dependenciesAt(node, at).find((dependency) => dependency.node === signal);
      if (read && !isDestroyedAt(node, at)) found.push({ node, site: read.site });
      if (found.length === MAX_READERS) break;
    }
    return found;
  }

  /** The effects and markup that a reaction's result goes to. A derived with none runs when next read. */
  #ends(node: TraceNode, { at, statement }: InPlaceChange): TraceNode[] {
    const reached = new Set([node]);
    // The set grows on the way.
    for (const next of reached) {
      if (next.kind !== 'derived' || reached.size > MAX_READERS) continue;
      for (const reader of this.#dependents(next, at - 1)) reached.add(reader.node);
    }
    // A field that is bound through a component shows what was typed into it.
    const isBound = hasFact(statement?.site, 'sets-bound');
    const isTyped = ({ role, site }: TraceNode): boolean =>
      isBound && role === 'binding' && site?.module !== statement?.site.module;
    return [...reached].filter((end) => end.kind !== 'derived' && !isTyped(end));
  }

  #libraryTag(reader: Reader, change: InPlaceChange): Site | undefined {
    const { holder, statement, inInstance, original, at } = change;
    if (!holder || !statement || inInstance || original || !reader.node.site?.module.library)
      return undefined;
    return isInPackage(holder, at) ? undefined : tagThatGives(reader, change);
  }

  /** Whether the reaction made the change, or the code that did went on to do its work by hand. */
  #isOwnWork({ node, site }: Reader, change: InPlaceChange): boolean {
    const { statement, shape, resized, at, until } = change;
    if (statement?.by === node) return true;
    if (statement && contains(node.site, statement.site)) {
      // An input shows what it put there, and a cache is filled when its answer comes.
      const isFilled = shape === 'map' || shape === 'set' || resized;
      if (node.kind === 'template' ? node.role === 'binding' : isFilled) return true;
    }
    if (node.kind !== 'effect' || !site) return false;
    const { reads } = this.#trace;
    return reads
      .slice(countUntil(reads, at - 1), countUntil(reads, change.scriptEnd ?? until))
      .some((read) => read.site === site && read.mode === 'outside');
  }
}

/** Those whose last run before a change read the variable or field. */
function plainReaders({ reads, at }: InPlaceChange): Reader[] {
  return reads.filter(
    ({ node, firstAt, lastAt }) =>
      firstAt < at && lastAt >= (lastUntil(node.runs, at - 1)?.at ?? 0),
  );
}
