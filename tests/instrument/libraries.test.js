import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runescope } from 'runescope/vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findMarkedCode, markOf } from '../../instrument/vite/marked-code.ts';
import { resolveOptions } from '../../instrument/vite/options.ts';
import { findingsOf, reportJson } from '../../shared/findings/index.ts';
import { redact } from '../../shared/format/redact.ts';
import { usersTagOf } from '../../shared/model/libraries.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { timelineLines } from '../../shared/text/timeline.ts';
import { openApp, serveApps } from '../support/dev-server.js';
import { project, serve } from '../support/projects.js';
import { sharedBrowser } from '../support/shared.js';

const FILES = ['src/lib/components/ui/a.js', 'src/lib/components/ui-kit/a.js', 'src/parts/ui/a.js'];
const [UI, BESIDE, PARTS] = FILES;

/** The files that a project marks, and what it warns of. */
function marking(files, options = () => ({}), prepare = () => {}) {
  const empty = Object.fromEntries(FILES.map((file) => [file, '']));
  const root = project({ 'package.json': {}, ...empty, ...files });
  prepare(root);
  const alias = [
    { find: '$lib', replacement: join(root, 'src/lib') },
    { find: /^~\/(.*)/, replacement: '/src/$1' },
  ];
  const config = { root, resolve: { alias }, configFileDependencies: [] };
  const warnings = [];
  const code = findMarkedCode(config, resolveOptions(options(root)), (one) => warnings.push(one));
  const marked = FILES.filter((file) => markOf(code, `${root}/${file}`));
  return { marked, warnings, markOf: (file) => markOf(code, `${root}/${file}`) };
}

const shadcn = (aliases, rest) => ({ 'components.json': { aliases, ...rest } });

describe('the option', () => {
  test.each([
    'src/lib/components/ui',
    './src/lib/components/ui/',
    '$lib/components/ui',
    '~/lib/components/ui',
    UI,
  ])('marks %s, and nothing beside it', (name) =>
    expect(marking({}, () => ({ libraries: [name] }))).toMatchObject({
      marked: [UI],
      warnings: [],
    }),
  );

  test('takes an absolute path, and comes before components.json', () => {
    const found = marking(shadcn({}), (root) => ({ libraries: [join(root, 'src/lib')] }));
    expect(FILES.map(found.markOf)).toEqual(['option', 'option', undefined]);
  });

  test('warns of what does not exist, and marks it once it does', () => {
    const found = marking({}, () => ({ libraries: ['$lib/later', 'src/parts/**'] }));
    expect(found.warnings).toEqual([
      expect.stringMatching(/has "\$lib\/later", but there is no .*src\/lib\/later\.$/),
      expect.stringContaining('no patterns'),
    ]);
    expect([found.marked, found.markOf('src/lib/later/a.js')]).toEqual([[], 'option']);
  });

  test.each([
    ['src/ui', 'must be a list of folders'],
    [[/ui/], 'must list folders, but has RegExp'],
    [[''], 'must list folders, but has ""'],
  ])('refuses %s', (libraries, message) => expect(() => runescope({ libraries })).toThrow(message));
});

describe('components.json', () => {
  const parts = shadcn({ ui: '@/ui' });
  test.each([
    ['its alias', shadcn({ components: '$lib/components', ui: '~/parts/ui/' }), PARTS],
    ['the default', shadcn({ components: '~/parts' }), UI],
    [
      'an old file',
      shadcn({ components: '~/parts' }, { tailwind: { config: 'tailwind.config.js' } }),
      PARTS,
    ],
    [
      'a tsconfig that extends another',
      {
        ...parts,
        'tsconfig.json': '{ // It has comments.\n "extends": "./config/base", }',
        'config/base.json': { compilerOptions: { paths: { '@/*': ['../src/parts/*'] } } },
      },
      PARTS,
    ],
    [
      'the tsconfig that it names',
      {
        ...shadcn({ ui: '@/ui' }, { typescript: { config: 'app.json' } }),
        'app.json': { compilerOptions: { baseUrl: 'src', paths: { '@/*': ['parts/*'] } } },
      },
      PARTS,
    ],
    [
      'the package’s imports',
      {
        ...shadcn({ ui: '#ui' }),
        'package.json': {
          imports: { '#ui/*': { types: './src/*', default: './src/parts/ui/*.js' } },
        },
      },
      PARTS,
    ],
  ])('gives the ui folder by %s', (_, files, file) => {
    const found = marking(files);
    expect(found).toMatchObject({ marked: [file], warnings: [] });
    expect(found.markOf(file)).toBe('shadcn');
  });

  test('leads into a linked package of a workspace', () => {
    const files = {
      ...shadcn({ ui: '@repo/parts/all' }),
      'src/parts/package.json': { exports: { './all/*': './ui/*' } },
      'node_modules/@repo/.keep': '',
    };
    const link = (root) =>
      symlinkSync(join(root, 'src/parts'), join(root, 'node_modules/@repo/parts'), 'junction');
    expect(marking(files, undefined, link).marked).toEqual([PARTS]);
  });

  test.each([
    ['no JSON', { 'components.json': '{ "aliases": ' }, 'JSON'],
    ['a wrong type', shadcn({ ui: 7 }), '"aliases.ui" is not valid'],
    ['an unknown alias', parts, '"@/ui" leads to no folder'],
  ])('with %s gets a warning', (_, files, reason) =>
    expect(marking(files)).toMatchObject({
      marked: [],
      warnings: [expect.stringContaining(reason)],
    }),
  );

  test('is passed over if it is another tool’s, or is turned off', () => {
    const nothing = { marked: [], warnings: [] };
    expect(marking({ 'components.json': { components: [BESIDE] } })).toMatchObject(nothing);
    expect(marking(shadcn({}), () => ({ shadcn: false }))).toMatchObject(nothing);
  });
});

