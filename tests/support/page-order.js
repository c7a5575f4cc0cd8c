// Compares the component tree of tests/fixtures/page-order with its page.
import { expect } from 'vitest';
import { componentRows } from '../../panel/components/component-rows.ts';
import { Filters } from '../../panel/state/filters.ts';
import { View } from '../../panel/state/view.ts';
import { propsOf } from '../../shared/analysis/props.ts';
import { runAtOnce } from '../../shared/model/slices.ts';

const STEPS = [[4, 3, 2, 1], 'toggle', [5, 3, 1, 6, 4], [3, 1, 7], [1, 3, 7], [], [9, 8], [8, 9]];

export function itemsInTree(trace, at = Infinity) {
  return runAtOnce(componentRows(trace, at, new Filters(new View()), new Set()))
    .filter(({ node }) => node.name === 'Item')
    .map(({ node }) => propsOf(trace, node, at).props[0].value);
}

export async function act({ page }, step) {
  await page.evaluate(
    (one) => void (one === 'toggle' ? window.app.toggle() : window.app.show(one)),
    step,
  );
  return page.$$eval('p', (all) => all.map((one) => one.textContent));
}

/** After each step, and when that moment is looked back on. */
export async function provePageOrder(app) {
  const moments = [];
  for (const step of STEPS) {
    const onPage = await act(app, step);
    const trace = await app.trace();
    expect(itemsInTree(trace), String(step)).toEqual(onPage);
    moments.push([trace.end, onPage]);
  }
  const trace = await app.trace();
  for (const [at, onPage] of moments) expect(itemsInTree(trace, at)).toEqual(onPage);
}
