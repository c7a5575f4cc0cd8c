import { describe, expect, test } from 'vitest';
import { launchWithExtension } from '../support/chromium-devtools.js';
import { crash, stopInDebugger } from '../support/interruptions.js';
import { nothingToShow } from './nothing-to-show.js';
import { pickingAndEditing } from './picking-and-editing.js';
import { shareSession } from './session.js';
import { stayingConnected } from './staying-connected.js';
import { workingInside } from './working-inside.js';

const session = shareSession(launchWithExtension);

describe('the panel stays connected', () => stayingConnected(session));
describe('the panel works as it does in a page', () => workingInside(session));
describe('an element is picked and a value edited', () => pickingAndEditing(session));
describe('with nothing to show, the panel says why', () => nothingToShow(session));

test('a page at a breakpoint keeps its recording, and is live again afterwards', async () => {
  const page = await session.open();
  const panel = await session.inspect(page);
  await expect.poll(panel.label).toBe('Live');
  const goOn = await stopInDebugger(page);
  await expect.poll(panel.label).toBe('No answer');
  await goOn();
  await expect.poll(panel.label).toBe('Live');
});

test('a tab that has crashed is not called live, and keeps its recording', async () => {
  const page = await session.open();
  const panel = await session.inspect(page);
  await expect.poll(panel.label).toBe('Live');
  await crash(page);
  await expect.poll(panel.label).toBe('No answer');
  expect(await panel.text()).toMatch(/has not answered since[^]*count/);
});

test('a line opens in the Sources panel, at the code that it compiles to', async () => {
  const panel = await session.inspect(await session.open());
  await panel.frame.locator('[aria-label=Signals] .row::-p-text(count)').click();
  await panel.frame.locator('.inspector-head .place').click();
  await panel.frame.locator('button::-p-text(Open in Sources)').click();
  // As text, which keeps the test runner from rewriting the import.
  const shown = () =>
    panel.devtools.evaluate(`import('./panels/sources/sources.js').then(({ SourcesPanel }) => {
      const frame = SourcesPanel.SourcesPanel.instance().sourcesView().currentSourceFrame();
      const { doc, selection } = frame.textEditor.state;
      return [frame.uiSourceCode().name(), doc.lineAt(selection.main.head).text];
    })`);
  // After a hot update, Vite serves the file under an address with its time.
  const name = expect.stringMatching(/^App\.svelte(\?t=\d+)?$/);
  await expect.poll(shown).toEqual([name, expect.stringMatching(/let count = .*state\(0/)]);
});
