import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Cookie } from 'puppeteer-core';
import { inputOf, type InputStep } from '../../shared/analysis/input/index.ts';
import { stepText } from '../../shared/analysis/input/wording.ts';
import { scheduleOf, type Schedule, type Turn } from '../../shared/analysis/rerun/schedule.ts';
import type { PageError } from '../../shared/findings/page-errors.ts';
import type { Progress, Stop } from '../../shared/findings/rerun-report.ts';
import type { Trace } from '../../shared/model/trace.ts';
import { AppTab, type TabOptions } from './app-tab.ts';
import { BrowserError, reasonOf } from './browser-error.ts';
import { addressWithin } from './origin-guard.ts';
import { perform, viewportOf } from './perform.ts';
import { enter, type Secrets } from './secrets.ts';

/** What a trace lacks, and the driver that recorded it has in memory. */
export interface Remembered {
  secrets?: Secrets;
  cookies?: Cookie[];
}

/** A trace's input, checked and ready to repeat. */
export interface Plan extends Schedule, Remembered {
  steps: InputStep[];
  opening: Extract<InputStep, { kind: 'open' }>;
}

export interface Outcome extends Progress {
  /** Still open, on the page as the rerun left it. */
  tab: AppTab;
  /** The text of the new trace. */
  recording: string;
  notes: string[];
  errors: PageError[];
}

/** The user's pauses are kept up to this long: an app can tell a double click, or one word, by them. */
const KEPT_PAUSE_MS = 1200;
/** A longer pause is kept, up to this long, only while the app has work under way. */
const LONGEST_PAUSE_MS = 10_000;
/** At the end, for work that the new code puts off for longer than the old did. */
const LAST_WAIT_MS = 1000;
const ATTEMPTS = 4;

const STARTED_AGAIN = 'Vite reloaded the page, so the rerun started again.';
const RELOADED =
  'Vite reloaded the page, as it does when it finds a new dependency or a file changes. Run it again.';

export function planOf(trace: Trace, remembered: Remembered = {}): Plan {
  const { steps, missing } = inputOf(trace);
  const [opening] = steps;
  if (opening?.kind === 'open')
    return { steps, opening, ...remembered, ...scheduleOf(trace, steps) };
  const why =
    missing ?? `This trace cannot be repeated from its start: ${opening && stepText(opening)}.`;
  throw new BrowserError(`${why} Reload the app, use it again, and export the whole trace.`);
}

/** Repeats the input in a new tab. It throws only if there is no new trace at all. */
export async function rerun(
  browser: Browser,
  plan: Plan,
  options: TabOptions,
  onProgress?: (share: number) => void,
): Promise<Outcome> {
  const address = startOf(options.app, plan.opening.path);
  const viewport = viewportOf(plan.opening.viewport);
  for (let attempt = 1; ; attempt++) {
    const tab = await AppTab.create(browser, options, {
      viewport,
      held: plan.held,
      cookies: plan.cookies,
    });
    try {
      const notes = attempt > 1 ? [STARTED_AGAIN] : [];
      const progress = await takeTurns(tab, plan, address, { notes, onProgress });
      // To start again after a request that changes data would send that twice.
      if (tab.isReloadedByVite && !tab.traffic.hasWritten && attempt < ATTEMPTS) {
        await tab.close();
        continue;
      }
      const recording = await tab.recording();
      if (recording === undefined) {
        const gone = `The page went before it handed over its trace, after step ${progress.starts.length} of ${plan.steps.length}.`;
        throw new BrowserError(tab.isReloadedByVite ? `${gone} ${RELOADED}` : gone);
      }
      notes.push(...(await tab.takeNotes()));
      return { ...progress, tab, recording, notes, errors: await tab.takeErrors() };
    } catch (error) {
      await tab.close();
      throw error;
    }
  }
}

