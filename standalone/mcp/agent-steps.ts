import { MODIFIERS, type InputAction, type Spot } from '../../shared/format/input-marks.ts';
import { pointAt } from '../browser/aim.ts';
import type { AppTab } from '../browser/app-tab.ts';
import { BrowserError } from '../browser/browser-error.ts';
import { matchesOf, targetNamed } from '../browser/controls.ts';
import { enter } from '../browser/secrets.ts';
import { z } from './sdk.ts';

const named = z.string().min(1).max(500);

export const STEP = z.object({
  action: z
    .enum(['click', 'type', 'fill', 'press', 'select', 'hover', 'drag', 'back', 'wait'])
    .describe('type presses a key for each character, and fill replaces all the text at once'),
  target: named
    .optional()
    .describe('A control as read_page lists it, its name, or a CSS selector. Keys need none'),
  text: z
    .string()
    .max(2000)
    .optional()
    .describe('What to type, a key like Enter or Control+k, an option, or the target to drag to'),
  confirm: z.boolean().optional().describe('Answer OK if this step opens a confirm dialog'),
  holdAnswers: z
    .boolean()
    .optional()
    .describe("Keep the answers to this step's fetches back until the last step: it makes a race"),
});

export type AgentStep = ReturnType<typeof STEP.parse>;

/** How long a step's timers and animations get. It is longer than the usual debounce. */
export const REST_MS = 1000;
const WAIT_MS = 5000;
const DRAG_MOVES = 10;
const LEFT: { button: 'left'; modifiers: [] } = { button: 'left', modifiers: [] };
/** A position is scaled to the size that its element has now. */
const MIDDLE = { position: { x: 0.5, y: 0.5 }, size: { width: 1, height: 1 } };

/** Takes one step, and waits for what comes of it. */
export async function takeStep(tab: AppTab, step: AgentStep): Promise<void> {
  const hold = (isOn: boolean): Promise<void> =>
    tab.page.evaluate((on) => void (window.__runescopeWatch.holdsAll = on), isOn);
  tab.dialogAnswers = step.confirm ? [{ isAccepted: true }] : [];
  await hold(step.holdAnswers === true);
  for (const action of await actionsOf(tab, step)) await enter(tab, action);
  await tab.settle({ most: step.action === 'wait' ? WAIT_MS : REST_MS });
}

async function actionsOf(tab: AppTab, step: AgentStep): Promise<InputAction[]> {
  const needed = (field: 'target' | 'text'): string => {
    const value = step[field];
    if (value === undefined) throw new BrowserError(`${step.action} needs a ${field}.`);
    return value;
  };
  const spotOf = async (name: string): Promise<Spot> => ({
    target: await targetNamed(tab, name),
    ...MIDDLE,
  });
  const focus = async () => (step.target ? targetNamed(tab, step.target) : undefined);
  switch (step.action) {
    case 'click':
      return [{ kind: 'click', count: 1, ...LEFT, ...(await spotOf(needed('target'))) }];
    case 'hover':
      return [{ kind: 'hover', ...(await spotOf(needed('target'))) }];
    case 'type':
      return [{ kind: 'type', text: needed('text'), target: await focus() }];
    case 'fill': {
      const [value, target] = [needed('text'), await targetNamed(tab, needed('target'))];
      return [{ kind: 'fill', target, value, via: [] }];
    }
    case 'press': {
      const [key = '', ...held] = needed('text')
        .split(/\+(?!$)/)
        .reverse();
      const modifiers = MODIFIERS.filter((name) => held.includes(name));
      if (modifiers.length < held.length) {
        throw new BrowserError(`the keys that can be held are ${MODIFIERS.join(', ')}.`);
      }
      return [{ kind: 'key', key, modifiers, target: await focus() }];
    }
    case 'select': {
      const options = [{ value: needed('text'), label: needed('text') }];
      return [{ kind: 'select', options, target: await targetNamed(tab, needed('target')) }];
    }
    case 'drag': {
      const [from, to] = [await spotOf(needed('target')), await spotOf(needed('text'))];
      const [start, end] = [await pointAt(tab, from), await pointAt(tab, to)];
      const points = Array.from({ length: DRAG_MOVES }, (_, move) => ({
        x: from.position.x + ((end.x - start.x) * (move + 1)) / DRAG_MOVES,
        y: from.position.y + ((end.y - start.y) * (move + 1)) / DRAG_MOVES,
      }));
      return [{ kind: 'drag', points, isNative: false, ...LEFT, ...from }];
    }
    case 'back':
      return [{ kind: 'history', delta: -1, to: '' }];
    case 'wait':
      if (step.target) await matchesOf(tab, step.target);
      return [];
  }
}
