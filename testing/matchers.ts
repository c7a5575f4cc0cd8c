import type {} from 'vitest';
import { allCausesOf, namedSteps, type Cause } from '../shared/analysis/causes.ts';
import { runsOf, valueJson } from '../shared/analysis/json.ts';
import { CUT, leakedCount } from '../shared/analysis/leaks/compare.ts';
import { lookUp, lookUpReaction } from '../shared/analysis/lookup.ts';
import { changeJson } from '../shared/analysis/page-changes.ts';
import { whyNotByName } from '../shared/analysis/why-not/by-name.ts';
import type { Severity } from '../shared/findings/index.ts';
import type { Moment } from '../shared/model/types.ts';
import { reportLines } from '../shared/text/findings.ts';
import { leakLines } from '../shared/text/leaks.ts';
import { counted, textOf, type TextLine } from '../shared/text/lines.ts';
import { whyNotLines } from '../shared/text/why-not.ts';
import { whyLines } from '../shared/text/why.ts';
import { fits } from './equality.ts';
import { dependencyLines, teardownLines } from './explanations.ts';
import { findingTest, type WhichFindings } from './findings.ts';
import { comparisonOf, type LeakOptions } from './leaks.ts';
import { CHANGE_FIELDS, changeLines, checkExpected, checkRecorded } from './page-changes.ts';
import { elementTest, type ExpectedChange } from './page-changes.ts';
import { findingsUntil, models, Replay, type Models } from './replay.ts';
import { isGone, presentOf, readsOf, signalTest } from './subjects.ts';

/** The write's values. Asymmetric matchers such as `expect.any` work here. */
export interface ExpectedCause {
  from?: unknown;
  to?: unknown;
}

/** After `resolves` or `rejects`, Vitest 5 leaves it to each matcher to say that it gives a promise. */
type Outcome<Assertion, Result> = Assertion extends { toBeDefined(): Promise<void> }
  ? Promise<void>
  : Result;

export interface RunescopeMatchers<Result = void> {
  /** It ran exactly `times` times, or without that at least once. All its instances count. */
  toHaveRun(name: string, times?: number): Outcome<this, Result>;
  /** One of its runs came of a write to this state, or came through this derived. */
  toHaveRunBecauseOf(name: string, signal: string, write?: ExpectedCause): Outcome<this, Result>;
  /** Its latest run read this signal, or a property inside it. */
  toDependOn(name: string, signal: string): Outcome<this, Result>;
  /** Every instance of this effect, block or component has been destroyed. */
  toHaveBeenTornDown(name: string): Outcome<this, Result>;
  /** An element that fits this tag, id or class had such a change. With no selector, any did. */
  toHaveChangedPage(selector?: string, change?: ExpectedChange): Outcome<this, Result>;
  /** There is no finding as grave as `severity`, which is `hint` by default, or none of one rule. */
  toHaveNoFindings(which?: Severity | WhichFindings): Outcome<this, Result>;
  /** No listener, timer, observer, subscription or effect root has outlived what started it. */
  toHaveNoLeaks(options?: LeakOptions): Outcome<this, Result>;
}

// The type parameters of `Matchers` differ between releases. All have defaults, so they may be left out here.
declare module 'vitest' {
  interface Matchers extends RunescopeMatchers {}
}

interface Context {
  isNot?: boolean;
}

interface Verdict {
  pass: boolean;
  message(): string;
}

