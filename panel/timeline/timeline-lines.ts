import { addTo, type Group } from '../../shared/analysis/groups.ts';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { each, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Gap, Interaction, Moment, Update } from '../../shared/model/types.ts';
import { momentOf } from '../state/moments.ts';
import type { EntryFilter } from './entry-filter.ts';
import { branchesOf, codeOf, fold, type Branch, type Fold, type FoldKind } from './entry-folds.ts';
import { summaryOf, type FoldSummary } from './fold-summary.ts';
import { isBackground, isQuiet, ownerOf, type Part, type Section } from './sections.ts';

/** What the timeline is to bring into view. */
export interface Target {
  interaction?: Interaction;
  update?: Update;
  entry?: Entry;
}

export type Subject =
  | { type: 'gap'; gap: Gap }
  | { type: 'interaction'; section: Section }
  /** Interactions that one timer or other source began, with no input between them. */
  | { type: 'ticks'; sections: Group<Section> }
  | { type: 'update'; update: Update; since: number }
  /** Updates in a row that start in the same way, such as the frames of a `Tween`. */
  | { type: 'frames'; parts: Group<Part> }
  | { type: 'entry'; entry: Entry; isExplained: boolean }
  | { type: 'fold'; fold: Fold; summary: FoldSummary };

/** A line of the timeline's tree. Those under it are worked out when it is first unfolded. */
export interface Line {
  /** It stays the same as the trace grows. */
  key: string;
  at: Moment;
  subject: Subject;
  /** Whether it is unfolded until the user says otherwise. */
  isOpen?: boolean;
  inside?(): Work<Line[]>;
  /** Whether a target is this line, or is under it. */
  holds(target: Target): boolean;
  /** Whether it stands for the target itself. */
  is?(target: Target): boolean;
}

const LEAST_FRAMES = 4;
const ALL: readonly FoldKind[] = [
  'statement',
  'router',
  'mount',
  'destroy',
  'elements',
  'nothing',
  'repeat',
];
/** The folds whose line names what is inside. */
const NAMING: readonly FoldKind[] = ['statement', 'repeat'];

/** How entries are folded at some place in the tree. */
interface Folding {
  kinds: readonly FoldKind[];
  isExplained: boolean;
}

/** Makes the lines of the timeline for one filter. */
export class Lines {
  readonly #trace: Trace;
  readonly #filter: EntryFilter;
  /** By a part's entries, so that emptying the part lets go of its lines. */
  readonly #known = new WeakMap<Entry[], { isSearch: boolean; lines: Line[] }>();

  constructor(trace: Trace, filter: EntryFilter) {
    this.#trace = trace;
    this.#filter = filter;
  }

  /** The outermost lines, and how many interactions are quiet. Those are left out unless `keeps` them. */
  *top(
    list: readonly (Section | Gap)[],
    keeps: (section: Section) => boolean,
  ): Work<{ lines: Line[]; quiet: number }> {
    const { isNarrowed, isSearch, names } = this.#filter;
    const found: (Gap | Section[])[] = [];
    const sinceInput = new Map<string, Section[]>();
    let quiet = 0;
    yield* each(list, (item) => {
      if ('cause' in item) {
        sinceInput.clear();
        return void found.push(item);
      }
      const { interaction, parts } = item;
      const isFound = parts.some((part) => part.isFound);
      if (isNarrowed ? !isFound && !(interaction && names(interaction)) : !interaction && !isFound)
        return;
      if (!isSearch && isQuiet(item)) {
        quiet++;
        if (!keeps(item)) return;
      }
      const source = isSearch ? undefined : backgroundSourceOf(item);
      if (source === undefined) {
        sinceInput.clear();
        return void found.push([item]);
      }
      addTo(sinceInput, source, item);
      const ticks = sinceInput.get(source);
      if (ticks?.length === 1) found.push(ticks);
    });
    const lines: Line[] = [];
    yield* each(found, (item) => {
      if ('cause' in item) return void lines.push(gapLine(item));
      const [first, ...rest] = item;
      if (first) lines.push(rest.length > 0 ? this.#ticks([first, ...rest]) : this.#section(first));
    });
    return { lines, quiet };
  }

  #ticks(sections: Group<Section>): Line {
    return {
      key: `ticks ${sections[0].at}`,
      at: sections[0].at,
      subject: { type: 'ticks', sections },
      inside: () => mapped(sections, (section) => this.#section(section)),
      holds: (target) => sections.some((section) => isIn(section, target)),
    };
  }

  #section(section: Section): Line {
    // One that the search found by its name alone is listed whole.
    const isSearch = this.#filter.isSearch && section.parts.some(({ isFound }) => isFound);
    const isListed = (part: Part): boolean => (isSearch ? part.isFound : part.first !== undefined);
    return {
      key: `${isSearch ? 'found' : 'interaction'} ${section.at} ${section.interaction?.id}`,
      at: section.at,
      subject: { type: 'interaction', section },
      isOpen: isSearch,
      inside: section.parts.some(isListed)
        ? () => this.#updates(section, section.parts.filter(isListed), isSearch)
        : undefined,
      holds: (target) => isIn(section, target),
      is: ({ update }) => !update,
    };
  }

