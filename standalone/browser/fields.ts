import type { InputAction, Point, Target } from '../../shared/format/input-marks.ts';
import type { Attempt } from './aim.ts';

// Each of these runs in the page, and is sent there as text. They do what no browser has a way to
// do with the mouse and the keys alone.

type Of<Kind extends InputAction['kind']> = Extract<InputAction, { kind: Kind }>;

export function focusInPage(target: Target, selection?: [number, number]): Attempt<true> {
  const { element, problem = 'the app has too old a release of Runescope' } =
    window.__runescope?.targets?.find(target) ?? {};
  if (!element) return { problem };
  const hasFocus = (): boolean => {
    const root = element.getRootNode();
    return 'activeElement' in root && root.activeElement === element;
  };
  const isField = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  // Some fields, such as those for email, have no selection that a script can set.
  const hasSelection = isField && element.selectionStart !== null;
  if (!hasFocus() && (element instanceof HTMLElement || element instanceof SVGElement)) {
    element.focus();
    if (hasSelection) element.setSelectionRange(element.value.length, element.value.length);
  }
  if (!hasFocus()) {
    return {
      problem: element.matches(':disabled') ? 'it is disabled' : 'it does not take the focus',
    };
  }
  if (selection && hasSelection) element.setSelectionRange(...selection);
  else if (isField && selection?.[0] === 0 && selection[1] >= element.value.length)
    element.select();
  return { value: true };
}

export function fillInPage(target: Target, value: string, isLast: boolean): Attempt<true> {
  const { element, problem = 'the app has too old a release of Runescope' } =
    window.__runescope?.targets?.find(target) ?? {};
  if (!element) return { problem };
  const isInput = element instanceof HTMLInputElement;
  const isRich = element instanceof HTMLElement && element.isContentEditable;
  if (!isInput && !isRich && !(element instanceof HTMLTextAreaElement)) {
    return { problem: 'it is not a field' };
  }
  if (element.matches(':disabled')) return { problem: 'it is disabled' };
  if (!isInput || !/date|time|month|week|range|color/.test(element.type)) {
    element.focus();
    if (!element.matches(':focus:read-write')) return { problem: 'it does not take text' };
    window.__runescopeWatch.replaceText(value);
    return { value: true };
  }
  element.value = value;
  element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  if (isLast) element.dispatchEvent(new Event('change', { bubbles: true }));
  return { value: true };
}

export function selectInPage(target: Target, options: Of<'select'>['options']): Attempt<true> {
  const { element, problem = 'the app has too old a release of Runescope' } =
    window.__runescope?.targets?.find(target) ?? {};
  if (!element) return { problem };
  if (!(element instanceof HTMLSelectElement)) return { problem: 'it is not a <select>' };
  if (element.matches(':disabled')) return { problem: 'it is disabled' };
  const all = [...element.options];
  const chosen = new Set<HTMLOptionElement>();
  for (const { value, label } of options) {
    // Options whose values are objects all have the same `value`.
    const alike = all.filter((option) => option.value === value);
    const option =
      (alike.length > 0 ? alike : all).find((one) => one.label.trim() === label) ??
      (alike.length === 1 ? alike[0] : undefined);
    if (!option) return { problem: `it has no option ${JSON.stringify(label)}` };
    chosen.add(option);
  }
  for (const option of all) option.selected = chosen.has(option);
  element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new Event('change', { bubbles: true }));
  return { value: true };
}

export function scrollInPage(target: Target | undefined, to: Point): Attempt<true> {
  const { element, problem = 'the app has too old a release of Runescope' } = target
    ? (window.__runescope?.targets?.find(target) ?? {})
    : { element: window };
  if (!element) return { problem };
  element.scrollTo({ left: to.x, top: to.y, behavior: 'instant' });
  return { value: true };
}