/** For `expect.extend`. Each takes a replay, and looks at it as of its current moment. */
export const matchers = {
  toHaveRun(replay: unknown, name: string, times?: number): Verdict {
    const { trace, at } = opened(replay);
    const instances = lookUpReaction(trace, name);
    const { length } = runsOf(instances, at);
    const claim = `to have run${times === undefined ? '' : ` ${counted(times, 'time')}`}`;
    return verdict(times === undefined ? length > 0 : length === times, name, claim, () =>
      whyLines(trace, instances, { at }),
    );
  },

  toHaveRunBecauseOf(
    replay: unknown,
    name: string,
    signal: string,
    expected: ExpectedCause = {},
  ): Verdict {
    const { trace, history, at } = opened(replay);
    const instances = lookUpReaction(trace, name);
    const isSignal = signalTest(trace, signal);
    const isIt = (cause: Cause): boolean =>
      [cause.write, ...namedSteps(cause)].some(
        (change) =>
          isSignal(change.node, change.at) &&
          (['from', 'to'] as const).every((side) => {
            const value = change[side];
            if (!(side in expected)) return true;
            return value !== undefined && fits(plain(valueJson(value)), expected[side]);
          }),
      );
    const pass = runsOf(instances, at).some((run) => allCausesOf(run).some(isIt));
    const values = Object.entries(expected).map(
      ([side, value]) => ` ${side} ${JSON.stringify(value)}`,
    );
    return verdict(pass, name, `to have run because of ${signal}${values.join('')}`, () => {
      const answer = pass ? undefined : whyNotByName(history(), name, signal, at);
      const reasons = answer && !answer.run ? whyNotLines(answer).slice(1) : [];
      return [...whyLines(trace, instances, { at }), [], ...reasons];
    });
  },

  toDependOn(this: Context, replay: unknown, name: string, signal: string): Verdict {
    const { trace, at } = opened(replay);
    lookUpReaction(trace, name);
    const present = presentOf(trace, name, at);
    const isSignal = signalTest(trace, signal);
    const readers = present.filter((node) => readsOf(node, at).some((read) => isSignal(read, at)));
    // With `not`, no instance may read it. Without, all must.
    const pass = readers.length > 0 && (this.isNot || readers.length === present.length);
    const shown = pass ? readers : present.filter((node) => !readers.includes(node));
    return verdict(pass, name, `to depend on ${signal}`, () => dependencyLines(trace, shown, at));
  },

  toHaveBeenTornDown(replay: unknown, name: string): Verdict {
    const { trace, at } = opened(replay);
    const made = lookUp(trace, name).filter(({ createdAt }) => createdAt <= at);
    const alive = made.filter((node) => !isGone(node, at));
    const pass = made.length > 0 && alive.length === 0;
    return verdict(pass, name, 'to have been torn down', () =>
      teardownLines(trace, pass ? made : alive, at),
    );
  },

  toHaveChangedPage(replay: unknown, selector = '*', expected: ExpectedChange = {}): Verdict {
    const { trace, at } = opened(replay);
    const isIt = elementTest(selector);
    checkExpected(expected);
    checkRecorded(trace, selector, expected);
    // The record of a change follows the end of its run.
    const all = trace.page.list.filter((change) => change.at <= at || change.run?.endAt === at);
    const ofElement = all.filter(({ element }) => isIt(element));
    const found = ofElement.filter((change) => {
      const json = changeJson(change);
      return CHANGE_FIELDS.every((key) => !(key in expected) || fits(json[key], expected[key]));
    });
    const details = Object.keys(expected).length > 0 ? ` with ${JSON.stringify(expected)}` : '';
    const subject = selector === '*' ? 'the page' : selector;
    return verdict(found.length > 0, subject, `to have changed${details}`, () => {
      if (ofElement.length > 0) return changeLines('It changed:', found[0] ? found : ofElement);
      if (all.length === 0) return [['No change to the page was recorded.']];
      return changeLines('It did not change. These did:', all);
    });
  },

  toHaveNoFindings(replay: unknown, which: Severity | WhichFindings = {}): Verdict {
    const { at, ...recording } = opened(replay);
    const { isIt, words } = findingTest(recording.history(), which);
    const found = findingsUntil(recording, at).filter(isIt);
    return verdict(found.length === 0, 'the recording', `to have no findings${words}`, () =>
      reportLines(found),
    );
  },

  toHaveNoLeaks(replay: unknown, options?: LeakOptions): Verdict {
    const { at, ...recording } = opened(replay);
    const comparison = comparisonOf(recording, at, options);
    const pass = leakedCount(comparison) === 0;
    if (pass && comparison.isCut) throw new Error(CUT);
    return verdict(pass, 'the recording', 'to have no leaks', () => leakLines(comparison));
  },
};

function opened(replay: unknown): Models & { at: Moment } {
  const found = replay instanceof Replay ? models.get(replay) : undefined;
  if (found && replay instanceof Replay) return { ...found, at: replay.moment };
  throw new TypeError('This matcher takes what `await record()` or `await loadTrace()` gives.');
}

function plain(json: unknown): unknown {
  return JSON.stringify(json) === '{"$preview":"undefined"}' ? undefined : json;
}

function verdict(
  pass: boolean,
  subject: string,
  claim: string,
  explain: () => TextLine[],
): Verdict {
  const headline = `expected ${subject} ${pass ? 'not ' : ''}${claim}`;
  return { pass, message: () => textOf([[headline], [], ...explain()]).trimEnd() };
}
