import { targetText } from '../../shared/analysis/input/wording.ts';
import type { Target } from '../../shared/format/input-marks.ts';
import { untilReady, type Attempt } from './aim.ts';
import type { AppTab } from './app-tab.ts';
import { BrowserError } from './browser-error.ts';

export interface Control {
  /** Like `button "Save"`. `targetNamed` takes it. */
  label: string;
  target: Target;
  /** The text in a field. */
  value: string;
  /** Like `checked`. */
  states: string[];
}

/** An element that a text stands for. `targetNamed` takes its label. */
type Match = Pick<Control, 'label' | 'target'>;

const SHOWN_MATCHES = 20;

/** The page's visible links, buttons and fields. No two have one label. */
export async function controlsOf(tab: AppTab): Promise<Control[]> {
  const found = await tab.page.evaluate(controlsInPage);
  const labels = found.map(({ target }) => targetText(target));
  return found.map((control, index) => {
    const label = targetText(control.target);
    // A label leaves out an id, and the end of a long name.
    const equals = labels.flatMap((other, at) => (other === label ? at : []));
    const place = equals.length > 1 ? ` (${equals.indexOf(index) + 1} of ${equals.length})` : '';
    return { ...control, label: label + place };
  });
}

/** The one element that a text stands for. If there are several, it says so at once. */
export async function targetNamed(tab: AppTab, text: string): Promise<Target> {
  const matches = await matchesOf(tab, text);
  if (matches.length === 1) return matches[0].target;
  const error = new BrowserError(`${matches.length} elements match ${text}. Name one of them:`);
  error.details = matches.slice(0, SHOWN_MATCHES).map(({ label }) => `  ${label}`);
  if (matches.length > SHOWN_MATCHES) {
    error.details.push(`  and ${matches.length - SHOWN_MATCHES} more`);
  }
  throw error;
}

/** Waits for all that a control's label, its role and name, its name, or a CSS selector stands for. */
export function matchesOf(tab: AppTab, text: string): Promise<[Match, ...Match[]]> {
  const ways: ((control: Control) => string | undefined)[] = [
    ({ label }) => label,
    ({ target }) => targetText(target),
    ({ target }) => targetText({ ...target, row: undefined, nth: undefined }),
    ({ target }) => target.name,
  ];
  return untilReady(tab, async (): Promise<Attempt<[Match, ...Match[]]>> => {
    const controls = await controlsOf(tab);
    const [first, ...others] =
      ways
        .map((nameOf) => controls.filter((control) => nameOf(control) === text))
        .find((named) => named.length > 0) ?? (await selected(tab, text, controls));
    return first ? { value: [first, ...others] } : { problem: 'it is not on the page' };
  });
}

async function selected(tab: AppTab, selector: string, controls: Control[]): Promise<Match[]> {
  const byTarget = new Map(controls.map((control) => [JSON.stringify(control.target), control]));
  const found = await tab.page.evaluate(selectedInPage, selector);
  return found.map((match) => byTarget.get(JSON.stringify(match.target)) ?? match);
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
    const value = hasText && !isSecret && 'value' in element ? String(element.value) : '';
    return { target, value, states };
  });
}

/** Runs in the page. Each label is a selector for that element alone. */
function selectedInPage(selector: string): Match[] {
  const pathTo = (element: Element): string => {
    const { parentElement: parent, localName } = element;
    if (!parent || element === document.body) return localName;
    const nth = [...parent.children].indexOf(element) + 1;
    return `${pathTo(parent)} > ${CSS.escape(localName)}:nth-child(${nth})`;
  };
  const isSelector = CSS.supports(`selector(:is(${selector}))`);
  const all = isSelector ? [...document.querySelectorAll(`:is(${selector})`)] : [];
  return all.flatMap((element) => {
    const target = element.checkVisibility() && window.__runescope?.targets?.describe(element);
    return target ? { target, label: pathTo(element) } : [];
  });
}
