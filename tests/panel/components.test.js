import { describe, expect, it } from 'vitest';
import { Fold } from '../../shared/format/fold.ts';
import { redact } from '../../shared/format/redact.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { act, itemsInTree, provePageOrder } from '../support/page-order.js';
import { usePanelBrowser } from './driver.js';

const { openApp, openPanel } = usePanelBrowser();
const TREE = '[aria-label=Components] .row';

describe('the component tree', () => {
  it('is in the order of the page, through moves, snippets and late branches', async () => {
    await provePageOrder(await openApp('page-order'));
  });

  it('keeps that order over a pause, in a checkpoint, and in an export for sharing', async () => {
    const app = await openApp('page-order');
    await app.page.evaluate(() => window.__runescope.pause());
    await act(app, [3, 1, 4, 2]);
    await app.page.evaluate(() => window.__runescope.resume());
    const onPage = await act(app, 'toggle');
    expect(itemsInTree(await app.trace())).toEqual(onPage);

    const [header, ...chunks] = (await app.text()).trim().split('\n');
    const fold = new Fold();
    for (const chunk of chunks) fold.add(JSON.parse(chunk));
    for (const lines of [chunks, [JSON.stringify(fold.checkpoint())]]) {
      const shared = redact([header, ...lines], { source: false });
      expect(itemsInTree(readTrace(`${shared.join('\n')}\n`))).toEqual(onPage);
    }
  });

  it('follows a move while it is open', async () => {
    const [app, panel] = [await openApp('page-order'), await openPanel()];
    await panel.tab('Components');
    await panel.reads(TREE).toMatch(/row 1[^]*row 4/);
    await act(app, [4, 3, 2, 1]);
    await panel.reads(TREE).toMatch(/row 4[^]*row 1/);
  });

  it('hides a component by keyboard, remembers that, and shows it again', async () => {
    await openApp('page-order');
    const panel = await openPanel();
    await panel.tab('Components');
    await panel.click(TREE, 'Frame');
    await panel.sees(`${TREE}[aria-level="3"]`).toHaveLength(5);
    await panel.keys('Tab', 'Enter');
    await panel.sees(`${TREE}[aria-level="2"]`).toHaveLength(6);
    await panel.sees('.chip.scope').toEqual([]);
    expect(await panel.page.evaluate(() => document.activeElement.role)).toBe('tree');

    await panel.page.reload();
    await panel.tab('Components');
    await panel.sees(`${TREE} .title`).toEqual(['App', ...Array(6).fill('Item')]);
    await panel.click('.chip', '1 hidden');
    await panel.click('#hidden button', 'Show Frame.svelte');
    await panel.sees(`${TREE} .title`).toContain('Frame');
    await panel.sees('[popovertarget=hidden]').toEqual([]);
  });
});