test('only the option changes the timeline and the report, also with a warm cache', async () => {
  const root = project({
    ...shadcn({ ui: '$ui' }),
    'App.svelte': `<script>
      import Stepper from '$ui/Stepper.svelte';
      let seats = $state(1);
      </script><Stepper bind:value={seats} /><p>{seats}</p>`,
    'ui/Stepper.svelte': `<script>
      let { value } = $props();
      let seen = $state.raw([]);
      </script><button onclick={() => { value++; seen.push(value); }}>{value}</button>
      {#if seen.length > 0}seen{/if}`,
  });
  const context = await (await sharedBrowser()).createBrowserContext();
  onTestFinished(() => context.close());
  const record = async (options) => {
    const resolve = { alias: { $ui: join(root, 'ui') } };
    const cacheDir = join(root, 'node_modules/.vite');
    const server = await serveApps(root, { options, resolve, cacheDir });
    try {
      const app = await openApp(context, server.url);
      await app.page.click('button');
      return await app.text().finally(() => app.page.close());
    } finally {
      await server.close();
    }
  };
  const stepper = ({ modules }) => [...modules.values()].find(({ file }) => file.startsWith('ui/'));
  const timeline = ({ updates }, options) => JSON.stringify([...timelineLines(updates, options)]);
  const report = (trace, options) =>
    reportJson(findingsOf(trace, options)).findings.map(
      ({ rule, locations: [first] }) => `${rule} ${first.file}`,
    );

  const text = await record({});
  const byFile = readTrace(text);
  const shared = redact(text.trim().split('\n'), { source: false, values: false });
  expect(stepper(readTrace(`${shared.join('\n')}\n`)).marked).toBe('shadcn');
  const unmarked = readTrace(text.replaceAll('"marked":"shadcn",', ''));
  expect([stepper(byFile).marked, stepper(unmarked).marked]).toEqual(['shadcn', undefined]);
  expect(timeline(byFile)).toBe(timeline(unmarked));
  expect(reportJson(findingsOf(byFile))).toEqual(reportJson(findingsOf(unmarked)));
  expect(report(byFile)).toEqual([
    'unbound-prop ui/Stepper.svelte',
    'lost-mutation ui/Stepper.svelte',
  ]);

  const byOption = readTrace(await record({ libraries: ['ui'] }));
  expect(stepper(byOption)).toMatchObject({ marked: 'option', source: stepper(byFile).source });
  expect(timeline(byOption)).not.toContain('Stepper.svelte');
  expect(timeline(byOption, { libraries: true })).toBe(timeline(byFile));
  expect(report(byOption)).toEqual(['unbound-prop App.svelte']);
  expect(report(byOption, { libraries: true })).toContain('lost-mutation ui/Stepper.svelte');
});

test('what a portal mounts is under the user’s tag', async () => {
  const root = project({
    'App.svelte': `<script>import Dialog from './ui/Dialog.svelte';</script><Dialog />`,
    'ui/Dialog.svelte': `<script>
      import { mount } from 'svelte';
      import Content from './Content.svelte';
      $effect(() => void mount(Content, { target: document.body, context: new Map() }));
      </script>`,
    'ui/Content.svelte': '<script>let { n = 1 } = $props();</script><p>{n}</p>',
  });
  const server = await serve(root, { options: { libraries: ['ui'] } });
  const app = await openApp(await sharedBrowser(), server.url);
  await app.page.waitForSelector('p');
  const { created } = await app.trace().finally(() => app.page.close());
  const markup = created.find(({ name }) => name === '{n}');
  expect([markup.component.component, usersTagOf(markup)?.name]).toEqual([undefined, '<Dialog>']);
});
