import { graphJson, nodeJson, runJson, runsOf, writeJson } from '../shared/analysis/json.ts';
import type {
  CauseJson,
  GraphJson,
  NodeJson,
  RunJson,
  WriteJson,
} from '../shared/analysis/json.ts';
import { interactionsJson, type InteractionJson } from '../shared/analysis/interaction-json.ts';
import { leaksJson, type LeaksJson } from '../shared/analysis/leaks/compare.ts';
import { lookUp } from '../shared/analysis/lookup.ts';
import { writesOf } from '../shared/analysis/state-writes.ts';
import { diffTallies, tallyOf, type TraceDiff } from '../shared/analysis/trace-diff.ts';
import { whyNotByName } from '../shared/analysis/why-not/by-name.ts';
import { whyNotJson, type WhyNotJson } from '../shared/analysis/why-not/json.ts';
import type { TraceFile } from '../shared/model/read-file.ts';
import { encodeLines } from '../shared/files/write.ts';
import {
  findingJson,
  findingsOf,
  type Finding,
  type FindingJson,
} from '../shared/findings/index.ts';
import type { Json } from '../shared/format/lines.ts';
import { redact, type ExportOptions } from '../shared/format/redact.ts';
import { graphAt } from '../shared/model/graph.ts';
import { nameOf } from '../shared/model/names.ts';
import type { Trace } from '../shared/model/trace.ts';
import type { Moment } from '../shared/model/types.ts';
import { textOf } from '../shared/text/lines.ts';
import { timelineLines, type TimelineOptions } from '../shared/text/timeline.ts';
import { whyLines } from '../shared/text/why.ts';
import { Cursor } from './cursor.ts';
import { fileSystem } from './file-system.ts';
import { comparisonOf, type LeakOptions } from './leaks.ts';
import { onlyOf, presentOf, readsOf } from './subjects.ts';

export interface Models {
  trace: Trace;
  /** The same with all that came before it. What an action shows often began at set-up. */
  history(): Trace;
}

/** Those of each replay, for the matchers. They are no part of the public interface. */
export const models = new WeakMap<object, Models>();

export function findingsUntil({ trace, history }: Models, moment: Moment): Finding[] {
  const whole = history();
  const after = whole === trace ? -Infinity : trace.start;
  return findingsOf(whole, { after, codeAt: moment }).filter(({ at }) => at <= moment);
}

/** A recording. Each answer is for the current moment, and a name that fits nothing throws. */
export class Replay extends Cursor {
  /** Set if the file was cut short. */
  readonly warning: string | undefined;
  readonly #trace: Trace;
  readonly #lines: string[];
  readonly #models: Models;

  constructor({ trace, lines, warning }: TraceFile, history = (): Trace => trace) {
    super(trace);
    this.warning = warning;
    this.#trace = trace;
    this.#lines = lines;
    this.#models = { trace, history };
    models.set(this, this.#models);
  }

  /** A signal's value, or `undefined` while it has none. */
  value(name: string): Json | undefined {
    const node = onlyOf(this.#trace, name, this.moment);
    return node && nodeJson(this.#trace, node, this.moment).value;
  }

  /** Each instance of a name, with its id and value. */
  nodes(name: string): NodeJson[] {
    const present = presentOf(this.#trace, name, this.moment);
    return present.map((node) => nodeJson(this.#trace, node, this.moment));
  }

  /** The names of what a reaction reads. */
  dependencies(name: string): string[] {
    const node = onlyOf(this.#trace, name, this.moment);
    return node ? readsOf(node, this.moment).map((read) => nameOf(read, this.moment)) : [];
  }

  graph(): GraphJson {
    return graphJson(this.#trace, graphAt(this.#trace, this.moment), this.moment);
  }

  /** Pairs of the names of a dependency and its dependent. */
  edges(): [from: string, to: string][] {
    const { edges } = graphAt(this.#trace, this.moment);
    return edges.map(({ from, to }) => [nameOf(from, this.moment), nameOf(to, this.moment)]);
  }

  /** The runs of all the instances of a name, oldest first. */
  runs(name: string): RunJson[] {
    const runs = runsOf(lookUp(this.#trace, name), this.moment);
    return runs.map((run) => runJson(run, this.moment, this.#trace));
  }

  /** The causes of the latest run. */
  causes(name: string): CauseJson[] {
    const run = runsOf(lookUp(this.#trace, name), this.moment).at(-1);
    return run ? runJson(run, this.moment).causes : [];
  }

  /** For state, also the writes to its properties, at any depth. */
  writes(name: string): WriteJson[] {
    const writes = writesOf(this.#trace, lookUp(this.#trace, name), this.moment);
    return writes.map((write) => writeJson(write, this.moment));
  }

  /** What the user and the browser did, oldest first, each with its writes, requests and page changes. */
  interactions(options?: { libraries?: boolean }): InteractionJson[] {
    return interactionsJson(this.#trace, { ...options, at: this.moment });
  }

  /** What `runescope why` prints. */
  why(name: string): string {
    return textOf(whyLines(this.#trace, lookUp(this.#trace, name), { at: this.moment }));
  }

  /** Why a reaction did not run after the latest write to a signal. */
  whyNot(name: string, signal?: string): WhyNotJson {
    return whyNotJson(whyNotByName(this.#models.history(), name, signal, this.moment));
  }

  findings(): FindingJson[] {
    return findingsUntil(this.#models, this.moment).map(findingJson);
  }

  /** The listeners, timers and the like that were started or left behind between two moments, and remain. */
  leaks(options?: LeakOptions): LeaksJson {
    return leaksJson(comparisonOf(this.#models, this.moment, options));
  }

  /** All that has happened, as text that is the same from run to run. */
  toText(options?: TimelineOptions): string {
    return textOf(timelineLines(this.#trace.updates, options, this.moment));
  }

  /** The runs that appeared or went away from this recording to another. */
  diff(after: Replay): TraceDiff {
    return diffTallies(tallyOf(this.#trace, this.moment), tallyOf(after.#trace, after.moment));
  }

  /** Writes the whole recording to a file. A name that ends in `.gz` gives gzip. */
  async save(path: string | URL, options?: ExportOptions): Promise<void> {
    const { writeFile } = await fileSystem('Get the text from __runescope.exportTrace().');
    const gzip = String(path).endsWith('.gz');
    await writeFile(path, encodeLines(redact(this.#lines, options), { gzip }));
  }
}
