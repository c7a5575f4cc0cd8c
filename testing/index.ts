export type {
  CauseJson,
  GraphJson,
  NodeJson,
  RebuildJson,
  RunJson,
  WriteJson,
} from '../shared/analysis/json.ts';
export type { GapJson, RequestJson } from '../shared/analysis/chain-json.ts';
export type { InteractionJson } from '../shared/analysis/interaction-json.ts';
export type { LeakJson, LeaksJson } from '../shared/analysis/leaks/compare.ts';
export type { ChangeJson } from '../shared/analysis/page-changes.ts';
export type { LoadJson, StepJson } from '../shared/analysis/step-json.ts';
export type { RunChange, TraceDiff } from '../shared/analysis/trace-diff.ts';
export type { WhyNotJson } from '../shared/analysis/why-not/json.ts';
export type { FindingJson, Severity } from '../shared/findings/index.ts';
export type { ExportOptions } from '../shared/format/redact.ts';
export type { TimelineOptions } from '../shared/text/timeline.ts';
export type { WhichFindings } from './findings.ts';
export type { LeakOptions } from './leaks.ts';
export { loadTrace, parseTrace } from './load.ts';
export { matchers, type ExpectedCause, type RunescopeMatchers } from './matchers.ts';
export type { ExpectedChange } from './page-changes.ts';
export { paste, settled, visit, type PlaywrightPage, type SettleOptions } from './playwright.ts';
export { record, type BrowserPage } from './record.ts';
export type { Replay } from './replay.ts';
export type { Step } from './steps.ts';
