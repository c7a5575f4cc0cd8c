import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks';
import { pageChangesOf } from '../../shared/analysis/change-sources.ts';
import { addTo } from '../../shared/analysis/groups.ts';
import type { Finding } from '../../shared/findings/index.ts';
import { exactlyAt } from '../../shared/model/history.ts';
import type { Entry, Interaction } from '../../shared/model/types.ts';
import { useSliced } from '../parts/use-sliced.ts';
import { usePanel, useTrace } from '../state/context.ts';
import { chosenInteraction, markedInTimeline } from '../state/travel.ts';
import type { View } from '../state/view.ts';
import type { EntryFilter } from './entry-filter.ts';
import { ownerOf, Sections, type Section } from './sections.ts';
import { isIn, Lines, type Line, type Target } from './timeline-lines.ts';
import { pathTo, rowsOf, Unfolded, type TimelineRow } from './timeline-rows.ts';

export interface Timeline {
  /** Unset until they have been worked out. */
  rows: TimelineRow[] | undefined;
  /** The row of what the user has chosen, or of the moment. -1 if there is none. */
  marked: number;
  /** Differs whenever that is another thing, and not when it only has another index. */
  markedKey: string;
  hasTarget: boolean;
  /** How many interactions did nothing in the code that is shown. */
  quiet: number;
  findings: ReadonlyMap<Interaction | undefined, Finding[]>;
  setOpen(line: Line, isOpen: boolean): void;
  /** Call it before a click on a row changes what is marked. */
  keepOpen(): void;
}

/** The timeline's rows, which follow the trace as it grows and unfold to show what is marked. */
export function useTimeline(filter: EntryFilter, showsQuiet: boolean, all: Finding[]): Timeline {
  const { view } = usePanel();
  const trace = useTrace();
  const [, refresh] = useReducer<number, void>((count) => count + 1, 0);
  const unfolded = useMemo(() => new Unfolded(), [trace.header.startedAt]);
  const [sections, lines] = useMemo(
    () => [new Sections(trace, filter), new Lines(trace, filter)] as const,
    [trace, filter.key],
  );
  // Preact keeps closures of earlier renders, and with them history that has since been dropped.
  useLayoutEffect(() => () => sections.empty(), [sections]);
  const findings = byInteraction(all);
  const target = targetOf(view);
  const targetKey = [target.interaction?.at, target.update?.at, target.entry?.at].join();
  const keeps = (section: Section): boolean =>
    showsQuiet || findings.has(section.interaction) || isIn(section, target);
  const listed = useSliced(
    function* () {
      yield* sections.advance();
      // Rows ask for these as they render, and must not be the first to.
      if (trace.interactions[0]) yield* pageChangesOf(trace, trace.interactions[0]);
      const { lines: top, quiet } = yield* lines.top(sections.list, keeps);
      const path = yield* pathTo(top, target);
      const isReached = path.at(-1)?.is?.(target) === true;
      unfolded.reveal(targetKey, isReached ? path.slice(0, -1) : path);
      const rows = yield* rowsOf(top, unfolded);
      const keys = new Set(path.map(({ key }) => key));
      const marked = rows.findLastIndex(({ line }) => keys.has(line.key));
      return { rows, quiet, marked, markedKey: `${targetKey} ${filter.key} ${marked >= 0}` };
    },
    [sections],
    [trace.end, targetKey, unfolded.version, showsQuiet, findings.size].join(),
  );
  return {
    ...(listed ?? { rows: undefined, marked: -1, markedKey: '', quiet: 0 }),
    hasTarget: (target.update ?? target.interaction) !== undefined,
    findings,
    setOpen(line, isOpen) {
      unfolded.set(line, isOpen);
      refresh();
    },
    keepOpen: () => unfolded.keep(),
  };
}

function targetOf(view: View): Target {
  const interaction = chosenInteraction(view);
  return interaction && !view.entry.value ? { interaction } : markedInTimeline(view);
}

/** A note that is in no update can come long after what it is about. */
function hasCause(entry: Entry): boolean {
  if (entry.type === 'read') return (entry.context ?? entry.parent) !== undefined;
  if (entry.type !== 'mark' || entry.parent) return true;
  return exactlyAt(entry.update.entries, entry.at) === entry;
}

/** A finding belongs to the interaction of the last event that proves it, if that is known. */
function byInteraction(findings: Finding[]): Map<Interaction | undefined, Finding[]> {
  const found = new Map<Interaction | undefined, Finding[]>();
  for (const finding of findings) {
    const last = finding.evidence.at(-1);
    if (!last || !hasCause(last)) continue;
    const owner = last.type === 'read' && last.context ? last.context.interaction : ownerOf(last);
    if (owner) addTo(found, owner, finding);
  }
  return found;
}
