// Vitest's browser mode, where the test, the app and `runescope/testing` all run in one frame.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readTrace } from '../../shared/model/read-trace.ts';
import { findBrowser } from '../support/browsers.js';
import { launchChromium } from '../support/chromium.js';
import { projectOn } from '../support/stacks.js';
import { COUNTER, documented, node22, openPanel, runescopeIn, start } from './host.js';

const REPLAY_TEST = `import { loadTrace, matchers, parseTrace, record } from 'runescope/testing';
  import { flushSync } from 'svelte';
  import { expect, test } from 'vitest';
  import { commands } from 'vitest/browser';
  import { render } from 'vitest-browser-svelte';
  import Counter from './Counter.svelte';
  import { lamp } from './lamp.svelte.js';
  expect.extend(matchers);

  test("what the test itself does is not put down to Vitest's messages", async () => {
    const screen = await render(Counter);
    const replay = await record(async () => {
      lamp.isOn = true;
      flushSync();
      await screen.getByRole('button').click();
      lamp.isOn = false;
    });
    expect(replay.toText().split('\\n')).toEqual([
      'write to lamp.isOn',
      '  write lamp.isOn false → true  replay.test.js:13',
      'click on <button#more>',
      '  write count 0 → 1  Counter.svelte:7',
      '  run total 0 → 2 because of count  Counter.svelte:4',
      '  run {total} because of count  Counter.svelte:7',
      'write to lamp.isOn',
      '  write lamp.isOn true → false  replay.test.js:16',
    ]);
    expect(replay).toHaveNoLeaks();
    expect(() => expect(replay).not.toHaveRun('total')).toThrow('expected total not to have run');
  });

  test('files are refused, with what to do instead', async () => {
    const replay = await record(() => {});
    await expect(replay.save('a.runetrace')).rejects.toThrow(/no files.*exportTrace/);
    await expect(loadTrace('a.runetrace')).rejects.toThrow(/no files.*parseTrace/);
    await commands.writeFile('test.runetrace', await __runescope.exportTrace());
    expect(parseTrace(await commands.readFile('test.runetrace'))).toHaveRun('total', 2);
  });`;

describe.skipIf(!node22)("Vitest's browser mode", () => {
  let project, vitest;

  beforeAll(async () => {
    const launchOptions = { executablePath: await findBrowser('chrome-headless-shell') };
    project = projectOn('vitest-browser', undefined, {
      'vitest.config.js': documented('vitest.config.js').replace(
        'playwright()',
        `playwright(${JSON.stringify({ launchOptions })})`,
      ),
      'Counter.svelte': COUNTER,
      'lamp.svelte.js': 'export const lamp = $state({ isOn: false });',
      'counter.test.js': documented('counter.test.js'),
      'replay.test.js': REPLAY_TEST,
    });
    const flags = ['--browser.headless', '--browser.ui', '--api.host=127.0.0.1'];
    const args = ['../node_modules/vitest/vitest.mjs', 'watch', ...flags];
    vitest = await start(project.root, args, /(http:\/\/127\.0\.0\.1:\d+)\//);
    await vi.waitFor(() => expect(vitest.log()).toContain('for file changes'), 150_000);
  });

  afterAll(async () => {
    await vitest?.close();
    project?.remove();
  });

  test('record() and the matchers work on a real click, with an empty cache', () => {
    expect(vitest.log()).toMatch(/Tests +3 passed \(3\)/);
    expect(vitest.log()).not.toMatch(/reloaded|externalized|stderr/);
  });

  test("a trace from a test explains the click, and has nothing of Vitest's interface", async () => {
    expect(await runescopeIn(project.root, 'why', 'test.runetrace', 'total')).toContain(
      'count 0 → 1 at Counter.svelte:7:34, by click on button "0"',
    );
    const text = readFileSync(join(project.root, 'test.runetrace'), 'utf8');
    const components = [...readTrace(text).nodes.values()].filter(
      ({ kind }) => kind === 'component',
    );
    expect(components.map(({ name }) => name)).toEqual(['Counter']);
    expect(text).not.toMatch(/__vitest|node_modules\/@?vitest\//);
  });

  test('while Vitest watches, the panel shows the last test file', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const panel = await openPanel(browser, `${vitest.url}__runescope/`);
    await panel.reads('body').toContain('Counter');
  });

  test('doctor reads the config', async () => {
    const output = await runescopeIn(project.root, 'doctor', '--config', 'vitest.config.js');
    expect(output).toContain('Runescope is ready.');
  });
});
