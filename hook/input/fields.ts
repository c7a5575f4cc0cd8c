import type { InputAction } from '../../shared/format/input-marks.ts';
import { MODIFIERS } from '../../shared/format/input-marks.ts';
import type { Context } from '../causes/context.ts';
import { isTextField } from '../dom/element-labels.ts';
import { hidesKeys, isSecret } from '../dom/secret-fields.ts';
import { modifiersOf } from './spots.ts';
import type { Step, Steps } from './steps.ts';
import { describe } from './targets.ts';
import { elementOf } from '../dom/tree.ts';

const SET_WHOLE = /^(range|color|file|date|time|datetime-local|month|week)$/;
/** These say nothing of what a field holds. */
const LEAVES = /^(Enter|Tab|Escape)$/;
const DELETES = /^(Backspace|Delete)$/;
/** What they make arrives as an `input` event. */
const COMPOSES = /^(Dead|Process|Unidentified|AltGraph|CapsLock|)$/;

type Focus = Pick<Extract<InputAction, { kind: 'type' }>, 'target' | 'selection'>;

interface Caret {
  field: WeakRef<Element>;
  text: string;
  selection: string;
}

/** A field whose value is recorded, in place of the keys and presses that made it. */
export function isSetWhole(element: Element): boolean {
  if (element instanceof HTMLInputElement) return SET_WHOLE.test(element.type);
  return element instanceof HTMLSelectElement;
}

/** Records keys, and whatever else changes a field. */
export class Fields {
  readonly #steps: Steps;
  /** The key or the paste that the next `input` event comes of. */
  #cause: Step | undefined;
  /** A modifier is down, and this was the last step before it. */
  #modifier: { after: Step | undefined; context: Context } | undefined;
  /** How the last key left its field. Unset while a key is down. */
  #left: Caret | undefined;

  constructor(steps: Steps) {
    this.#steps = steps;
  }

