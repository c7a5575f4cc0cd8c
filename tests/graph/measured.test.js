import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contains } from '../../panel/graph/layout/geometry.ts';
import { usePanelBrowser } from '../panel/driver.js';
import { scratchFolder } from '../support/dev-server.js';
import { watchCanvas } from './canvas.js';

const { openApp, openPanel, onClose } = usePanelBrowser();

const WIDE = 'WWW_MAXIMUM_WINDOW';
const ADDRESS = 'https://shop.example/catalogue/coffee/ethiopia/washed/light-roast';
const QUERY = '?sort=price&direction=ascending&currency=EUR&page=1';

test('cards fit their text in the real fonts, and a long value keeps what changed', async () => {
  const folder = scratchFolder();
  onClose(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(
    join(folder, 'App.svelte'),
    `<script>
      let ${WIDE} = $state('guji');
      const address = $derived('${ADDRESS}/' + ${WIDE} + '${QUERY}');
    </script>
    <button onclick={() => (${WIDE} = 'sidamo, washed and dried in the sun')}>{address}</button>`,
  );
  const app = await openApp(`@fs${folder}`);
  const canvas = await watchCanvas(await openPanel({ width: 1700, height: 600 }));
  await app.page.click('button');
  await canvas.shows().toContain('"sidamo, washed and dried in the sun"');
  const { texts, outlines } = await canvas.frame();
  for (const wanted of [WIDE, '"sidamo', '…']) {
    const { x, y, width, height } = texts.find(({ text }) => text.includes(wanted));
    const card = outlines.findLast((outline) => contains(outline, { x, y }));
    expect(contains(card, { x: x + width, y: y + height })).toBe(true);
  }
  expect(texts.map(({ text }) => text)).toContainEqual(
    expect.stringMatching(/^"https.*….*\/sidamo/),
  );
});
