import { beforeAll, expect, test } from 'vitest';
import { whyJson } from '../../shared/analysis/json.ts';
import { lookUp } from '../../shared/analysis/lookup.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { parseTrace } from '../../testing/index.ts';
import { recordBothModes, untimed } from './both-modes.js';

const FILES = {
  'package.json': { type: 'module', dependencies: { list: '1' } },
  'node_modules/list/package.json': {
    name: 'list',
    version: '1.0.0',
    type: 'module',
    exports: { '.': { svelte: './index.js' } },
    peerDependencies: { svelte: '5' },
  },
  'node_modules/list/index.js': `export { default as List } from './List.svelte';`,
  'node_modules/list/List.svelte': `<script>let { people, children } = $props();</script>
    {#each people as dot, place (dot.id)}<i title={dot.name}>{place}</i>{/each}
    {#each people as entry (entry.id)}
      {@const shown = entry}
      {@render children(shown)}
    {/each}`,
  'App.svelte': `<script>
      import { List } from 'list';
      let people = $state.raw(['Ada', 'Bo', 'Cy', 'Di'].map((name, id) => ({ id, name })));
      window.act = {
        rename: () => (people = people.with(0, { id: 0, name: people[0].name + '!' })),
        copy: () => (people = [...people]),
      };
    </script>
    <List {people}>{#snippet children(person)}<b>{person.name}</b>{/snippet}</List>
    {#each people as own, rank (own.id)}<u>{rank} {own.name}</u>{/each}`,
};

let usual, all;

beforeAll(async () => {
  const texts = await recordBothModes(FILES, ['rename', 'copy']);
  [usual, all] = texts.map((text) => ({ trace: readTrace(text), replay: parseTrace(text) }));
});

const equalities = ({ replay }, name) => replay.writes(name).map(({ equal }) => equal);

test('equal writes to rows that only a package reads are counted, and the real one is logged', () => {
  expect(equalities(usual, 'dot')).toEqual([false]);
  expect(equalities(usual, 'place')).toEqual([]);
  const counts = ({ trace }) => trace.updates.map((update) => update.counts);
  expect(counts(usual)).toEqual(counts(all));
});

test('what was only counted is said to be', () => {
  // Two runs write four items and four indexes each, and one item is new.
  expect(usual.replay.why('dot')).toContain('also made 15 equal writes to rows, counted only');
  expect(whyJson(usual.trace, lookUp(usual.trace, 'dot')).countedWrites).toBe(15);
  const text = usual.replay.toText({ libraries: true });
  expect(text.match(/\d+ equal writes to rows/g)).toEqual([
    '7 equal writes to rows',
    '8 equal writes to rows',
  ]);
});

test('`recordAll` logs them all', () => {
  expect(equalities(all, 'dot')).toHaveLength(8);
  expect(equalities(all, 'place')).toEqual(Array(8).fill(true));
  expect(all.replay.why('dot') + all.replay.toText({ libraries: true })).not.toContain('counted');
});

test('they are logged for the app’s own rows, and for a package’s that the app depends on', () => {
  for (const name of ['own', 'rank', 'entry']) {
    expect(equalities(usual, name)).toHaveLength(8);
    expect(usual.replay.why(name)).not.toContain('counted');
  }
  expect(usual.replay.toText()).toContain('write rank 3 (equal)');
});

test('the answers about the app’s own code are those of `recordAll`', () => {
  const answers = ({ replay }) => ({
    why: ['people', 'own', '{person.name}'].map((name) => replay.why(name)),
    whyNot: replay.whyNot('{person.name}', 'entry'),
    text: replay.toText(),
    interactions: replay.interactions(),
    findings: replay.findings(),
  });
  expect(JSON.parse(untimed(answers(usual)))).toEqual(JSON.parse(untimed(answers(all))));
  expect(untimed(answers(usual).whyNot)).toContain('already held');
});
