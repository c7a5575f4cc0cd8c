import { expect, test } from 'vitest';
import { child, writeApps } from '../leaks/app.js';
import { savedTrace } from '../support/command-line.js';
import { usePanelBrowser } from './driver.js';

const root = writeApps({
  app: {
    'Child.svelte': child(`onMount(() => { addEventListener('keydown', () => {}); });
      $effect(() => { const id = setInterval(() => {}, 9000); return () => clearInterval(id); });`),
  },
  mounted: {
    'Child.svelte': child(''),
    'index.html': '<body><script type="module" src="./main.js"></script></body>',
    'main.js': `import { mount } from 'svelte';
      import App from './App.svelte';
      import Child from './Child.svelte';
      window.app = mount(App, { target: document.body });
      window.mountAnother = () => void mount(Child, { target: document.body });`,
  },
});
const { openApp, openPanel } = usePanelBrowser({ root, appType: 'mpa' });

test('it counts what remains since a moment, by keyboard and at 550 px', async () => {
  const app = await openApp('app');
  const toggle = async (times) => {
    for (let i = 0; i < times; i++) await app.page.click('#toggle');
  };
  const panel = await openPanel({ width: 550, height: 480 });
  await toggle(4);
  await panel.tab('Findings');
  await (await panel.page.waitForSelector('.bar .chip::-p-text(Leaks)')).focus();
  await panel.keys('Enter');
  await panel.sees('.leak').toEqual(['2 keydown listeners on window outlived ChildChild.svelte:2']);

  await panel.keys('Tab', 'Tab', 'Enter');
  await panel.sees('.leaks [role=status]').toEqual(['nothing leaked']);
  await toggle(7);
  await panel.sees('.leaks [role=status]').toEqual(['3 leaked']);
  await panel.sees('.leak').toHaveLength(1);
  await panel.click('.leaks .more', 'in use');
  await panel.reads('.leak').toMatch(/^3 keydown.*\n.*in use by onMount in Child.*\n1 interval/);
  expect(await panel.page.$eval('.leaks', (one) => one.scrollWidth <= one.clientWidth)).toBe(true);

  await panel.page.select('.leaks select', '3');
  await panel.sees('.leaks [role=status]').toEqual(['4 leaked']);
  await panel.click('.leak .place');
  await panel.sees('[role=tab][aria-selected=true]').toEqual(['Source']);
  await panel.tab('Findings');
  await panel.sees('.leaks [role=status]').toEqual(['4 leaked']);

  await (await panel.page.$('input[type=file]')).uploadFile(savedTrace('app'));
  await panel.reads('.leaks').toContain('were not recorded');
});

test('it leaves out the mount of the app itself, and no later one', async () => {
  const app = await openApp('mounted', 'index.html');
  await app.page.evaluate(() => window.mountAnother());
  const panel = await openPanel();
  await panel.tab('Findings');
  await panel.click('.bar .chip', 'Leaks');
  await panel.sees('.leak .place').toEqual(['main.js:5']);
});
