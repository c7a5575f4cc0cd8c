// Drives tests/fixtures/props, in which each Item prints the props that it has.
import { expect } from 'vitest';
import { componentsJson } from '../../shared/analysis/components.ts';

export const PROPS_APP = 'tests/fixtures/props';
export const STEPS = 'mount step #raise-text #type-bound change prepend #old #raise-getters toggle';

/** Each step is one of the app's, a selector to click, or `pause`, `resume` or `drop`. */
export async function act({ page }, steps) {
  for (const step of steps.split(' ').filter(Boolean)) {
    await page.evaluate(async (step) => {
      const { recorder } = globalThis[Symbol.for('runescope.page')];
      const drop = () => (recorder.flush(), recorder.archive.shrink(0));
      if (step.startsWith('#')) document.querySelector(step).click();
      else ({ ...window.act, ...window.__runescope, drop })[step]();
      await new Promise((resolve) => setTimeout(resolve));
    }, step);
  }
}

export const componentsIn = async (app) => [...componentsJson(await app.trace()).components];

/** The last instance with this name, or the last Item with this id. */
export const instance = (components, key) =>
  components.findLast(({ name, props }) => (name === 'Item' ? props.id : name) === key);

/** The recorded props of every Item are those that it shows on the page. */
export async function proveSameAsPage(app) {
  const shown = await app.page.$$eval('[id^=item-]', (all) =>
    all.map((one) => JSON.parse(one.textContent)),
  );
  const components = await componentsIn(app);
  const recorded = components
    .filter(({ name, destroyed }) => name === 'Item' && !destroyed)
    .map(({ props }) => ({ ...props, children: undefined }));
  const byId = (items) => Object.fromEntries(items.map((item) => [item.id, item]));
  expect(shown.length).toBeGreaterThan(10);
  expect(byId(recorded)).toEqual(byId(shown));
  expect(app.messages.filter((text) => /runescope|uncaught/.test(text))).toEqual([]);
  return components;
}

/** After `STEPS`, each prop leads to what gave it. */
export function proveSources(components) {
  const sourceOf = (key, name) => {
    const { status, from, bound, location, signals } = instance(components, key).sources[name];
    const place = location && `${location.line}:${location.column}`;
    return [status, from, bound && 'bound', place, ...signals].filter(Boolean).join(' ');
  };
  expect(sourceOf('text', 'label')).toBe('current parent 66:17 step');
  expect(sourceOf('text', 'amount')).toBe('current child 66:37 step');
  expect(sourceOf('text', 'tone')).toBe('current default');
  expect(sourceOf('bound', 'text')).toBe('current parent bound 64:48 draft');
  expect(sourceOf('bag', 'tone')).toBe('current parent 67:7');
  expect(sourceOf('bag', 'amount')).toBe('current parent 67:20 bag.amount');
  expect(sourceOf('plain', 'amount')).toBe('current parent 68:35 $stock');
  expect(sourceOf('inline', 'amount')).toBe('current parent 69:7 step');
  expect(sourceOf('r1', 'label')).toBe('current parent 71:14 rows[1].label');
  expect(sourceOf('dynamic', 'tone')).toBe('current default 73:36 step');
  expect(sourceOf('rest', 'amount')).toBe('current parent 74:34 step');
  expect(sourceOf('old', 'label')).toBe('current parent 75:22 draft');
  expect(sourceOf('Old', 'unit')).toBe('current child');
  expect(sourceOf('getters', 'label')).toBe('current parent 77:7 step');
  expect(sourceOf('getters', 'amount')).toBe('current child');
  expect(sourceOf('proxied', 'label')).toBe('current parent 78:7');
  expect(sourceOf('proxied', 'tone')).toBe('current unknown 78:7');
  expect(sourceOf('Lazy', 'once')).toBe('stale parent 79:7 step');
  expect(sourceOf('Lazy', 'doubled')).toBe('stale parent 79:19 step');
  expect(sourceOf('Lazy', 'never')).toBe('unread parent 79:38');
  expect(sourceOf('Lazy', 'same')).toBe('current parent 79:60 raw');
  expect(instance(components, 'rest').sources.amount.through).toMatchObject([{ line: 6 }]);
}
