// Code that the compiler adds to markup is mapped to declarations, or to nothing.
import { expect, test } from 'vitest';
import { dependenciesAt } from '../../shared/model/history.ts';
import { locationOf, nameOf } from '../../shared/model/names.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { lineOf, nodeOf } from '../support/inspect-trace.js';
import { project } from '../support/projects.js';
import { sitesOf } from '../support/sites.js';

const LEGACY = `<script>
  export let digits = 1;
  let todos = [{ text: 'a', price: 1 }];
</script>
{#each todos as todo}
  <input
    bind:value={todo.text} />
  <p>{todo.text}</p>
{/each}
<b>{todos[0].price.toFixed(
  digits
)}</b>`;

const listed = (source, role) =>
  sitesOf(source)
    .filter((site) => site[2] === role)
    .map(([line, , , name]) => `${line} ${name}`);

test('in a legacy component, runs, reads and writes are placed in the markup', async ({
  onTestFinished,
}) => {
  const folder = project({ 'App.svelte': LEGACY });
  const [browser, server] = await Promise.all([launchChromium(), serveApps(folder)]);
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const app = await openApp(browser, server.url);
  await app.page.type('input', 'b');
  const trace = await app.trace();
  const readsOf = (node) =>
    dependenciesAt(node).map(({ node, site }) => `${nameOf(node)} ${lineOf(site?.location)}`);

  const text = nodeOf(trace, '{todo.text}');
  expect(lineOf(locationOf(text))).toBe('App.svelte:8');
  expect(readsOf(text)).toEqual(['todo App.svelte:8']);
  const price = trace.created.find(({ role, name }) => role === 'expression' && /price/.test(name));
  expect(lineOf(locationOf(price))).toBe('App.svelte:10');
  expect(readsOf(price)).toContain('todos App.svelte:10');
  expect(lineOf(nodeOf(trace, 'todos').writes.at(-1).site?.location)).toBe('App.svelte:7');
  expect(app.messages).toEqual([]);
});

test('each read before a legacy expression is placed at the mention of its variable', () => {
  const source = '<script>export let a, b;</script>\n{a.x +\nb.y}';
  expect(listed(source, 'read')).toEqual(['2 a', '3 b', '2 a().x', '3 b().y']);
});

test('an item that is assigned to is never read or written in the head of its block', () => {
  const source = `<script>let list = [1];</script>
{#each list as item}
  <input bind:value={item} />
  <button on:click={() => (item = 5)}>{item}</button>
{/each}`;
  const linesOf = (role) => new Set(listed(source, role).map((site) => site.split(' ')[0]));
  expect(linesOf('write')).toEqual(new Set(['3', '4']));
  expect(listed(source, 'read').filter((site) => site.startsWith('2'))).toEqual(['2 list']);
  expect(listed(source, 'template')).toEqual(['4 {item}']);
});

test('an effect that has only shorthand directives is named and placed by them', () => {
  const source = `<script>let on = $state(), color = $state(); on = color = 1;</script>
<p
  class:on
  style:color></p>`;
  expect(listed(source, 'template')).toEqual(['3 class:on style:color']);
});

test('a write into a store, and the pattern of a {:then}, are named as they were written', () => {
  const source = `<script>let { form } = $props(); $form.name = 1;</script>
{#await form}…
{:then { a, b }}{a}{b}{/await}`;
  expect(listed(source, 'write')).toContain('1 $form.name');
  expect(listed(source, 'expression')).toContain('3 { a, b }');
});
