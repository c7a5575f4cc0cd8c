import { diffOfWrite } from '../../../shared/analysis/value-diff.ts';
import { isFolded, isFoldedCode, type Hidden } from '../../../shared/model/libraries.ts';
import type { Step } from './steps.ts';

/** A step that is shown, or neighbours that share one line until they are unfolded. */
export type Line =
  | { index: number; step: Step; hasDetails: boolean }
  | { index: number; folded: Step[]; isLibrary: boolean };

export const MAX_WAYS = 4;
/** No more than this many steps and details are tried, however long a chain is. */
const MAX_TRIED = 60;

/**
 * Fits a chain into some rows. Its two ends always show, a library's steps never do, and the others
 * take the room in the order of `wishesOf`. Without `hidden`, no code counts as a library's.
 */
export function foldSteps(steps: Step[], rows: number, hidden: Hidden | undefined): Line[] {
  const last = steps.length - 1;
  const inLibrary = steps.map((step) => hidden !== undefined && isLibraryStep(step, hidden));
  const linesOf = (shown: Set<number>, detailed: Set<number>): Line[] => {
    const lines: Line[] = [];
    for (const [index, step] of steps.entries()) {
      const before = lines.at(-1);
      const isAlone = shown.has(index - 1) && shown.has(index + 1) && step.type !== 'ways';
      if (shown.has(index) || isAlone) lines.push({ index, step, hasDetails: detailed.has(index) });
      else if (before && 'folded' in before) {
        before.folded.push(step);
        before.isLibrary &&= inLibrary[index] === true;
      } else lines.push({ index, folded: [step], isLibrary: inLibrary[index] === true });
    }
    return lines;
  };

  let shown = new Set([0, last]);
  let detailed = new Set<number>();
  const isWanted = (step: Step, index: number): boolean =>
    index < last && !inLibrary[index] && !(step.type === 'write' && step.isSurplus);
  for (const { index, details } of wishesOf(steps, isWanted).slice(0, MAX_TRIED)) {
    const nextShown = new Set(shown).add(index);
    const nextDetailed = details ? new Set(detailed).add(index) : detailed;
    const needed = linesOf(nextShown, nextDetailed).reduce((sum, line) => sum + rowsOf(line), 0);
    if (needed <= rows) [shown, detailed] = [nextShown, nextDetailed];
  }
  // These push nothing else out of view.
  return linesOf(shown, detailed.add(last));
}

/** The first write, the last cause and the requests say the most, and a plain `await` the least. */
function wishesOf(
  steps: Step[],
  isWanted: (step: Step, index: number) => boolean,
): { index: number; details?: boolean }[] {
  const where = (test: (step: Step) => boolean) =>
    steps.flatMap((step, index) => (isWanted(step, index) && test(step) ? { index } : []));
  const withDetails = (wishes: { index: number }[]) =>
    wishes.map(({ index }) => ({ index, details: true }));
  const writes = where((step) => step.type === 'write' && !step.repeats);
  const causes = where(({ type }) => type !== 'wait').reverse();
  return [
    ...writes.slice(0, 1),
    ...causes.slice(0, 1),
    ...where((step) => step.type === 'wait' && (step.wait.request ?? step.wait.step) !== undefined),
    ...withDetails(writes.slice(0, 1)),
    ...causes,
    ...where(({ type }) => type === 'wait'),
    ...withDetails(where(({ type }) => type === 'source' || type === 'write' || type === 'run')),
  ];
}

function rowsOf(line: Line): number {
  if ('folded' in line) return 1;
  const { step, hasDetails } = line;
  if (step.type === 'ways') {
    const listed = step.ways.slice(0, MAX_WAYS).reduce((sum, way) => sum + 1 + way.length, 0);
    return listed + Number(step.ways.length > MAX_WAYS) + Number(step.hasMore);
  }
  if (!hasDetails) return 1;
  if (step.type === 'source') return step.interaction.site ? 3 : step.interaction.startedBy ? 2 : 1;
  if (step.type === 'run') return step.otherCauses ? 2 : 1;
  if (step.type !== 'write') return 1;
  const { site, origin, to } = step.write;
  const differences = diffOfWrite(step.write)?.differences.filter(({ path }) => path) ?? [];
  const isCompared = typeof to === 'object' || (typeof to === 'string' && to.length > 16);
  const diff = differences.length > 0 ? differences.length + 0.5 : isCompared && to ? 2 : 0;
  return (
    1 + diff + (step.repeats || step.isOfKit ? 0 : Number(Boolean(site)) + Number(origin !== site && !!origin))
  );
}

function isLibraryStep(step: Step, hidden: Hidden): boolean {
  switch (step.type) {
    case 'run':
      return isFolded(step.run.node, step.run.at, hidden);
    case 'act':
      return isFolded(step.node, step.at, hidden);
    case 'write': {
      // The user's write to a library's state counts as theirs, and so does a library's to theirs.
      const { node, at, site } = step.write;
      return isFolded(node, at, hidden) && (!site || isFoldedCode(site.module, hidden));
    }
    case 'wait': {
      const { site, request, step: kitStep } = step.wait;
      return !request && !kitStep && site !== undefined && isFoldedCode(site.module, hidden);
    }
    case 'ways':
      return step.ways.every((way) => way.every((one) => isLibraryStep(one, hidden)));
    default:
      return false;
  }
}
