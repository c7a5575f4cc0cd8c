import { expect, onTestFinished, test } from 'vitest';
import { interactionsJson } from '../../shared/analysis/interaction-json.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { openPage, startKit } from '../kit/app.js';
import { sharedBrowser } from '../support/shared.js';

const FRAMES = 400;

const files = {
  'src/routes/slides/[n]/+page.js': 'export const load = ({ params }) => ({ n: params.n });',
  'src/routes/slides/[n]/+page.svelte': `<script>
    import { goto } from '$app/navigation';
    let { data } = $props();
    let frame = $state(0);
    function play() {
      if (++frame % 100 === 50) goto('/slides/' + frame);
      if (frame < ${FRAMES}) requestAnimationFrame(play);
    }
  </script>
  <button id="play" onclick={play}>Play</button>
  <p>slide {data.n}, frame {frame}.</p>
  {#each { length: 100 }, i}<i title={String(frame * i)}></i>{/each}`,
};

test('the navigations that an animation makes are kept when its middle is dropped', async () => {
  const plugin = 'runescope({ bufferMegabytes: 1 })';
  const server = await startKit('kit-2', 'tests/fixtures/kit-client', { plugin, files });
  onTestFinished(() => server.close());
  const app = await openPage(await sharedBrowser(), server, '/slides/0');
  onTestFinished(() => app.page.close());
  await app.click('#play');
  await app.page.waitForFunction(
    (text) => document.body.innerText.includes(text),
    { timeout: 90_000 },
    `slide 350, frame ${FRAMES}.`,
  );

  const interactions = interactionsJson(readTrace(await app.text()));
  expect(interactions.some(({ partlyDropped }) => partlyDropped)).toBe(true);
  const gotos = interactions.flatMap(({ steps }) => steps).filter(({ type }) => type === 'goto');
  expect(gotos.map(({ label }) => /\d+/.exec(label)[0])).toEqual(['50', '150', '250', '350']);
});
