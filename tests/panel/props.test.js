import { expect, it } from 'vitest';
import { savedTrace } from '../support/command-line.js';
import { act } from '../support/props.js';
import { usePanelBrowser } from './driver.js';

const TREE = '[aria-label=Components] .row';
const browser = usePanelBrowser();

it('says which props are overridden, stale or unread, and leads to their expressions', async () => {
  await act(await browser.openApp('props'), 'step #raise-rest');
  const panel = await browser.openPanel();
  await panel.tab('Components');
  await panel.click(TREE, 'tone="wrapped" id="rest" amount=3 (overridden)');
  await panel
    .reads('.prop .line')
    .toContain(
      'amount 3 overridden App.svelte:74\nin place of step in App\nthrough rest props Wrapper.svelte:6',
    );
  await panel.reads('.prop .line').toContain('marks [] default');
  await panel.click(TREE, 'Lazy once=1 (as last read)');
  await panel.reads('.prop .line').toContain('once 1 as last read App.svelte:79');
  await panel.reads('.prop .line').toContain('never never read App.svelte:79');
  await panel.click('.prop .place');
  await panel.reads('[aria-label=Source] .row[aria-selected=true]').toContain('<Lazy once={step}');
});

it('shows what each tag passes in a trace that has no record of props', async () => {
  const panel = await browser.openPanel();
  await (await panel.page.waitForSelector('input[type=file]')).uploadFile(savedTrace('app'));
  await panel.page.waitForSelector('.time-bar');
  await panel.tab('Components');
  await panel.keys('[', '[', '[');
  await panel.click(TREE, 'factor={10} {count}');
  await panel
    .reads(`${TREE}[aria-selected=true]`)
    .toMatch(/^Row (no\. \d|App.svelte:\d+) factor=\{10} \{count}$/);
  await panel.sees('.prop .line').toEqual(['factor={10}', '{count}']);
  expect(await panel.texts('[data-section=Props] p')).toEqual([
    expect.stringContaining('did not record the values of props'),
  ]);
});
