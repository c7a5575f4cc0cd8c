import { STORAGE_PREFIX } from '../../shared/protocol/overlay.ts';
import { later } from '../async/clock.ts';
import { picking } from '../causes/picking.ts';

/** What a browser can send to a frame's element. All else happens in the frame's own window. */
const AT_THE_FRAME = [
  ...['over', 'enter', 'move', 'out', 'leave', 'down', 'up'].flatMap((end) => [
    `pointer${end}`,
    `mouse${end}`,
  ]),
  ...['click', 'dblclick', 'auxclick', 'contextmenu', 'wheel', 'touchstart', 'touchend'],
  ...['dragenter', 'dragover', 'dragleave', 'keydown', 'keyup'],
];

/**
 * Keeps what is left of the overlay's events from every later listener, the hook's own included. For
 * the app, the focus stays where it was while the user works in the panel.
 */
export class Shield {
  readonly #host: Element;
  /** A press in the overlay is moving the focus there, or it is being put back. */
  #isMoving = false;
  /** The window has lost the focus to the overlay. */
  #isAway = false;
  /** The element that has lost the focus, and has not been told. */
  #left: WeakRef<HTMLElement | SVGElement> | undefined;

  constructor(host: Element, panel: URL) {
    this.#host = host;
    const hide = <Type extends Event>(types: string[], isOurs: (event: Type) => boolean): void => {
      const listener = {
        handleEvent: (event: Type) => isOurs(event) && event.stopImmediatePropagation(),
      };
      for (const type of types) addEventListener(type, listener, { capture: true, passive: true });
    };
    hide(AT_THE_FRAME, ({ target }) => target === host);
    hide(['blur', 'focusout'], (event) => this.#loses(event));
    hide(['focus', 'focusin'], (event) => this.#gains(event));
    hide<StorageEvent>(['storage'], ({ key }) => key?.startsWith(STORAGE_PREFIX) === true);
    // Firefox reports these to the page, and not to the frame that asked.
    hide<SecurityPolicyViolationEvent>(['securitypolicyviolation'], ({ blockedURI }) =>
      blockedURI.startsWith(panel.href),
    );
    // The press then moves the focus on from where the app has it, with the events that it expects.
    const back = ({ isTrusted }: Event): unknown =>
      isTrusted && this.#left && !picking().isOn && this.giveFocusBack();
    addEventListener('pointerdown', back, { capture: true, passive: true });
  }

  /** Call it for each window of the overlay. */
  watch(frame: Window): void {
    const press = (): void => {
      this.#isMoving = true;
      later(() => (this.#isMoving = false));
    };
    frame.addEventListener('mousedown', press, true);
  }

  giveFocusBack(): void {
    if (!this.#isAway) return;
    const left = this.#left?.deref();
    this.#isMoving = true;
    window.focus();
    left?.focus({ preventScroll: true });
    this.#isMoving = false;
    this.#left = undefined;
  }

  #loses(event: Event): boolean {
    if (event.target === this.#host) return true;
    if (event.target === window) {
      return (this.#isAway = this.#isMoving || document.activeElement === this.#host);
    }
    if (!this.#isMoving) return false;
    const [element] = event.composedPath();
    if (element instanceof HTMLElement || element instanceof SVGElement) {
      this.#left = new WeakRef(element);
    }
    return true;
  }

  #gains({ target }: Event): boolean {
    if (target === this.#host) return true;
    if (target !== window) {
      if (!this.#isMoving) this.#left = undefined;
      return this.#isMoving;
    }
    const wasAway = this.#isAway;
    this.#isAway = false;
    return wasAway;
  }
}