  keyDown(event: KeyboardEvent, context: Context): void {
    const { key = '' } = event;
    const element = elementOf(event);
    this.#cause = undefined;
    if (!element || event.isComposing || COMPOSES.test(key)) return;
    if (MODIFIERS.some((name) => name === key)) {
      this.#modifier = { after: this.#steps.last, context };
      return;
    }
    this.#modifier = undefined;
    const isMoved = this.#takeMove(element);
    const about = { element, context };
    const isCharacter = /^.$/u.test(key);
    if (isSecret(element) ? !LEAVES.test(key) : isCharacter && hidesKeys(element)) {
      return this.#steps.refuse('secret', about);
    }
    if (isSetWhole(element) && !LEAVES.test(key)) return;
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
    // No step can say what is selected in such a field, so its new value is the step.
    const isEdit = isCharacter || (element instanceof HTMLInputElement && DELETES.test(key));
    if (isMoved && isEdit && !isShortcut && !selectionOf(element)) return;
    const action: InputAction =
      isCharacter && !isShortcut && isTextField(element)
        ? { kind: 'type', text: key, ...this.#focus(element, isMoved) }
        : { kind: 'key', key, modifiers: modifiersOf(event), ...this.#focus(element, isMoved) };
    this.#cause = this.#steps.add(action, about);
  }

  /** A modifier is a step only if it was pressed for its own sake. */
  keyUp(event: KeyboardEvent): void {
    const modifier = this.#modifier;
    const element = elementOf(event);
    this.#cause = this.#modifier = undefined;
    this.#left = element && caretOf(element);
    if (!modifier || modifier.after !== this.#steps.last || !element || isTextField(element))
      return;
    const key = MODIFIERS.find((name) => name === event.key);
    const about = { element, context: modifier.context };
    if (key) this.#steps.add({ kind: 'key', key, modifiers: [], ...this.#focus(element) }, about);
  }

  /** The clipboard will not be the same next time, so this takes the place of the key that pasted. */
  paste(event: ClipboardEvent, context: Context): void {
    const element = editingHostOf(elementOf(event));
    if (!element) return;
    const key = this.#cause?.action?.kind === 'key' ? this.#cause.action : undefined;
    const pressed = key && this.#cause;
    const about = { element, context };
    const isHidden = isSecret(element) || hidesKeys(element);
    if (isHidden || event.clipboardData?.files.length) {
      if (pressed) this.#steps.replace(pressed, null);
      return this.#steps.refuse(isHidden ? 'secret' : 'file', about);
    }
    const { target, selection } = key ?? this.#focus(element, this.#takeMove(element));
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const action = { kind: 'paste', text, target, selection } as const;
    if (pressed) this.#steps.replace(pressed, action);
    else this.#cause = this.#steps.add(action, about);
  }

  input(event: Event, context: Context): void {
    const element = elementOf(event);
    const cause = this.#cause;
    this.#cause = undefined;
    if (!element) return;
    const about = { element, context };
    if (isSecret(element)) return this.#steps.refuse('secret', about);
    if (element instanceof HTMLSelectElement) {
      const options = [...element.selectedOptions].map(({ value, label }) => ({ value, label }));
      return void this.#steps.add({ kind: 'select', target: describe(element), options }, about);
    }
    if (element instanceof HTMLInputElement && element.type === 'file') {
      return this.#steps.refuse('file', about);
    }
    if (!isSetWhole(element) && !isTextField(element)) return;
    const { inputType = '', data = null } = event instanceof InputEvent ? event : {};
    // Autofill and the spelling checker can follow a key, and are not its work.
    if (cause && inputType && inputType !== 'insertReplacementText') {
      return this.#steps.link(cause, context);
    }
    if (hasValue(element)) return this.#fill(element, element.value, context);
    if (inputType === 'insertCompositionText') return;
    if (inputType !== 'insertText' || data === null) return this.#steps.refuse('edit', about);
    this.#insert(element, data, context);
  }

  /** In rich text, only the result of an input method is a step. */
  composed(event: CompositionEvent, context: Context): void {
    const element = elementOf(event);
    const isRich = element instanceof HTMLElement && element.isContentEditable;
    if (isRich && event.data) this.#insert(element, event.data, context);
  }

  #insert(element: Element, text: string, context: Context): void {
    if (element.textContent === text) return this.#fill(element, text, context);
    this.#steps.add({ kind: 'type', text, ...this.#focus(element) }, { element, context });
  }

  #fill(element: Element, value: string, context: Context): void {
    const { last } = this.#steps;
    const isAgain = last?.action?.kind === 'fill' && last.element?.deref() === element;
    const target =
      (isAgain && last.action?.kind === 'fill' && last.action.target) || describe(element);
    this.#steps.add({ kind: 'fill', target, value, via: [] }, { element, context });
  }

  /** Whether a script has moved the selection since the last key. A new text moves it anyway. */
  #takeMove(element: Element): boolean {
    const left = this.#left;
    this.#left = undefined;
    const now = left?.field.deref() === element ? caretOf(element) : undefined;
    return now !== undefined && now.text === left?.text && now.selection !== left.selection;
  }

  /** While keys go on in one element, it is not described again: the focus and the caret follow. */
  #focus(element: Element, isMoved = false): Focus {
    const { last } = this.#steps;
    const isKeys = /^(type|key|paste)$/.test(last?.action?.kind ?? '');
    const goesOn = isKeys && !isMoved && last?.element?.deref() === element;
    if (element === document.body || goesOn) return {};
    const target = describe(element);
    const selection =
      textOf(element) === '' || isSecret(element) ? undefined : selectionOf(element);
    return selection ? { target, selection } : { target };
  }
}

function caretOf(element: Element): Caret | undefined {
  if (!isTextField(element) || isSecret(element)) return undefined;
  const selection = String(selectionOf(element) ?? getSelection());
  return { field: new WeakRef(element), text: textOf(element), selection };
}

/** Rich text, and the fields for email and numbers, have none that a script can read. */
function selectionOf(element: Element): Focus['selection'] {
  if (!hasValue(element)) return undefined;
  const { selectionStart: start, selectionEnd: end } = element;
  return start === null || end === null ? undefined : [start, end];
}

function textOf(element: Element): string {
  return hasValue(element) ? element.value : (element.textContent ?? '');
}

function hasValue(element: Element): element is HTMLInputElement | HTMLTextAreaElement {
  return element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
}

/** A paste is sent to the part of rich text that has the caret. */
function editingHostOf(element: Element | undefined): Element | undefined {
  let host = element;
  while (host?.parentElement?.isContentEditable) host = host.parentElement;
  return host;
}
