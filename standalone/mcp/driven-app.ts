import { inputOf } from '../../shared/analysis/input/index.ts';
import { interactionsUntil } from '../../shared/analysis/interactions.ts';
import { findingsOf } from '../../shared/findings/index.ts';
import { untoldErrors } from '../../shared/findings/page-errors.ts';
import { rerunReport } from '../../shared/findings/rerun-report.ts';
import { readTraceFile } from '../../shared/model/read-file.ts';
import type { Trace } from '../../shared/model/trace.ts';
import { interactionLines } from '../../shared/text/interactions.ts';
import { counted, textOf, type TextLine } from '../../shared/text/lines.ts';
import { errorLines, rerunLines, stopText } from '../../shared/text/rerun.ts';
import { AppTab, type TabOptions } from '../browser/app-tab.ts';
import { BrowserError, reasonOf } from '../browser/browser-error.ts';
import type { BrowserChoice } from '../browser/installed-browsers.ts';
import { launch, type Launched } from '../browser/launch.ts';
import { addressWithin } from '../browser/origin-guard.ts';
import { USUAL_VIEWPORT } from '../browser/perform.ts';
import { planOf, rerun, type Remembered } from '../browser/rerun.ts';
import { secretsOf, textsOf, without, type Secrets } from '../browser/secrets.ts';
import { openTraceFile } from '../trace-file.ts';
import { REST_MS, takeStep, type AgentStep } from './agent-steps.ts';
import { liveSource } from './live-source.ts';
import { pageLines } from './page-lines.ts';
import type { Reading, Source } from './source.ts';

const RERUN_ROOM = { steps: 6, lines: 3 };
const TOLD_INTERACTIONS = 2;
const RELOADED = 'The page has reloaded, so its recording has started again.';

/** The app in a browser of the agent's own. Until that is opened, answers are about the user's page. */
export class DrivenApp implements Source {
  readonly #options: BrowserChoice & TabOptions;
  #usersPage: Source | undefined;
  #launched: Promise<Launched> | undefined;
  #tab: AppTab | undefined;
  /** What a rerun repeats and compares with. It is kept here, as an edit can reload the page. */
  #baseline: ({ trace: Trace } & Remembered) | undefined;
  /** What the agent has entered in secret fields. No answer has it. */
  readonly #secretTexts = new Set<string>();
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  constructor(options: BrowserChoice & TabOptions) {
    this.#options = options;
  }

