import type { PageApi } from '../../shared/protocol/page-api.ts';
import { clock } from '../async/clock.ts';
import { isUnknown, type Context } from '../causes/context.ts';
import type { Contexts } from '../causes/contexts.ts';
import { patchFunction, prototypeOf } from '../causes/patch.ts';
import { picking } from '../causes/picking.ts';
import { tagName } from '../dom/properties.ts';
import type { Recorder } from '../recording/recorder.ts';
import { singleton } from '../svelte/internals.ts';
import { Fields, isSetWhole } from './fields.ts';
import { Movements } from './movements.ts';
import { Navigations } from './navigation.ts';
import { Presses } from './presses.ts';
import { notePasswords, noteValue } from '../dom/secret-fields.ts';
import { Steps } from './steps.ts';
import { pageTargets } from './targets.ts';
import { elementOf, isConnected } from '../dom/tree.ts';

/** A click or a `popstate` that comes this soon after a key or a press is a part of it. */
const PART_MS = 500;
/** Runescope's own elements, and the dock of Vite DevTools. */
const TOOLS = /^(runescope-|devframes-dock-embedded$)/;
const OPTIONS = { capture: true, passive: true };

/** Records what the user does, so that it can be done again. */
export function followInput(recorder: Recorder, contexts: Contexts): void {
  const [load] = performance.getEntriesByType?.('navigation') ?? [];
  if (!load || typeof document === 'undefined') return;
  singleton('runescope.input', () => {
    const api: PageApi | undefined = Reflect.get(globalThis, '__runescope');
    if (api) api.targets = pageTargets;
    const listeners = new InputListeners(recorder, contexts);
    recorder.guard(() => listeners.follow(String(Reflect.get(load, 'type'))));
    return listeners;
  });
}

/** Tells the user's events from the app's, and hands each to the part that records it. */
class InputListeners {
  readonly #recorder: Recorder;
  readonly #contexts: Contexts;
  readonly #steps: Steps;
  readonly #presses: Presses;
  readonly #fields: Fields;
  readonly #movements: Movements;
  readonly #navigations: Navigations;
  #handledAt = -Infinity;
  #hasMissed = false;
  #isInCommand = false;

