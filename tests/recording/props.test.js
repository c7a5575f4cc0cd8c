import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { componentsJson } from '../../shared/analysis/components.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { saverFor } from '../saves/editing.js';
import { runescope, savedTrace } from '../support/command-line.js';
import { openApp, repository, scratchFolder, serveApps } from '../support/dev-server.js';
import { act, componentsIn, instance, PROPS_APP, STEPS } from '../support/props.js';
import { proveSameAsPage, proveSources } from '../support/props.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

async function open(steps, url) {
  const context = await (await sharedBrowser()).createBrowserContext();
  onTestFinished(() => context.close());
  const app = await openApp(context, url ?? `${(await sharedServer()).url}props/`);
  await act(app, steps);
  return app;
}

function scratch() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('props are those on the page after every step, and no getter is called for them', async () => {
  const app = await open('');
  await proveSameAsPage(app);
  for (const step of STEPS.split(' ')) {
    await act(app, step);
    await proveSameAsPage(app);
  }
  const components = await componentsIn(app);
  proveSources(components);
  expect(instance(components, 'Lazy').props).toEqual({ once: 1, doubled: 2, same: 'same' });
  expect(instance(components, 'proxied').complete).toBe(false);
  expect(await app.page.evaluate(() => window.act.calls())).toBe(0);

  await act(app, 'step');
  const later = await proveSameAsPage(app);
  expect(instance(later, 'text').sources.amount.from).toBe('parent');
  expect(instance(later, 'bound')).toMatchObject({ destroyed: true, props: { amount: 2 } });
});

test('a checkpoint has the same props, and they go on from there', async () => {
  const app = await open(`${STEPS} drop`);
  const components = await proveSameAsPage(app);
  expect((await app.trace()).updates).toEqual([]);
  proveSources(components);
  await act(app, 'step toggle');
  await proveSameAsPage(app);
});

test('a prop that was read before a checkpoint goes stale after it', async () => {
  const app = await open('drop');
  const statusOf = async () => instance(await componentsIn(app), 'Lazy').sources.doubled.status;
  expect(await statusOf()).toBe('current');
  await act(app, 'step');
  expect(await statusOf()).toBe('stale');
});

test('what was read in a pause is known after it, and is not said to be current', async () => {
  const app = await open(`pause ${STEPS} toggle`);
  await (await app.page.createCDPSession()).send('HeapProfiler.collectGarbage');
  await act(app, 'resume');
  const components = await proveSameAsPage(app);
  expect(instance(components, 'bound').sources.amount.status).toBe('stale');
  expect(instance(components, 'Lazy').sources.once.status).toBe('stale');
  await act(app, 'step');
  const { amount } = instance(await proveSameAsPage(app), 'bound').sources;
  expect(amount).toMatchObject({ status: 'current', signals: ['step'] });
});

test('a read that gives what the last one gave records nothing', async () => {
  const app = await open('#raise-rest');
  const count = async () => {
    const { created, props } = await app.trace();
    return created.flatMap((node) => [...(props.of(node)?.facts.values() ?? [])].flat()).length;
  };
  const before = await count();
  await act(app, '#raise-rest #raise-bag #raise-inline #raise-snippet');
  expect(await count()).toBe(before);
});

test('a value that a prop no longer has can be collected', async () => {
  const app = await open('replace');
  const session = await app.page.createCDPSession();
  await expect
    .poll(async () => {
      await session.send('HeapProfiler.collectGarbage');
      return app.page.evaluate(() => window.act.isKept());
    })
    .toBe(false);
  expect(instance(await componentsIn(app), 'Keeper').props).toEqual({ value: { size: 1 } });
});

test.each(['', 'drop'])('an export has no value of a prop, after "%s"', async (last) => {
  const app = await open(`${STEPS} ${last}`);
  const text = await app.page.evaluate(() =>
    window.__runescope.exportTrace({ values: false, source: false }),
  );
  expect(text.match(/Fixed|Plain|Proxied|Changed|Got |calm|wrapped|thin/g)).toBe(null);
  const { props, sources } = instance([...componentsJson(readTrace(text)).components], 'Wrapper');
  expect(props.border).toEqual({ $preview: '(left out)' });
  expect(sources.amount).toMatchObject({ location: { line: 74 }, signals: ['step'] });
});

test('a hot update gives the new instances the same props, also in async mode', async () => {
  const root = scratch();
  cpSync(join(repository, PROPS_APP), root, { recursive: true });
  const server = await serveApps(root, { compilerOptions: { experimental: { async: true } } });
  onTestFinished(() => server.close());
  const app = await open(STEPS, server.url);
  proveSources(await proveSameAsPage(app));
  const save = saverFor(server, root, app);
  await save('Item.svelte', (source) => source.replace("'calm'", "'quiet'"));
  await app.page.waitForFunction(() => !document.body.textContent.includes('calm'));
  await proveSameAsPage(app);
  await act(app, 'drop step toggle');
  await proveSameAsPage(app);
});

test('the command prints a tree, or JSON', async () => {
  const file = join(scratch(), 'props.runetrace');
  writeFileSync(file, await (await open(STEPS)).text());
  const [text, json, old] = await Promise.all([
    runescope(['components', file]),
    runescope(['components', file, '--json']),
    runescope(['components', savedTrace('app'), '--json']),
  ]);
  expect(text.stdout).toMatch(/\n {2}Wrapper #\d+ .*\n( {4}\w+ = .*\n){3} {4}Item #\d+ /);
  expect(text.stdout).toContain('amount = 21 (overridden)  from step  props/App.svelte:66:37');
  expect(text.stdout).toContain('once = 1 (as last read)');
  expect(text.stdout).toContain('never (never read)');
  expect(text.stdout).toContain('18 instances, and 1 destroyed');
  const { components } = json.json();
  expect(instance(components, 'rest')).toMatchObject({
    name: 'Item',
    parent: instance(components, 'Wrapper').id,
    location: { file: 'props/Wrapper.svelte', line: 6 },
    destroyed: false,
  });
  expect(old.json().components).toMatchObject([
    { name: 'App', parent: null, destroyed: false },
    ...Array(2).fill({ name: 'Row', destroyed: true, props: {}, complete: false }),
  ]);
});
