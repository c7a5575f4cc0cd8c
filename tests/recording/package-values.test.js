import { beforeAll, expect, test } from 'vitest';
import { changeSummaryOf } from '../../shared/analysis/change-summary.ts';
import { componentsJson } from '../../shared/analysis/components.ts';
import { lookUp } from '../../shared/analysis/lookup.ts';
import { redact } from '../../shared/format/redact.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { parseTrace } from '../../testing/index.ts';
import { recordBothModes, untimed } from './both-modes.js';

const FILES = {
  'package.json': { type: 'module', dependencies: { grid: '1' } },
  'node_modules/grid/package.json': {
    name: 'grid',
    version: '1.0.0',
    type: 'module',
    exports: { '.': { svelte: './index.js' } },
    peerDependencies: { svelte: '5' },
  },
  'node_modules/grid/index.js': `export * from './model.svelte.js';
    export { default as Grid } from './Grid.svelte';`,
  'node_modules/grid/model.svelte.js': `export class Model {
      #rows;
      copies = $derived.by(() => this.#rows().map((row) => ({ ...row })));
      page = $derived({ first: this.copies[0], size: this.copies.length });
      late = $derived.by(() => ({ names: this.#rows().map((row) => row.name) }));
      stats = $derived.by(() => ({ count: this.#rows().length }));
      tags = $state.raw(['a']);
      cache = $state.raw({ a: { b: { c: { hits: 0 } } } });
      constructor(rows) { this.#rows = rows; }
    }`,
  'node_modules/grid/Grid.svelte': `<script>
      import Cell from './Cell.svelte';
      let { model, options = { dense: false } } = $props();
      $effect(() => { model.cache = { a: { b: { c: { hits: model.stats.count } } } }; });
      const layout = $derived({ widths: model.late.names.map((name) => name.length) });
    </script>
    <Cell {layout} />{model.stats.count}{options.dense}{model.tags.length}`,
  'node_modules/grid/Cell.svelte': `<script>let { layout = { widths: [] } } = $props();</script>
    <i>{layout.widths.join()}</i>`,
  'App.svelte': `<script>
      import { Grid, Model } from 'grid';
      let rows = $state.raw([{ name: 'Ada' }, { name: 'Bo' }]);
      let isOpen = $state(false);
      const model = new Model(() => rows);
      const first = $derived(model.page.first.name);
      $effect(() => { document.title = model.page.size; });
      window.act = {
        rename: () => (rows = rows.with(0, { name: rows[0].name + '!' })),
        renew: () => (rows = structuredClone(rows)),
        open: () => (isOpen = true),
        mutate: () => model.tags.push('b'),
      };
    </script>
    <p>{first}</p>
    {#if isOpen}<b>{model.late.names[0]}</b> <u>{model.tags.length}</u>{/if}
    <Grid {model} options={{ dense: rows.length > 1 }} />`,
};

let usual, all;

beforeAll(async () => {
  const actions = ['rename', 'renew', 'renew', 'renew', 'open', 'rename', 'mutate'];
  [usual, all] = (await recordBothModes(FILES, actions)).map((text) => {
    const components = [...componentsJson(readTrace(text)).components];
    const propsOf = (name) => components.find((one) => one.name === name).props;
    return { text, replay: parseTrace(text), propsOf };
  });
});

test('an object that only a package reads is not looked into, and says so', async () => {
  const shallow = { $preview: '{…} (not looked into)' };
  expect(usual.replay.value('layout')).toEqual(shallow);
  expect(usual.replay.value('Model.stats')).toEqual(shallow);
  expect(usual.propsOf('Cell')).toEqual({ layout: shallow });
  const [{ runs }] = lookUp(readTrace(usual.text), 'Model.stats');
  expect(changeSummaryOf(runs.at(-1))).toMatchObject({
    change: 'replaced by {…} (not looked into)',
    isSame: false,
  });
  const shared = await parseTrace(
    redact(usual.text.trim().split('\n'), { source: false }).join('\n'),
  );
  expect(shared.value('Model.stats')).toEqual(shallow);
  expect(usual.replay.runs('layout')).toHaveLength(all.replay.runs('layout').length);
});

test('`recordAll` looks into it', () => {
  expect(all.replay.value('Model.stats')).toEqual({ count: 2 });
  expect(all.propsOf('Cell')).toEqual({ layout: { widths: [5, 2] } });
  expect(all.text).not.toContain('"shallow"');
});

test('a package’s write to state that only it reads is compared only with `recordAll`', () => {
  const [few, whole] = [usual, all].map(({ replay }) => replay.writes('Model.cache'));
  expect(few).toHaveLength(whole.length);
  expect(whole[0].changed).toMatchObject([{ from: 0, to: 2 }]);
  expect(few[0]).toMatchObject({ changed: [], moreChanged: true });
});

test('what the app depends on is whole, through other deriveds and from its first run', () => {
  for (const name of ['Model.page', 'Model.copies']) {
    expect(untimed(usual.replay.runs(name))).toBe(untimed(all.replay.runs(name)));
  }
  expect(usual.replay.why('first')).toContain('copies[0].name "Ada!" → "Ada!!"');
});

test('a derived is whole from when the app first reads it', () => {
  expect(usual.replay.value('Model.late')).toEqual({ names: ['Ada!!', 'Bo'] });
  expect(usual.replay.why('Model.late')).toContain('late.names[0] "Ada!" → "Ada!!"');
});

test('the answers about the app’s own code are those of `recordAll`', () => {
  const answers = ({ replay, propsOf }) => ({
    why: ['first', '$effect@App.svelte', '{model.late.names[0]}'].map((name) => replay.why(name)),
    text: replay.toText(),
    interactions: replay.interactions(),
    findings: replay.findings(),
    props: propsOf('Grid'),
  });
  expect(JSON.parse(untimed(answers(usual)))).toEqual(JSON.parse(untimed(answers(all))));
  expect(usual.replay.findings().map(({ rule }) => rule)).toContain('lost-mutation');
  expect(usual.propsOf('Grid').options).toEqual({ dense: true });
});
