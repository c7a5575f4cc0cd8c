import { targetText } from '../../shared/analysis/input/wording.ts';
import type { Target } from '../../shared/format/input-marks.ts';
import { untilReady, type Attempt } from './aim.ts';
import type { AppTab } from './app-tab.ts';

export interface Control {
  /** Like `button "Save"`. `targetNamed` takes it. */
  label: string;
  target: Target;
  /** Like `checked`, or its value. */
  states: string[];
}

const SHOWN_CANDIDATES = 5;

/** The page's visible links, buttons and fields. */
export async function controlsOf(tab: AppTab): Promise<Control[]> {
  const found = await tab.page.evaluate(controlsInPage);
  return found.map((control) => ({ ...control, label: targetText(control.target) }));
}

/** Waits for the one element that a control's label, its name alone, or a CSS selector stands for. */
export function targetNamed(tab: AppTab, text: string): Promise<Target> {
  return untilReady(tab, async (): Promise<Attempt<Target>> => {
    const controls = await controlsOf(tab);
    const labelled = controls.filter(({ label }) => label === text);
    const fitting =
      labelled.length > 0 ? labelled : controls.filter((it) => it.target.name === text);
    const [only, second] = fitting;
    if (!only) return tab.page.evaluate(selectedInPage, text);
    if (!second) return { value: only.target };
    const labels = fitting.slice(0, SHOWN_CANDIDATES).map(({ label }) => label);
    return { problem: `it fits ${fitting.length} controls, such as ${labels.join('; ')}` };
  });
}

/** Runs in the page. */
function controlsInPage(): Omit<Control, 'label'>[] {
  return (window.__runescope?.targets?.controls() ?? []).map(({ element, target, isSecret }) => {
    const states = Object.entries({
      disabled: ':disabled, [aria-disabled=true]',
      checked: ':checked, [aria-checked=true]',
      selected: '[aria-selected=true]',
      expanded: '[aria-expanded=true]',
    }).flatMap(([state, selector]) => (element.matches(selector) ? state : []));
    const hasText = element.matches(
      'textarea, select, input:not([type=password], [type=checkbox], [type=radio], [type=submit])',
    );
    const value =
      hasText && !isSecret && 'value' in element ? String(element.value).slice(0, 40) : '';
    return { target, states: value ? [`= ${JSON.stringify(value)}`, ...states] : states };
  });
}

/** Runs in the page. */
function selectedInPage(selector: string): Attempt<Target> {
  const isSelector = CSS.supports(`selector(:is(${selector}))`);
  const all = isSelector ? [...document.querySelectorAll(`:is(${selector})`)] : [];
  const [only, ...others] = all.filter((element) => element.checkVisibility());
  const value = only && window.__runescope?.targets?.describe(only);
  if (!value) return { problem: 'it is not on the page' };
  return others.length > 0 ? { problem: `it fits ${others.length + 1} elements` } : { value };
}