  *#updates({ interaction }: Section, parts: Part[], isSearch: boolean): Work<Line[]> {
    const [only] = parts;
    if (!only) return [];
    // A line for the only update would repeat that of the interaction.
    if (parts.length === 1 && !only.update.held && !only.update.fork) {
      return yield* this.#entries(only, isSearch);
    }
    const since = interaction?.time ?? only.update.time;
    const lineOf = (part: Part, isOpen: boolean): Line => ({
      key: `update ${part.entries[0]?.at} ${isOpen}`,
      at: part.update.at,
      subject: { type: 'update', update: part.update, since },
      isOpen,
      inside: () => this.#entries(part, isSearch),
      holds: ({ update }) => update === part.update,
      is: ({ entry }) => !entry,
    });
    const lines: Line[] = [];
    for (const series of yield* seriesOf(parts)) {
      if (isSearch || series.length < LEAST_FRAMES) {
        yield* each(series, (part) => void lines.push(lineOf(part, true)));
        continue;
      }
      lines.push({
        key: `frames ${series[0].entries[0]?.at}`,
        at: series[0].update.at,
        subject: { type: 'frames', parts: series },
        inside: () => mapped(series, (part) => lineOf(part, false)),
        holds: ({ update }) => series.some((part) => part.update === update),
      });
    }
    return lines;
  }

  *#entries(part: Part, isSearch: boolean): Work<Line[]> {
    const known = this.#known.get(part.entries);
    if (known?.isSearch === isSearch) return known.lines;
    const { passes, allows } = this.#filter;
    const branches = yield* branchesOf(this.#trace, part.entries, isSearch ? passes : allows);
    const kinds = isSearch ? NAMING : ALL;
    const lines = yield* this.#folded(branches, { kinds, isExplained: false });
    this.#known.set(part.entries, { isSearch, lines });
    return lines;
  }

  /** `nested` is how the entries inside these are folded. */
  *#folded(branches: Branch[], folding: Folding, nested = folding): Work<Line[]> {
    const lines: Line[] = [];
    const items = yield* fold(branches, folding.kinds);
    const summaries = new Map<Fold, FoldSummary>();
    for (const item of items) {
      if ('kind' in item) summaries.set(item, yield* summaryOf(this.#trace, item, this.#filter));
    }
    yield* each(items, (item) => {
      if ('entry' in item) return void lines.push(this.#branch(item, nested));
      const summary = summaries.get(item);
      if (summary) lines.push(this.#fold(item, summary, nested));
    });
    return lines;
  }

  #branch(branch: Branch, folding: Folding): Line {
    const { entry, children } = branch;
    return {
      key: `entry ${entry.at}`,
      at: entry.at,
      subject: { type: 'entry', entry, isExplained: folding.isExplained },
      isOpen: true,
      inside: children.length > 0 ? once(() => this.#folded(children, folding)) : undefined,
      holds: (target) => contains(branch, target),
      is: (target) => target.entry === entry,
    };
  }

  #fold(folded: Fold, summary: FoldSummary, around: Folding): Line {
    const { kind, branches } = folded;
    const isWhole = kind === 'mount' || kind === 'destroy';
    const nested: Folding =
      kind === 'repeat'
        ? around
        : {
            kinds: isWhole ? [...NAMING, 'elements'] : NAMING,
            isExplained: isWhole || around.isExplained,
          };
    const kinds: FoldKind[] = NAMING.includes(kind) ? [] : ['repeat'];
    const { at } = branches[0].entry;
    return {
      key: `${kind} ${at}`,
      at,
      subject: { type: 'fold', fold: folded, summary },
      inside: once(() => this.#folded(branches, { ...nested, kinds }, nested)),
      holds: (target) => branches.some((branch) => contains(branch, target)),
      is: ({ entry }) => entry !== undefined && entry === summary.write,
    };
  }
}

function gapLine(gap: Gap): Line {
  return { key: `gap ${gap.at}`, at: gap.at, subject: { type: 'gap', gap }, holds: () => false };
}

/** The same for interactions that one source began by itself. Unset for what the user did. */
function backgroundSourceOf({ interaction, parts }: Section): string | undefined {
  if (!interaction || interaction.isInput) return undefined;
  const { kind, site } = interaction;
  if (kind === 'unknown') {
    const first = parts.find((part) => part.first)?.first;
    return `${kind} ${first && codeOf(first)}`;
  }
  return isBackground(interaction) ? `${interactionText(interaction)} ${site?.id}` : undefined;
}

export function isIn(section: Section, { interaction, update, entry }: Target): boolean {
  if (!update) return interaction !== undefined && section.interaction === interaction;
  return (
    section.interaction === (entry ? ownerOf(entry) : update.interaction) &&
    section.parts.some((part) => part.update === update)
  );
}

function contains({ entry }: Branch, target: Target): boolean {
  const at = target.entry?.at;
  return at !== undefined && entry.at <= at && at <= momentOf(entry);
}

/** Puts together the neighbours whose first entries are of one piece of code. */
function* seriesOf(parts: Part[]): Work<Group<Part>[]> {
  const series: Group<Part>[] = [];
  let last: string | undefined;
  yield* each(parts, (part) => {
    const { first, update } = part;
    const isPlain =
      first?.type === 'write' && !part.threw && part.warnings === 0 && !update.held && !update.fork;
    // Several tweens take turns at being first.
    const code = isPlain ? `${first.site?.id} ${first.node.role} ${first.node.name}` : undefined;
    if (code !== undefined && code === last) series.at(-1)?.push(part);
    else series.push([part]);
    last = code;
  });
  return series;
}

function* mapped<Item>(items: readonly Item[], lineOf: (item: Item) => Line): Work<Line[]> {
  const lines: Line[] = [];
  yield* each(items, (item) => void lines.push(lineOf(item)));
  return lines;
}

function once(start: () => Work<Line[]>): () => Work<Line[]> {
  let lines: Line[] | undefined;
  return function* () {
    return (lines ??= yield* start());
  };
}
