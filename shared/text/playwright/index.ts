import { inputOf, type InputStep } from '../../analysis/input/index.ts';
import { stepText } from '../../analysis/input/wording.ts';
import { interactionText } from '../../analysis/interaction-text.ts';
import { LookupError } from '../../analysis/lookup.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction } from '../../model/types.ts';
import { assertionLines, WATCH_ERRORS } from './assertions.ts';
import { indent, literal } from './literals.ts';
import { numbered, StepWriter } from './steps.ts';

/** A trace must not choose which other machine a test goes to. */
const LOOPBACK = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?(?=\/|$)/;
const USUAL_ORIGIN = 'http://localhost:5173';
/** These come between any two things that a user does. */
const INCIDENTAL = new Set<InputStep['kind']>(['hover', 'scroll', 'wheel', 'resize', 'dialog']);

export interface GeneratedTest {
  lines: string[];
  /** What the user has to add. The code says so too. */
  warnings: string[];
}

/** Steps that follow one another, and are all set-up or all under test. */
interface Part {
  isTested: boolean;
  steps: InputStep[];
}

/**
 * A Playwright test of some interactions, or of all. The input before them is its set-up. Throws a
 * `LookupError` if one has no input.
 */
export function playwrightTest(trace: Trace, chosen?: readonly Interaction[]): GeneratedTest {
  const { steps, missing } = inputOf(trace);
  if (missing) throw new LookupError(missing, []);
  const known = new Set(steps.flatMap(({ interactions }) => interactions));
  const lacking = chosen?.find((one) => !known.has(one));
  if (lacking) {
    const name = `Interaction ${lacking.id}, ${interactionText(lacking)},`;
    throw new LookupError(`${name} is not the user's input. Choose the one that led to it.`, []);
  }
  const parts = partsOf(steps, chosen && new Set(chosen));
  const writer = new StepWriter();
  let replays = 0;
  const body = parts.flatMap(({ isTested, steps: own }, index) => {
    const lines = stepLines(own, writer);
    if (!isTested) return [...(index > 0 ? [''] : []), ...lines];
    const replay = numbered('replay', ++replays);
    const interactions = [...new Set(own.flatMap((step) => step.interactions))];
    const next = steps[steps.findIndex((step) => step === own.at(-1)) + 1];
    const stretch = {
      interactions,
      after: startOf(own[0]) - 1,
      until: interactions.reduce((end, { endAt }) => Math.max(end, endAt), startOf(next) - 1),
    };
    return [
      ...(index > 0 ? [''] : []),
      `const ${replay} = await record(page, async () => {`,
      ...indent(lines),
      '});',
      '',
      ...assertionLines(trace, stretch, replay),
    ];
  });
  const usesSettled = body.some((line) => line.trim() === SETTLE);
  const imports = [
    'matchers',
    ...writer.imports,
    'record',
    ...(usesSettled ? ['settled'] : []),
    'visit',
  ];
  const [first] = steps;
  const lines = [
    "import { expect as baseExpect, test } from '@playwright/test';",
    `import { ${imports.join(', ')} } from 'runescope/testing';`,
    '',
    'const expect = baseExpect.extend(matchers);',
    '',
    'test.use({',
    `  baseURL: ({ baseURL }, use) => use(baseURL ?? ${literal(LOOPBACK.exec(trace.header.url)?.[0] ?? USUAL_ORIGIN)}),`,
    ...(first?.kind === 'open' && first.viewport.width > 0
      ? [`  viewport: ${literal(first.viewport)},`]
      : []),
    '});',
    '',
    `test(${literal(titleOf(parts))}, async ({ page }) => {`,
    ...indent([...WATCH_ERRORS, '', ...body]),
    '});',
  ];
  return { lines, warnings: writer.warnings };
}

function partsOf(steps: InputStep[], chosen: ReadonlySet<Interaction> | undefined): Part[] {
  if (!chosen) return [{ isTested: true, steps }];
  const isChosen = (step: InputStep): boolean => step.interactions.some((one) => chosen.has(one));
  let end = steps.findLastIndex(isChosen) + 1;
  while (steps[end]?.kind === 'dialog') end++;
  const parts: Part[] = [];
  for (const step of steps.slice(0, end)) {
    const last = parts.at(-1);
    const isTested = isChosen(step) || (INCIDENTAL.has(step.kind) && last?.isTested === true);
    if (last?.isTested === isTested) last.steps.push(step);
    else parts.push({ isTested, steps: [step] });
  }
  return parts;
}

const SETTLE = 'await settled(page);';

function stepLines(steps: InputStep[], writer: StepWriter): string[] {
  return steps.flatMap((step, index) => {
    if (step.kind === 'dialog') return [];
    const dialogs = [];
    let next = steps[index + 1];
    for (; next?.kind === 'dialog'; next = steps[index + 1 + dialogs.length]) dialogs.push(next);
    // Playwright moves the pointer there itself.
    if (step.kind === 'hover' && next?.kind === 'click' && isSame(step.target, next.target))
      return [];
    const isVisit =
      step.kind === 'open' || (step.kind === 'unrepeatable' && step.reason === 'dropped');
    const waits = !isVisit && (!next || isWaitedFor(step, next));
    return [...writer.lines(step, dialogs), ...(waits ? [SETTLE] : [])];
  });
}

/** If the user did not wait for an answer, nor does the test: the bug may be in that overlap. */
function isWaitedFor({ kind, interactions }: InputStep, next: InputStep): boolean {
  const requests = interactions.flatMap((one) => one.requests);
  const overlaps = requests.some(
    ({ time, endTime = Infinity }) => time < next.time && endTime > next.time,
  );
  if (overlaps || interactions.some((one) => next.interactions.includes(one))) return false;
  const goesOn = ({ entries, steps }: Interaction): boolean =>
    steps.length > 0 || entries.some(({ context }) => context?.parent);
  return (
    /^(history|scroll|wheel|resize)$/.test(kind) || requests.length > 0 || interactions.some(goesOn)
  );
}

function startOf(step: InputStep | undefined): number {
  return step?.interactions.reduce((start, { at }) => Math.min(start, at), step.at) ?? Infinity;
}

function titleOf(parts: Part[]): string {
  const tested = parts.flatMap(({ isTested, steps }) => (isTested ? steps : []));
  const main = tested.filter(({ kind }) => !INCIDENTAL.has(kind) && kind !== 'unrepeatable');
  const texts = (main.length > 0 ? main : tested).map(stepText);
  return texts.length > 2 ? `${texts[0]}, …, ${texts.at(-1)}` : texts.join(', then ');
}

function isSame(a: object, b: object): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
