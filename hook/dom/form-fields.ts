// Notes the fields whose values a form can submit, which then need no binding.
import type { Recorder } from '../recording/recorder.ts';
import { singleton } from '../svelte/internals.ts';

export function followFormFields(recorder: Recorder): void {
  if (typeof addEventListener !== 'function') return;
  singleton('runescope.form-fields', () => {
    let wasField = false;
    const seen = (event: Event): void =>
      recorder.guard(() => {
        const isField = isFormField(event.composedPath()[0]);
        if (isField || wasField) recorder.mark('form-field', 0, 0, isField);
        wasField = isField;
      });
    for (const type of ['input', 'change'])
      addEventListener(type, seen, { capture: true, passive: true });
    return seen;
  });
}

/** `id` is the reaction that has added an element, or changed its attribute or property `name`. */
export function markFormField(recorder: Recorder, id: number, element: Node, name?: string): void {
  const isValue = name === undefined || name === 'value' || name === 'checked';
  if (id !== 0 && isValue && isFormField(element)) recorder.mark('form-field', id, 0, true);
}

function isFormField(target: unknown): boolean {
  const isField =
    target instanceof HTMLInputElement ||
    target instanceof HTMLSelectElement ||
    target instanceof HTMLTextAreaElement;
  return isField && target.name !== '' && target.form !== null;
}
