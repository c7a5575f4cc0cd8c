import type { Json } from '../../shared/format/lines.ts';
import { pickStepOf, POINTER_LEASE_MS } from '../../shared/protocol/actions.ts';
import type { PickedElement, PickResult } from '../../shared/protocol/actions.ts';
import { picking } from '../causes/picking.ts';
import { elementLabel } from '../dom/element-labels.ts';
import type { Elements } from '../dom/elements.ts';
import { isDevTools } from '../dom/vite-devtools.ts';
import type { RootEffects } from '../svelte/effect-trees.ts';
import { Lease } from './lease.ts';
import type { Overlay } from './overlay.ts';
import { describePicked } from './picked-element.ts';

/** The app must not take the click that picks, nor any part of it. */
const PRESS_EVENTS = [
  'pointerdown',
  'pointerup',
  'mousedown',
  'mouseup',
  'touchstart',
  'touchend',
  'click',
];
/** What Tab stops at, besides the elements that have text of their own. */
const CONTROLS = 'a, button, input, select, textarea, img, svg, canvas, progress, meter';
const GREEN = '15 117 88';

/** Lets the user point at an element, with the pointer or with keys. */
export class Picker {
  readonly #overlay: Overlay;
  readonly #describe: (element: Element) => PickedElement;
  readonly #lease = new Lease(POINTER_LEASE_MS, () => this.#stop());
  #listening: AbortController | undefined;
  #under: { element: WeakRef<Element>; label: string } | undefined;
  #picked: { element: WeakRef<Element>; description: PickedElement } | undefined;
  /** Whether the latest round of picking has a result. One that is cancelled keeps the earlier pick. */
  #isPicked = false;

  constructor(overlay: Overlay, elements: Elements, copies: readonly { roots: RootEffects }[]) {
    this.#overlay = overlay;
    this.#describe = (element) => describePicked(element, elements, copies);
    overlay.layers.push(() => {
      const target = this.#under?.element.deref();
      return target ? [{ target, colour: GREEN, strength: 1, label: this.#under?.label }] : [];
    });
  }

  /** Takes a `PickStep`. */
  obey(step: Json): PickResult {
    if (step === 'again') return { picking: false, picked: this.#again() };
    if (step === 'start') this.#start();
    else if (step === 'stop') this.#stop();
    else if (this.#listening) this.#move(step);
    const { isOn } = picking();
    this.#lease.hold(isOn);
    return { picking: isOn, picked: this.#isPicked ? (this.#picked?.description ?? null) : null };
  }

  #start(): void {
    this.#stop();
    this.#isPicked = false;
    picking().isOn = true;
    this.#listening = new AbortController();
    const options = { capture: true, passive: false, signal: this.#listening.signal };
    for (const type of PRESS_EVENTS) addEventListener(type, (event) => this.#press(event), options);
    addEventListener('pointermove', (event) => this.#point(elementOf(event)), options);
    addEventListener('keydown', (event) => this.#key(event), options);
    const focused = document.activeElement;
    if (focused && isOfApp(focused)) this.#point(focused);
  }

  #stop(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    picking().isOn = false;
    this.#point(undefined);
  }

  #again(): PickedElement | null {
    if (!this.#picked) return null;
    const element = this.#picked.element.deref();
    if (element?.isConnected) this.#picked.description = this.#describe(element);
    return { ...this.#picked.description, isGone: !element?.isConnected };
  }

  #point(element: Element | undefined): void {
    if (element && element === this.#under?.element.deref()) return;
    this.#under = element && { element: new WeakRef(element), label: elementLabel(element) };
    this.#overlay.refresh();
  }

  #pick(element: Element): void {
    this.#picked = { element: new WeakRef(element), description: this.#describe(element) };
    this.#isPicked = true;
  }

  #press(event: Event): void {
    if (!event.isTrusted || isDevTools(event.target)) return;
    swallow(event);
    const element = elementOf(event);
    // A disabled control gets no click. For the rest, it follows in the same task.
    if (event.type !== 'pointerup' || !element) return;
    this.#pick(element);
    setTimeout(() => this.#stop());
  }

  #key(event: KeyboardEvent): void {
    const step = event.isTrusted ? pickStepOf(event) : undefined;
    if (!step) return;
    swallowUntilReleased(event);
    if (step === 'stop') this.#stop();
    else this.#move(step);
  }

  /** Only the outline moves. The focus stays, so the app gets no `blur`. */
  #move(step: Json): void {
    const from = this.#under?.element.deref();
    if (step === 'take' && from) {
      this.#pick(from);
      this.#stop();
    } else if (step === 'next' || step === 'previous') {
      const to = stopAfter(from, step === 'previous');
      to?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      this.#point(to);
    }
  }
}

function stopAfter(from: Element | undefined, isBackwards: boolean): Element | undefined {
  const all = [...document.body.querySelectorAll('*')];
  if (isBackwards) all.reverse();
  const next = from ? all.indexOf(from) + 1 : 0;
  return [...all.slice(next), ...all.slice(0, next)].find(isStop);
}

/** A panel that is docked in the page has the focus when picking starts. The overlay is outside the body. */
function isOfApp(element: Element): boolean {
  return element !== document.body && document.body.contains(element) && !isDevTools(element);
}

function isStop(element: Element): boolean {
  const hasText = [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
  if (!hasText && (!element.matches(CONTROLS) || element.ariaHidden === 'true')) return false;
  return element.getClientRects().length > 0;
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Picking may be over before the key repeats or comes up. */
function swallowUntilReleased(press: KeyboardEvent): void {
  swallow(press);
  if (press.repeat) return;
  const held = new AbortController();
  const options = { capture: true, signal: held.signal };
  const take = (event: KeyboardEvent): void => {
    if (event.key !== press.key) return;
    if (event.repeat || event.type === 'keyup') swallow(event);
    if (!event.repeat) held.abort();
  };
  addEventListener('keydown', take, options);
  addEventListener('keyup', take, options);
}

function elementOf(event: Event): Element | undefined {
  if (isDevTools(event.target)) return undefined;
  const element = event.composedPath().find((target) => target instanceof Element);
  // Whoever points at a button's icon means the button.
  return (element instanceof SVGElement && element.closest('a, button')) || element;
}