  read(): Promise<Reading> {
    return this.#inTurn(async () => {
      if (!this.#tab) return (this.#usersPage ??= liveSource(this.#options.app)).read();
      const warning = (await followReload(this.#tab)) ? RELOADED : undefined;
      return { trace: await traceOf(this.#tab), warning };
    });
  }

  open(path = this.#options.app.href): Promise<TextLine[]> {
    return this.#inTurn(async () => {
      const address = addressWithin(this.#options.app, path);
      const { browser } = await this.#browser();
      const tab = await AppTab.create(browser, this.#options, { viewport: USUAL_VIEWPORT });
      await tab.open(address).catch(async (error: unknown) => {
        await tab.close();
        throw error;
      });
      await this.#turnTo(tab);
      const trace = await traceOf(tab);
      this.#baseline = { trace };
      const thrown = await thrownLines(tab, trace, [{ start: 0, label: 'open the app' }]);
      return [
        ...noteLines(await tab.takeNotes()),
        ...thrown,
        ...(await pageLines(tab, this.#secretTexts)),
      ];
    });
  }

  readPage(query: string): Promise<TextLine[]> {
    return this.#inTurn(async () => {
      const tab = this.#openTab();
      const notes = (await followReload(tab)) ? [RELOADED] : [];
      return [...noteLines(notes), ...(await pageLines(tab, this.#secretTexts, query))];
    });
  }

  act(steps: AgentStep[]): Promise<TextLine[]> {
    return this.#inTurn(async () => {
      const tab = this.#openTab();
      const notes = (await followReload(tab)) ? [RELOADED] : [];
      let since = Date.now();
      let stop: { text: string; details: string[] } | undefined;
      const begun: { start: number; label: string }[] = [];
      for (const [index, step] of steps.entries()) {
        begun.push({ start: Date.now(), label: `${step.action} ${step.target ?? ''}`.trim() });
        stop = await takeStep(tab, step).then(
          () => undefined,
          (error: unknown) => ({
            text: `Stopped at step ${index + 1}, ${step.action}: ${reasonOf(error)}`,
            details: error instanceof BrowserError ? error.details : [],
          }),
        );
        if (await tab.hasLeft()) {
          // What was entered on the page that has gone can still show on the next.
          const left = await tab.recording();
          if (left !== undefined) this.#secretsIn(readTraceFile(left).trace, tab);
          await tab.follow();
          notes.push(`Step ${index + 1} loaded another page, and a new recording began.`);
          since = 0;
        }
        if (stop) break;
      }
      await tab.page.evaluate(() => void (window.__runescopeWatch.holdsAll = false));
      await tab.releaseAnswers();
      if (steps.some(({ holdAnswers }) => holdAnswers)) await tab.settle({ most: REST_MS });
      const trace = await traceOf(tab);
      this.#baseline = { trace, secrets: this.#secretsIn(trace, tab), cookies: tab.cookies };
      notes.push(...(await tab.takeNotes()));
      const told = [...noteLines(notes), ...(await thrownLines(tab, trace, begun))];
      if (stop) {
        const error = new BrowserError(stop.text);
        error.details = [...stop.details, ...this.#hidden(told).map((line) => textOf([line]))];
        throw error;
      }
      return this.#hidden([...told, ...actedLines(trace, since), [`Now at ${tab.page.url()}`]]);
    });
  }

  rerun(path?: string): Promise<TextLine[]> {
    return this.#inTurn(async () => {
      const baseline =
        path === undefined ? this.#baseline : { trace: (await openTraceFile(path)).trace };
      if (!baseline)
        throw new BrowserError('There is nothing to repeat. Use open_app and act first.');
      const { trace: before, ...remembered } = baseline;
      const plan = planOf(before, remembered);
      this.#baseline = baseline;
      const outcome = await rerun((await this.#browser()).browser, plan, this.#options);
      await this.#turnTo(outcome.tab);
      const report = rerunReport(before, readTraceFile(outcome.recording).trace, outcome);
      const stop = report.stopped ? [[stopText(report.stopped, report.steps)]] : [];
      return this.#hidden([
        ...stop,
        ...noteLines(outcome.notes),
        ...rerunLines(report, RERUN_ROOM),
      ]);
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#usersPage?.close();
    // A browser that failed to start has been tidied away, and the agent was told.
    this.#launched?.then((launched) => launched.close()).catch(() => undefined);
  }

  /** A client may call tools side by side, but there is one page. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => {
      if (this.#isClosed) throw new BrowserError('The client has left.');
      return work();
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #browser(): Promise<Launched> {
    const known = await this.#launched?.catch(() => undefined);
    if (known?.browser.connected) return known;
    await known?.close();
    if (this.#isClosed) throw new BrowserError('The client has left.');
    return (this.#launched = launch(this.#options, this.#options.allowed));
  }

  async #turnTo(tab: AppTab): Promise<void> {
    this.#usersPage?.close();
    this.#usersPage = undefined;
    await this.#tab?.close();
    this.#tab = tab;
  }

  #secretsIn(trace: Trace, tab: AppTab): Secrets {
    const secrets = secretsOf(trace, tab.entered);
    for (const text of textsOf(secrets)) this.#secretTexts.add(text);
    return secrets;
  }

  #hidden(lines: TextLine[]): TextLine[] {
    return lines.map((line) => [without(this.#secretTexts, textOf([line]))]);
  }

  #openTab(): AppTab {
    if (this.#tab) return this.#tab;
    throw new BrowserError('The app is not open. Use open_app first.');
  }
}

async function followReload(tab: AppTab): Promise<boolean> {
  const hasLeft = await tab.hasLeft();
  if (hasLeft) await tab.follow();
  return hasLeft;
}

async function traceOf(tab: AppTab): Promise<Trace> {
  const text = await tab.recording();
  if (text === undefined) throw new BrowserError('The page has just gone. Ask again.');
  return readTraceFile(text).trace;
}

async function thrownLines(
  tab: AppTab,
  trace: Trace,
  steps: { start: number; label: string }[],
): Promise<TextLine[]> {
  const errors = untoldErrors(await tab.takeErrors(), steps, trace, findingsOf(trace));
  return errorLines(errors, RERUN_ROOM.steps);
}

function noteLines(notes: string[]): TextLine[] {
  return notes.map((note) => [`Note: ${note}`]);
}

/** The last things that the agent did since a time, and the count of findings. */
function actedLines(trace: Trace, since: number): TextLine[] {
  const start = (since - trace.header.startedAt) * 1000;
  const steps = inputOf(trace).steps.filter(({ time, kind }) => time >= start && kind !== 'open');
  const own = new Set(steps.flatMap(({ interactions }) => interactions));
  const all = interactionsUntil(trace).filter((one) => own.has(one));
  const earlier = all.length - TOLD_INTERACTIONS;
  const rules = findingsOf(trace).map(({ rule }) => rule);
  return [
    ...(earlier > 0 ? [[`After ${counted(earlier, 'other interaction')}:`]] : []),
    ...(all.length > 0 ? interactionLines(trace, all.slice(-TOLD_INTERACTIONS)) : []),
    [
      rules.length > 0
        ? `${counted(rules.length, 'finding')}: ${[...new Set(rules)].join(', ')}`
        : 'No findings.',
    ],
  ];
}
