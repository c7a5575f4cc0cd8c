import type { Panel } from '../state/panel.ts';

const FOCUSABLE = ':is(button, input, select, summary, [tabindex]):not(:disabled, [tabindex="-1"])';

/** Where the focus was, and what the panel showed when it was last used there. */
interface Held {
  control: Element;
  /** Each element around the control, innermost first, with the child that came before the control's. */
  around: { parent: Element; before: Element | null }[];
  tab: string;
  subject: string;
}

/**
 * When the focused control goes away, as a link does with the view that it was in, this moves the
 * focus to what was opened, or else to what took the control's place. Gives a function that stops it.
 */
export function keepFocus(panel: Panel, root: Element): () => void {
  let held: Held | undefined;
  const hold = (): void => {
    const control = document.activeElement;
    if (!control) return;
    const around = [];
    for (let child = control; child.parentElement; child = child.parentElement)
      around.push({ parent: child.parentElement, before: child.previousElementSibling });
    held = { control, around, tab: panel.tab.peek(), subject: subjectOf(panel) };
  };
  const observer = new MutationObserver(() => {
    if (!held || (held.control.isConnected && !held.control.matches(':disabled'))) return;
    const lost = held;
    held = undefined;
    const { activeElement, body } = document;
    if (!document.hasFocus() || (activeElement !== body && activeElement !== lost.control)) return;
    successorOf(lost, panel)?.focus({ preventScroll: true });
  });
  observer.observe(root, { childList: true, subtree: true, attributeFilter: ['disabled'] });
  const controller = new AbortController();
  for (const type of ['focusin', 'keydown', 'click'])
    root.addEventListener(type, hold, { capture: true, signal: controller.signal });
  return () => {
    observer.disconnect();
    controller.abort();
  };
}

/** The open tab's list or canvas, or else its first control, or else the tab itself. */
export function mainControl(): HTMLElement | undefined {
  return [
    ...controlsIn(document, '.tab-content [tabindex="0"]:not(.divider)'),
    ...controlsIn(document, `.tab-content ${FOCUSABLE}`),
    ...controlsIn(document, '[role=tab][aria-selected=true]'),
  ][0];
}

function successorOf({ around, tab, subject }: Held, panel: Panel): HTMLElement | undefined {
  if (tab !== panel.tab.peek()) return mainControl();
  if (subject !== subjectOf(panel)) return controlsIn(document, '.inspector')[0] ?? mainControl();
  for (const { parent, before } of around.filter((one) => one.parent.isConnected)) {
    const controls = controlsIn(parent, FOCUSABLE);
    const isAfter = (control: Element): boolean =>
      !before?.isConnected ||
      before.compareDocumentPosition(control) === Node.DOCUMENT_POSITION_FOLLOWING;
    const next = controls.find(isAfter) ?? controls.at(-1);
    if (next) return next;
    if (parent instanceof HTMLElement && parent.matches(FOCUSABLE)) return parent;
  }
  return mainControl();
}

function subjectOf({ view }: Panel): string {
  const { selected, entry, element, interaction } = view;
  return [selected.peek()?.id, entry.peek()?.at, element.peek()?.label, interaction.peek()].join();
}

function controlsIn(parent: ParentNode, selector: string): HTMLElement[] {
  return [...parent.querySelectorAll<HTMLElement>(selector)].filter((control) =>
    control.checkVisibility({ visibilityProperty: true }),
  );
}