  constructor(recorder: Recorder, contexts: Contexts) {
    this.#recorder = recorder;
    this.#contexts = contexts;
    const steps = (this.#steps = new Steps(recorder));
    this.#presses = new Presses(steps);
    this.#fields = new Fields(steps);
    this.#movements = new Movements(steps);
    this.#navigations = new Navigations(steps);
  }

  follow(loadType: string): void {
    const [recorder, steps] = [this.#recorder, this.#steps];
    const catchUp = (): void => {
      if (!steps.last) this.#navigations.open(loadType);
      if (this.#hasMissed) steps.refuse('paused');
      this.#hasMissed = false;
    };
    if (recorder.recording) catchUp();
    recorder.onResume.add(catchUp);
    const settle = (): void => recorder.guard(() => steps.settle(false));
    recorder.listeners.add(settle);
    recorder.beforeExport.add(settle);
    this.#followPointer();
    this.#followKeys();
    this.#followWindow();
    this.#followDialogs();
  }

  #followPointer(): void {
    const [presses, movements] = [this.#presses, this.#movements];
    this.#onStep('pointerdown', (event, context) => {
      notePasswords(event);
      presses.down(event, context);
    });
    this.#on('mousedown', (event) => presses.count(event));
    for (const type of ['pointerover', 'pointermove'] as const) {
      this.#on(type, (event) => {
        if (type === 'pointermove') presses.move(event);
        const isHover = event.buttons === 0 && event.pointerType !== 'touch';
        if (isHover) movements.hover(event, this.#contexts.ambient(event));
      });
    }
    this.#on('pointerout', () => movements.out());
    this.#on('pointerup', () => {
      this.#handledAt = clock();
      presses.isScrolling = false;
      presses.end();
    });
    this.#on('pointercancel', () => presses.cancel());
    this.#on('dragstart', () => presses.startNative());
    this.#on('dragover', (event) => presses.move(event));
    this.#onStep('drop', (event, context) => presses.drop(event, context));
    this.#on('dragend', () => presses.end());
    this.#on('click', (event) => {
      if (event.detail > 0 || clock() - this.#handledAt < PART_MS) return;
      this.#step(event, (context) => presses.clickAlone(event, context));
    });
  }

  #followKeys(): void {
    const fields = this.#fields;
    this.#onStep('keydown', (event, context) => {
      // A character is typed, or with a modifier may be the shortcut that shows a password.
      if (
        event.key?.length !== 1 ||
        event.key === ' ' ||
        event.ctrlKey ||
        event.metaKey ||
        event.altKey
      ) {
        if (!event.repeat) notePasswords(event);
      }
      fields.keyDown(event, context);
    });
    this.#on('keyup', (event) => {
      this.#handledAt = clock();
      fields.keyUp(event);
    });
    this.#onStep('paste', (event, context) => fields.paste(event, context));
    this.#onStep('compositionend', (event, context) => fields.composed(event, context));
    const onInput = (event: Event): void =>
      this.#recorder.guard(() => {
        // A password manager's events are not trusted.
        noteValue(elementOf(event));
        if (this.#isInCommand || isOurs(event)) return;
        if (event.isTrusted || this.#isFromDriver(event)) {
          this.#step(event, (context) => fields.input(event, context));
        }
      });
    addEventListener('input', onInput, OPTIONS);
    // Its `input` event is trusted, though the app made it.
    patchFunction(prototypeOf('Document'), 'execCommand', (native, self, args) => {
      this.#isInCommand = true;
      try {
        return Reflect.apply(native, self, args);
      } finally {
        this.#isInCommand = false;
      }
    });
    // The events of a file field that is not on the page never reach the window.
    patchFunction(prototypeOf('HTMLElement'), 'click', (native, self, args) => {
      if (self instanceof HTMLInputElement && self.type === 'file' && !isConnected(self)) {
        const { cursor } = this.#recorder;
        const { site } = cursor;
        // With the app's site, the listener would be listed as the app's.
        cursor.site = 0;
        self.addEventListener('input', onInput, OPTIONS);
        cursor.site = site;
      }
      return Reflect.apply(native, self, args);
    });
  }

  #followWindow(): void {
    const [contexts, movements] = [this.#contexts, this.#movements];
    const onScroll = (event: Event): void =>
      this.#recorder.guard(() => {
        if (!event.isTrusted || !this.#recorder.recording || isOurs(event)) return;
        movements.scroll(event, () => contexts.ambient(event), this.#presses.isScrolling);
      });
    addEventListener('scroll', onScroll, OPTIONS);
    this.#on('wheel', (event) => {
      movements.wheel(event, contexts.ambient(event));
      // A scroll does not leave its shadow root.
      for (const root of event.composedPath()) {
        if (root instanceof ShadowRoot) root.addEventListener('scroll', onScroll, OPTIONS);
      }
    });
    this.#on('resize', (event) => {
      this.#steps.settle(true);
      this.#navigations.resize(contexts.ambient(event));
    });
    this.#on(
      'popstate',
      (event) => {
        const isResult = this.#isAppRunning() || clock() - this.#handledAt < PART_MS;
        this.#steps.settle(true);
        this.#navigations.popState(contexts.ambient(event), isResult);
      },
      true,
    );
  }

  #followDialogs(): void {
    for (const name of ['confirm', 'prompt']) {
      patchFunction(globalThis, name, (native, self, args) => {
        const answer: unknown = Reflect.apply(native, self, args);
        this.#recorder.guard(() => {
          if (!this.#recorder.recording) return;
          const text = typeof answer === 'string' ? answer : undefined;
          const isAccepted = answer === true || text !== undefined;
          this.#steps.add({ kind: 'dialog', isAccepted, text });
        });
        return answer;
      });
    }
  }

  /** For an event that may begin a step. */
  #onStep<T extends keyof WindowEventMap>(
    type: T,
    record: (event: WindowEventMap[T], context: Context) => void,
  ): void {
    this.#listen(type, (event) => this.#step(event, (context) => record(event, context)));
  }

  /** `isMissed` says that it would be a step, were recording not paused. */
  #on<T extends keyof WindowEventMap>(
    type: T,
    record: (event: WindowEventMap[T]) => void,
    isMissed = false,
  ): void {
    this.#listen(type, (event) => {
      if (this.#recorder.recording) record(event);
      else this.#hasMissed ||= isMissed;
    });
  }

  #listen<T extends keyof WindowEventMap>(
    type: T,
    handle: (event: WindowEventMap[T]) => void,
  ): void {
    const listener = (event: WindowEventMap[T]): void => {
      if (event.isTrusted) this.#recorder.guard(() => isOurs(event) || handle(event));
    };
    addEventListener(type, listener, OPTIONS);
  }

  #step(event: Event, record: (context: Context) => void): void {
    if (!this.#recorder.recording) {
      this.#hasMissed = true;
      return notePasswords(event);
    }
    this.#handledAt = clock();
    this.#steps.settle(true);
    this.#movements.interrupt();
    this.#presses.isScrolling = false;
    this.#navigations.forgetRequest();
    record(this.#contexts.ambient(event));
  }

  /** Playwright and Puppeteer can set such a field only by script, and stand for the user. */
  #isFromDriver(event: Event): boolean {
    const element = elementOf(event);
    return element !== undefined && isSetWhole(element) && !this.#isAppRunning();
  }

  #isAppRunning(): boolean {
    const { entered, copies } = this.#contexts;
    if (entered && !isUnknown(entered)) return true;
    return this.#recorder.cursor.site !== 0 || copies.some(({ depth }) => depth > 0);
  }
}

/** Input for the picker, or for a developer tool in the page. */
function isOurs(event: Event): boolean {
  const { target } = event;
  return picking().isOn || (target instanceof Element && TOOLS.test(tagName(target)));
}
