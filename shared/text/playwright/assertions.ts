import { pageChangesOf } from '../../analysis/change-sources.ts';
import { pageChangeText } from '../../analysis/page-changes.ts';
import { findingsOf } from '../../findings/index.ts';
import { locationText } from '../../model/names.ts';
import { runAtOnce } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction, Moment } from '../../model/types.ts';
import { comment, literal } from './literals.ts';

const MAX_CHANGES = 3;
const PLAIN_NAME = /^[a-z][a-z-]*$/i;

/** An error in a handler or a timer is no finding, so the test listens for those itself. */
export const WATCH_ERRORS = [
  'const uncaught = new Set();',
  "page.on('pageerror', (error) => uncaught.add(error));",
];
const NO_ERRORS = "expect([...uncaught], 'uncaught errors of the page').toEqual([]);";

/** The part of a trace that one `record` of the test stands for. */
export interface Stretch {
  after: Moment;
  until: Moment;
  interactions: Interaction[];
}

/**
 * With findings, that they have gone. What else the app did may be a part of the bug, so none of it
 * is asserted. With none, that there still are none and that the page still answers.
 */
export function assertionLines(trace: Trace, stretch: Stretch, replay: string): string[] {
  const { after, until } = stretch;
  // As the matcher will see them, and on the code as it was: the user may have fixed it since.
  const findings = findingsOf(trace, { after, codeAt: until }).filter(
    ({ at, rule }) => at <= until && rule !== 'rule-failed',
  );
  if (findings.length === 0) {
    return [
      ...comment('This had no findings when it was recorded. Add what else it should prove.'),
      `expect(${replay}).toHaveNoFindings();`,
      NO_ERRORS,
      ...changeLines(trace, stretch, replay),
    ];
  }
  const byCheck = new Map<string, string[]>();
  for (const { rule, message, places } of findings) {
    const location = places[0]?.location;
    const check = `expect(${replay}).toHaveNoFindings(${literal({ rule })});`;
    const told = comment(`Recorded${location ? ` at ${locationText(location)}` : ''}: ${message}`);
    byCheck.set(check, [...(byCheck.get(check) ?? []), ...told]);
  }
  return [
    ...[...byCheck].flatMap(([check, comments]) => [...comments, check]),
    ...comment('And nothing throws in its place.'),
    `expect(${replay}).toHaveNoFindings('error');`,
    NO_ERRORS,
  ];
}

/** Values are left to the comments, as a date or a random id would differ on each run. */
function changeLines(trace: Trace, { interactions }: Stretch, replay: string): string[] {
  const byCheck = new Map<string, string>();
  const chosen = interactions.filter(({ kind }) => kind !== 'load');
  const changes = chosen.flatMap((one) => runAtOnce(pageChangesOf(trace, one)));
  // Attributes are mostly those of focus and transitions.
  for (const change of changes.filter(({ what }) => what !== 'attribute' && what !== 'property')) {
    const { id = '', tag } = change.element;
    const selector = PLAIN_NAME.test(id) ? `#${id}` : /^[a-z][\w-]*$/i.test(tag) ? tag : undefined;
    // That some `<div>` has changed proves nothing.
    if (!selector || selector === 'div' || selector === 'span') continue;
    const expected = literal({ what: change.what });
    const check = `expect(${replay}).toHaveChangedPage(${literal(selector)}, ${expected});`;
    if (byCheck.size < MAX_CHANGES || byCheck.has(check))
      byCheck.set(check, pageChangeText(change));
  }
  return [...byCheck].flatMap(([check, text]) => [...comment(`Recorded: ${text}`), check]);
}
