import type { Target } from '../../format/input-marks.ts';
import { selectorOf } from '../../format/selectors.ts';
import { literal, wordsPattern } from './literals.ts';

const EXACT = '{ exact: true }';

/** The code of a locator, and the lines that must come before its use. */
export function locatorOf(target: Target): { locator: string; checks: string[] } {
  const { nth, of, hasHiddenEquals } = target;
  const all = `${inRow(target)}${hasHiddenEquals ? '.filter({ visible: true })' : ''}`;
  if (!nth) return { locator: all, checks: [] };
  // With more or fewer of them, that position would be another element.
  const checks = of ? [`await expect(${all}).toHaveCount(${of});`] : [];
  return { locator: `${all}.nth(${nth - 1})`, checks };
}

function inRow(target: Target): string {
  const { by, row } = target;
  const call = callOf(target);
  if (!row) return `page.${call}`;
  const has = row.isWords
    ? `{ hasText: ${wordsPattern(row.text)} }`
    : `{ has: page.getByText(${literal(row.text)}, ${EXACT}) }`;
  if (row.depth === 0) return `page.${call}.filter(${has})`;
  if (row.depth) {
    const above = literal(Array.from({ length: row.depth }, () => '..').join('/'));
    return `page.${call}.filter({ has: page.locator(${above}, ${has}) })`;
  }
  const rows = `page.locator(${literal(selectorOf(row.part))}, ${has})`;
  // A path may start outside the row.
  return by === 'path' ? `page.${call}.and(${rows}.locator('*'))` : `${rows}.${call}`;
}

function callOf({ by, tag, testId, id, role, name, path = [] }: Target): string {
  switch (by) {
    case 'testId':
      return `getByTestId(${literal(testId)})`;
    case 'id':
      return `locator(${literal(selectorOf({ tag, id }))})`;
    case 'role':
      return `getByRole(${literal(role)}, ${literal({ name: name ?? '', exact: true })})`;
    case 'label':
      return `getByLabel(${literal(name)}, ${EXACT})`;
    case 'placeholder':
      return `getByPlaceholder(${literal(name)}, ${EXACT})`;
    case 'text':
      return `getByText(${literal(name)}, ${EXACT})`;
    case 'path': {
      const has = name ? `, { has: page.getByText(${literal(name)}, ${EXACT}) }` : '';
      return `locator(${literal(path.map(selectorOf).join(' > '))}${has})`;
    }
  }
}
