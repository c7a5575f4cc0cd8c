import type { StepOutcome } from '../../shared/format/kit-marks.ts';
import { urlText } from '../causes/addresses.ts';
import type { Entered, Step, Steps } from './steps.ts';
import { maskedStart } from '../values/secret-texts.ts';

type Test = (url: URL) => unknown;

/** One key or one function that the app has invalidated by. */
interface Invalidation {
  step: Step;
  href?: string;
  /** What the app's function has said of each address that SvelteKit has asked it about. */
  answers: Map<string, boolean>;
}

/** Probes for `invalidate` and its like. They never call the app's function themselves. */
export class Invalidations {
  readonly #steps: Steps;
  /** Those that the next navigation or refresh will take into account. */
  #pending: Invalidation[] = [];
  /** The steps that have not ended, oldest first. */
  #open: Step[] = [];
  /** For the step that has done the work of several, the last of them. */
  readonly #served = new WeakMap<Step, Step | undefined>();

  constructor(steps: Steps) {
    this.#steps = steps;
  }

  begin(type: 'invalidate' | 'invalidateAll' | 'refreshAll', resource?: unknown): Entered {
    const step = this.#begin(type, resource);
    this.#open.push(step);
    return this.#steps.enter(step);
  }

  /** SvelteKit has added a test to its list: for `invalidate`, or for that option of `goto`. */
  pushed(resource: unknown, tests: Test[]): void {
    const current = this.#steps.current();
    const isOwn = current?.type === 'invalidate' && current === this.#open.at(-1);
    const step = isOwn ? current : this.#begin('invalidate', resource);
    if (!isOwn) this.#open.push(step);
    const invalidation: Invalidation = { step, answers: new Map() };
    this.#pending.push(invalidation);
    const test = tests.at(-1);
    if (typeof resource !== 'function' || !test) {
      invalidation.href = new URL(String(resource), location.href).href;
      return;
    }
    tests[tests.length - 1] = (url) => {
      const { href } = url;
      const answer = test(url);
      invalidation.answers.set(href, Boolean(answer));
      return answer;
    };
  }

  /** The step that has invalidated a dependency, if one has. */
  matching(href: string): Step | undefined {
    return this.#pending.find((one) => one.href === href || one.answers.get(href))?.step;
  }

  /** SvelteKit has decided which loads to run. `hrefs` are all that the page's loads depended on. */
  decided(by: Step, hrefs: string[]): void {
    this.#served.set(by, this.#open.at(-1));
    for (const { step, href, answers } of this.#pending) {
      const isUnmatched = hrefs.every((known) =>
        href ? known !== href : answers.get(known) === false,
      );
      if (isUnmatched) step.outcome = 'unmatched';
    }
  }

  applied(): void {
    this.#pending = [];
  }

  /** Ends all the invalidations that a step has done the work of. */
  end(by: Step, outcome: StepOutcome): void {
    const last = this.#served.has(by) ? this.#served.get(by) : this.#open.at(-1);
    for (const step of this.#open.splice(0, last ? this.#open.indexOf(last) + 1 : 0)) {
      this.#steps.end(step, step.outcome === 'unmatched' ? step.outcome : outcome);
    }
  }

  #begin(type: 'invalidate' | 'invalidateAll' | 'refreshAll', resource: unknown): Step {
    const isKey = resource !== undefined && typeof resource !== 'function';
    return this.#steps.begin(type, { url: isKey ? keyText(resource) : undefined });
  }
}

/** A key like `app:users` as it is, and an address as any other. */
export function keyText(resource: unknown): string {
  const isKey =
    typeof resource === 'string' && /^(?!https?:|data:|blob:)[a-z][a-z\d+.-]*:/i.test(resource);
  return isKey ? maskedStart(resource, 200) : urlText(resource, location.href);
}
