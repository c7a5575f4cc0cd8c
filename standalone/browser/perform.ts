import type { KeyInput } from 'puppeteer-core';
import { UNREPEATABLE_TEXTS } from '../../shared/analysis/input/wording.ts';
import type { InputAction, Modifier, Size } from '../../shared/format/input-marks.ts';
import { pointAt, untilReady } from './aim.ts';
import type { AppTab } from './app-tab.ts';
import { BrowserError } from './browser-error.ts';
import { fillInPage, focusInPage, scrollInPage, selectInPage } from './fields.ts';

type Of<Kind extends InputAction['kind']> = Extract<InputAction, { kind: Kind }>;

export const USUAL_VIEWPORT: Size = { width: 1280, height: 800 };
const MAX_SIDE = 8000;

/** On macOS these shortcuts are the menu's, so Chrome does nothing for the keys alone. */
const MAC_COMMANDS = new Map([
  ['Meta+a', 'selectAll'],
  ['Meta+c', 'copy'],
  ['Meta+x', 'cut'],
  ['Meta+v', 'paste'],
  ['Meta+z', 'undo'],
  ['Shift+Meta+z', 'redo'],
]);

/** A hidden frame has no size. */
export function viewportOf({ width, height }: Size): Size {
  if (width === 0 || height === 0) return USUAL_VIEWPORT;
  return { width: Math.min(width, MAX_SIDE), height: Math.min(height, MAX_SIDE) };
}

/** Waits for the target, and does one thing as a user would. Throws a `BrowserError` if it cannot. */
export async function perform(tab: AppTab, action: InputAction): Promise<void> {
  const { page } = tab;
  switch (action.kind) {
    case 'resize':
      return page.setViewport(viewportOf(action.viewport));
    case 'history':
      if (await page.evaluate((delta) => window.__runescopeWatch.go(delta), action.delta)) return;
      throw new BrowserError("the tab's history has no such page of the app.");
    case 'click': {
      const { x, y } = await pointAt(tab, action);
      const { button, count } = action;
      return holding(tab, action.modifiers, () => page.mouse.click(x, y, { button, count }));
    }
    case 'hover': {
      const { x, y } = await pointAt(tab, action, { mayBeDisabled: true });
      return page.mouse.move(x, y);
    }
    case 'wheel': {
      const { x, y } = await pointAt(tab, action, { mayBeDisabled: true });
      await page.mouse.move(x, y);
      const delta = { deltaX: Math.round(action.delta.x), deltaY: Math.round(action.delta.y) };
      return holding(tab, action.modifiers, () => page.mouse.wheel(delta));
    }
    case 'drag':
      return drag(tab, action);
    case 'scroll':
      return void (await untilReady(tab, () =>
        page.evaluate(scrollInPage, action.target, action.to),
      ));
    case 'type':
    case 'paste':
    case 'key': {
      const { target, selection } = action;
      if (target) await untilReady(tab, () => page.evaluate(focusInPage, target, selection));
      if (action.kind === 'key') return press(tab, action);
      if (action.kind === 'type') return page.keyboard.type(action.text);
      return paste(tab, action.text);
    }
    case 'fill':
      for (const [index, value] of [...action.via, action.value].entries()) {
        const isLast = index === action.via.length;
        await untilReady(tab, () => page.evaluate(fillInPage, action.target, value, isLast));
      }
      return;
    case 'select':
      return void (await untilReady(tab, () =>
        page.evaluate(selectInPage, action.target, action.options),
      ));
    case 'dialog':
      // The tab was given the answer before the step that asks for it.
      return;
    case 'open':
      throw new BrowserError('a trace has one page load, and this is a second.');
    case 'unrepeatable':
      throw new BrowserError(`${UNREPEATABLE_TEXTS[action.reason]}.`);
  }
}

async function holding(tab: AppTab, keys: Modifier[], act: () => Promise<void>): Promise<void> {
  for (const key of keys) await tab.page.keyboard.down(key);
  try {
    await act();
  } finally {
    for (const key of keys.toReversed()) await tab.page.keyboard.up(key);
  }
}

async function press(tab: AppTab, { key, modifiers }: Of<'key'>): Promise<void> {
  const { keyboard } = tab.page;
  // Puppeteer knows only the keys of a US keyboard, but can type any character.
  if (modifiers.length === 0 && [...key].length === 1) return keyboard.type(key);
  if (!isKeyName(key)) throw new BrowserError(`${JSON.stringify(key)} is not a key.`);
  const command = process.platform === 'darwin' && MAC_COMMANDS.get([...modifiers, key].join('+'));
  return holding(tab, modifiers, () => keyboard.press(key, { commands: command ? [command] : [] }));
}

/** A headless browser has a clipboard of its own, so the user's stays as it is. */
async function paste(tab: AppTab, text: string): Promise<void> {
  if (!(await tab.page.evaluate((it) => window.__runescopeWatch.copy(it), text))) {
    throw new BrowserError('the browser would not put the text on its clipboard.');
  }
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  return press(tab, { kind: 'key', key: 'v', modifiers: [modifier] });
}

/** Puppeteer refuses one that it does not know. */
function isKeyName(key: string): key is KeyInput {
  return /^(.|[A-Z]\w+)$/u.test(key);
}

async function drag(tab: AppTab, action: Of<'drag'>): Promise<void> {
  const { mouse } = tab.page;
  const { position, points, drop, button } = action;
  const from = await pointAt(tab, action);
  const { width, height } = tab.page.viewport() ?? USUAL_VIEWPORT;
  // Firefox refuses to move the pointer out of the window.
  const within = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
  const seen = await tab.page.evaluateHandle(watchDrop);
  await mouse.move(from.x, from.y);
  await holding(tab, action.modifiers, async () => {
    await mouse.down({ button });
    try {
      for (const { x, y } of points) {
        await mouse.move(
          within(from.x + x - position.x, width),
          within(from.y + y - position.y, height),
        );
      }
      if (!drop) return;
      const to = await pointAt(tab, drop, { mayBeDisabled: true });
      // The first move enters the target, and only the second is over it.
      await mouse.move(to.x, to.y, { steps: 2 });
      await mouse.move(to.x, to.y);
    } finally {
      await mouse.up({ button });
    }
  });
  await tab.settle({ most: 0 });
  if (action.isNative && !(await seen.evaluate(({ hasEnded }) => hasEnded))) {
    throw new BrowserError('this browser did not carry out the drag and drop. Try Chrome.');
  }
}

/** Runs in the page. */
function watchDrop(): { hasEnded: boolean } {
  const seen = { hasEnded: false };
  for (const type of ['drop', 'dragend']) {
    addEventListener(type, () => (seen.hasEnded = true), { capture: true, once: true });
  }
  return seen;
}
