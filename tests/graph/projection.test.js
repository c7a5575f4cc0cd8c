import { afterAll, beforeAll, expect, test } from 'vitest';
import { labelOf } from '../../panel/graph/projection/labels.ts';
import { project } from '../../panel/graph/projection/project.ts';
import { visibleAt } from '../../panel/graph/projection/visible.ts';
import { MAX_CARDS } from '../../panel/graph/projection/whole.ts';
import { buildScene } from '../../panel/graph/scene.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';
import { finish } from './finish.js';

let server, browser;
/** The trace after a click on count, then on done, and then with 1,100 rows. */
let counted, done, filled;

beforeAll(async () => {
  [server, browser] = await Promise.all([serveApps('tests/fixtures/graph'), launchChromium()]);
  const app = await openApp(browser, `${server.url}app/`);
  await app.page.click('#count');
  counted = await app.trace();
  await app.page.click('#done');
  done = await app.trace();
  await app.page.evaluate(() => void window.app.fill(1100));
  filled = await app.trace();
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

const sceneOf = (trace, lens = {}, moment = Infinity) =>
  finish(buildScene({ trace, moment, lens }));
const projectionOf = (trace, lens) => finish(project(trace, Infinity, lens));
const cardOf = ({ cards }, name) => cards.find((card) => card.name === name);
const namesOf = (cards) => [...cards].map(({ name }) => name).sort();
const textOf = (links) => [...links].map(({ from, to }) => `${from.name} → ${to.name}`).sort();
const litLinks = ({ projection, lit }) =>
  textOf(projection.links.filter(({ key }) => lit.links.has(key)));
const TEXT = '{double.toFixed(1)} {other}';

test('with internals shown, it has the nodes and edges of the model', () => {
  const { sources } = finish(visibleAt(done, done.end, { internals: true }));
  const { nodes, edges } = graphAt(done, Infinity, { internals: true });
  const pairs = [...sources].flatMap(([to, list]) => list.map((from) => `${from.id} ${to.id}`));
  expect(new Set(sources.keys())).toEqual(new Set(nodes));
  expect(pairs.sort()).toEqual(edges.map(({ from, to }) => `${from.id} ${to.id}`).sort());
});

test('two effects of one name in one component are told apart by their lines', async () => {
  const app = await openApp(browser, `${server.url}two-effects/`);
  const { cards } = projectionOf(await app.trace());
  const effects = cards.filter(({ kind }) => kind === 'effect');
  expect(namesOf(effects)).toEqual([
    '$effect: document.title = …, line 4',
    '$effect: document.title = …, line 5',
  ]);
});

test('an update lights the links that carried it, and no other dependency', () => {
  const scene = sceneOf(counted);
  expect(textOf(scene.projection.links)).toContain(`other → ${TEXT}`);
  expect(litLinks(scene)).toEqual([
    'count → double',
    'count → isBig',
    'double → $effect: sets echo',
    `double → ${TEXT}`,
  ]);
  expect(scene.lit.cards.get(cardOf(scene.projection, 'isBig')).outcome).toBe('stopped');
  expect(textOf(scene.lit.writes.values())).toEqual(['$effect: sets echo → echo']);
});

test('a change to one row is lit through the folded cards, and names that row', () => {
  const scene = sceneOf(done);
  expect(litLinks(scene)).toEqual(['mark → {mark}', 'rows → mark']);
  const mark = cardOf(scene.projection, 'mark');
  expect(scene.lit.cards.get(mark).node).toBe(mark.members[1]);
  expect(scene.label(mark).detail).toBe('"-" | "x"');
});

test('a card shows the value of the moment, and a derived that never ran is unevaluated', () => {
  const before = sceneOf(counted, {}, nodeOf(counted, 'count').writes[0].at - 1);
  expect(before.label(cardOf(before.projection, 'double')).detail).toBe('0');
  const now = projectionOf(counted);
  expect(labelOf(counted, cardOf(now, 'double'), Infinity).detail).toBe('2');
  expect(labelOf(counted, cardOf(now, 'never'), Infinity).unevaluated).toBe(true);
});

test('properties fold under their root until it is expanded', () => {
  const rows = cardOf(projectionOf(done), 'rows');
  expect(rows.properties).toBeGreaterThan(3);
  const links = textOf(projectionOf(done, { expanded: new Set([rows.key]) }).links);
  expect(links).toContain('rows[…].done → mark');
  expect(links).not.toContain('rows → mark');
});

test('a thousand rows are as few cards as three, and unfold up to a stated limit', () => {
  const folded = projectionOf(filled);
  expect(namesOf(folded.cards)).toEqual(namesOf(projectionOf(done).cards));
  const { members, group } = cardOf(folded, 'mark');
  expect([members.length, group.instances.size]).toEqual([1100, 1100]);
  const { cards, omitted } = projectionOf(filled, { unfolded: new Set([group.family]) });
  expect(cards).toHaveLength(MAX_CARDS);
  expect(cards.length + omitted).toBe(folded.cards.length - 2 + 2200);
});

test('a collapsed component is one card, which keeps its links', () => {
  const { group } = cardOf(projectionOf(done), 'mark');
  const collapsed = projectionOf(done, { collapsed: new Map([[group.key, true]]) });
  expect(cardOf(collapsed, 'mark')).toBeUndefined();
  expect(textOf(collapsed.links)).toContain('rows → Row');
});

test('focus keeps what is upstream and downstream of one instance', () => {
  const focused = projectionOf(counted, { focus: nodeOf(counted, 'double') });
  expect(namesOf(focused.cards)).toEqual(['$effect: sets echo', 'count', 'double', TEXT]);
  const row = projectionOf(done, { focus: nodeOf(done, 'mark') });
  expect(cardOf(row, '{mark}').members).toHaveLength(1);
});

test('scope keeps a component and what feeds it', () => {
  const scoped = projectionOf(done, { scope: nodeOf(done, 'mark').component });
  expect(namesOf(scoped.cards)).toEqual(['mark', 'row', 'rows', '{mark}']);
});

test('the cards are worked out again only when the shape of the graph has changed', () => {
  const lens = {};
  const sceneAt = (moment, previous) =>
    finish(buildScene({ trace: counted, moment, lens }, previous));
  const before = sceneAt(nodeOf(counted, 'count').writes[0].at - 1);
  const after = sceneAt(Infinity, before);
  expect(after.projection.cards).toBe(before.projection.cards);
  expect(after.label(cardOf(after.projection, 'double')).detail).toBe('2');
  expect(litLinks(after)).toEqual(litLinks(sceneOf(counted)));
  const early = sceneAt(nodeOf(counted, 'double').createdAt - 1, after);
  expect(cardOf(early.projection, 'double')).toBeUndefined();
});
