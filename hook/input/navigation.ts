import type { Size } from '../../shared/format/input-marks.ts';
import type { Context } from '../causes/context.ts';
import { patchFunction, prototypeOf } from '../causes/patch.ts';
import { masked } from '../values/secret-texts.ts';
import { pathNow, type Steps } from './steps.ts';

const TRAVERSALS = {
  History: ['back', 'forward', 'go'],
  Navigation: ['back', 'forward', 'traverseTo'],
};

/** The part of the Navigation API that says how far a traversal went. */
interface Navigation extends EventTarget {
  currentEntry: { index: number } | null;
}

/** Records how the page was opened, the window's size, and the browser's Back and Forward. */
export class Navigations {
  readonly #steps: Steps;
  readonly #navigation: Navigation | undefined = Reflect.get(globalThis, 'navigation');
  readonly #opening = { path: pathNow(), viewport: viewport() };
  /** The app has asked for a traversal, which is then a result of whatever made it do so. */
  #isAsked = false;
  #traversal: { delta: number; path: string } | undefined;

  constructor(steps: Steps) {
    this.#steps = steps;
    for (const [className, names] of Object.entries(TRAVERSALS)) {
      for (const name of names) {
        patchFunction(prototypeOf(className), name, (native, self, args) => {
          this.#isAsked = true;
          return Reflect.apply(native, self, args);
        });
      }
    }
    this.#navigation?.addEventListener?.('currententrychange', (event) => {
      this.#traversal = undefined;
      if (Reflect.get(event, 'navigationType') !== 'traverse') return;
      const from: { index: number; url: string | null } = Reflect.get(event, 'from');
      const { pathname, search, hash } = new URL(from.url ?? location.href);
      const delta = (this.#navigation?.currentEntry?.index ?? 0) - from.index;
      this.#traversal = { delta, path: pathname + search + hash };
    });
  }

  open(type: string): void {
    const how = type === 'reload' ? 'reload' : type === 'back_forward' ? 'history' : 'address';
    const { path, viewport: size } = this.#opening;
    this.#steps.add({ kind: 'open', how, viewport: size }, { path, start: 0 });
  }

  /** What the app asked for may have led nowhere. */
  forgetRequest(): void {
    this.#isAsked = false;
  }

  resize(context: Context): void {
    const { last } = this.#steps;
    const action = { kind: 'resize', viewport: viewport() } as const;
    if (last?.action?.kind !== 'resize') return void this.#steps.add(action, { context });
    this.#steps.replace(last, action);
    this.#steps.link(last, context);
  }

  /** A link to a fragment sends `popstate` too. `isResult` says that input or script is under way. */
  popState(context: Context, isResult: boolean): void {
    const [traversal, isAsked] = [this.#traversal, this.#isAsked];
    this.#traversal = undefined;
    this.#isAsked = false;
    if (isAsked) return;
    if (traversal) {
      const { delta, path } = traversal;
      this.#steps.add({ kind: 'history', delta, to: masked(pathNow()) }, { context, path });
    } else if (!this.#navigation?.currentEntry && !isResult) {
      this.#steps.refuse('history', { context });
    }
  }
}

function viewport(): Size {
  return { width: innerWidth, height: innerHeight };
}
