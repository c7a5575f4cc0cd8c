import { inputOf } from '../analysis/input/index.ts';
import { stepText } from '../analysis/input/wording.ts';
import { diffSteps, type StepDiff } from '../analysis/rerun/step-diff.ts';
import type { Trace } from '../model/trace.ts';
import { diffFindings, type FindingsDiff } from './compare.ts';
import { findingJson, findingsOf } from './index.ts';
import { untoldErrors, type PageError, type StepError } from './page-errors.ts';

/** Why a rerun ended early. `step` counts from 1. */
export interface Stop {
  step: number;
  label: string;
  reason: string;
}

/** How far a rerun got. */
export interface Progress {
  /** When each step that was repeated began, in milliseconds since 1970. */
  starts: number[];
  stopped: Stop | null;
}

export interface RerunReport {
  steps: number;
  repeated: number;
  stopped: Stop | null;
  findings: FindingsDiff;
  /** What the page threw in the rerun, and no finding tells. */
  errors: StepError[];
  differences: StepDiff[];
  /** False if the new trace lacks events, so that no step is compared and no finding is gone. */
  isWhole: boolean;
}

export function rerunReport(
  before: Trace,
  after: Trace,
  progress: Progress & { errors: readonly PageError[] },
): RerunReport {
  const { starts, stopped } = progress;
  const { steps } = inputOf(before);
  const until = stopped ? (steps[stopped.step - 1]?.at ?? 0) : Infinity;
  // What a trace with holes lacks may have happened all the same.
  const isWhole = after.gaps.length === 0 && inputOf(after).steps.length > 0;
  const found = findingsOf(after);
  const begun = steps
    .slice(0, starts.length)
    .map((step, index) => ({ start: starts[index] ?? 0, label: stepText(step) }));
  return {
    steps: steps.length,
    repeated: starts.length,
    stopped,
    findings: diffFindings(findingsOf(before), found, isWhole ? until : -Infinity),
    errors: untoldErrors(progress.errors, begun, after, found),
    differences: isWhole ? diffSteps(before, after, starts) : [],
    isWhole,
  };
}

export function hasDifferences({ findings, errors, differences }: RerunReport): boolean {
  return findings.gone.length + findings.appeared.length + errors.length + differences.length > 0;
}

/** The output of `runescope rerun --json`. */
export function rerunJson(report: RerunReport): object {
  const findings = Object.entries(report.findings).map(([key, list]) => [
    key,
    list.map(findingJson),
  ]);
  return { ...report, findings: Object.fromEntries(findings) };
}