/** The trace's first page, unless the user's address names another part of the site. */
function startOf(app: URL, path: string): URL {
  const recorded = addressWithin(app, path);
  const folder = (url: URL): string => url.pathname.replace(/\/?$/, '/');
  return !app.search && !app.hash && folder(recorded).startsWith(folder(app)) ? recorded : app;
}

async function takeTurns(
  tab: AppTab,
  { turns, steps, secrets }: Plan,
  address: URL,
  { notes, onProgress }: { notes: string[]; onProgress?: (share: number) => void },
): Promise<Progress> {
  const starts = [Date.now()];
  tab.dialogAnswers = dialogsAfter(steps, 0);
  await tab.open(address, turns[1]?.underWay);
  let last = Date.now();
  for (const turn of turns.slice(1)) {
    onProgress?.(turn.index / steps.length);
    try {
      await waitFor(tab, turn, turn.pause - (Date.now() - last));
      if (tab.isReloadedByVite) throw new BrowserError(RELOADED);
      if (turn.kind !== 'key' && (await tab.hasLeft())) {
        if (starts.length < steps.length) throw new BrowserError(leftText(tab));
        notes.push('The last step loaded another page. The new trace ends there.');
        break;
      }
      const start = Date.now();
      if (turn.kind === 'step' && turn.step.kind !== 'dialog') {
        tab.dialogAnswers = dialogsAfter(steps, turn.index);
      }
      last = await take(tab, turn, secrets);
      if (turn.kind === 'step') starts.push(start);
    } catch (error) {
      const index = turn.kind === 'key' ? turn.index : Math.min(starts.length, steps.length - 1);
      const stopped = await stopAt(tab, steps[index], index, error);
      return { starts: starts.slice(0, Math.max(index, 1)), stopped };
    }
  }
  return { starts, stopped: null };
}

async function waitFor(tab: AppTab, turn: Turn, pause: number): Promise<void> {
  const least = Math.max(0, Math.min(pause, KEPT_PAUSE_MS));
  // To look at the page between two keys would take longer than the user did.
  if (turn.kind === 'key' && !turn.followsAnswer) return sleep(least);
  const most = Math.min(Math.max(pause, turn.kind === 'end' ? LAST_WAIT_MS : 0), LONGEST_PAUSE_MS);
  await tab.settle({ least, most, passed: turn.underWay });
}

/** Gives the time that the next pause counts from. */
async function take(tab: AppTab, turn: Turn, secrets?: Secrets): Promise<number> {
  const start = Date.now();
  if (turn.kind === 'answer') await tab.releaseAnswers(turn.answer);
  if (turn.kind === 'key') await tab.page.keyboard.type(turn.text);
  if (turn.kind !== 'step') return start;
  const secret = secrets?.get(turn.step.at);
  if (secret) for (const action of secret) await enter(tab, action);
  else await perform(tab, turn.step);
  // The wait for a target is no part of the pause after it.
  return Date.now();
}

function dialogsAfter(steps: InputStep[], index: number): Extract<InputStep, { kind: 'dialog' }>[] {
  const later = steps.slice(index + 1);
  const end = later.findIndex(({ kind }) => kind !== 'dialog');
  return later.slice(0, end < 0 ? undefined : end).filter((step) => step.kind === 'dialog');
}

async function stopAt(
  tab: AppTab,
  step: InputStep | undefined,
  index: number,
  error: unknown,
): Promise<Stop> {
  let reason = error instanceof BrowserError ? error.message : `${reasonOf(error)}.`;
  if (await tab.hasLeft()) reason = leftText(tab);
  if (tab.isReloadedByVite) reason = RELOADED;
  const label = !step || step.kind === 'unrepeatable' ? 'which cannot be repeated' : stepText(step);
  return { step: index + 1, label, reason };
}

function leftText(tab: AppTab): string {
  return tab.page.browser().connected
    ? `the page was replaced by ${tab.page.url()}, where the trace stayed on one page.`
    : 'the browser has stopped.';
}
