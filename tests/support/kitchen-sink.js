// What a trace of the kitchen-sink app must say, on every version of Svelte.
import { graphAt } from '../../shared/model/graph.ts';
import { componentOf, locationOf, locationText, nameOf } from '../../shared/model/names.ts';

/** A name, a kind and role, a component and a position. */
export const NODES = [
  ['count', 'state/state', 'App', 'App.svelte:15:7'],
  ['raw', 'state/raw', 'App', 'App.svelte:16:7'],
  ['todos', 'state/proxy', 'App', 'App.svelte:17:7'],
  ['todos[2].done', 'state/property', 'App', 'App.svelte:17:7'],
  ['double', 'derived/derived', 'App', 'App.svelte:18:7'],
  ['Cart.prices', 'state/state', 'App', 'cart.svelte.ts:4:3'],
  ['Cart.total', 'derived/derived', 'App', 'cart.svelte.ts:5:3'],
  ['$clicks', 'state/store', 'App', 'App.svelte:22:9'],
  ['ages', 'state/counter', 'App', 'App.svelte:23:16'],
  ['$effect', 'effect/effect', 'App', 'App.svelte:26:3'],
  ['$effect.pre', 'effect/pre', 'App', 'App.svelte:32:3'],
  ['onMount', 'effect/mount', 'App', 'App.svelte:33:3'],
  ['onDestroy', 'effect/destroy', 'App', 'App.svelte:34:3'],
  ['$effect.root', 'effect/root', 'App', 'App.svelte:35:3'],
  ['{double}', 'template/template', 'App', 'App.svelte:41:44'],
  ['{@attach () => void count}', 'effect/attachment', 'App', 'App.svelte:53:6'],
  ['use:action={count}', 'effect/action', 'App', 'App.svelte:53:33'],
  ['{#if shown}', 'template/if', 'App', 'App.svelte:54:1'],
  ['{#each todos as todo, i (todo.id)}', 'template/each', 'App', 'App.svelte:57:1'],
  ['todo', 'state/item', 'App', 'App.svelte:57:17'],
  ['{#key raw}', 'template/key', 'App', 'App.svelte:60:1'],
  ['one', 'state/awaited', 'App', 'App.svelte:61:33'],
  ['bind:value={text}', 'template/binding', 'Child', 'Child.svelte:10:8'],
  ['{#if n > 0}', 'template/if', 'Child', 'Child.svelte:11:1'],
  ['{label}', 'template/template', 'Child', 'Child.svelte:14:3'],
  ['title={label} {seen}', 'template/template', 'Child', 'Child.svelte:16:7'],
  ['step', 'derived/prop', 'Legacy', 'Legacy.svelte:2:14'],
  ['next', 'state/legacy', 'Legacy', 'Legacy.svelte:4:6'],
  ['$: next = step + 1;', 'effect/reactive', 'Legacy', 'Legacy.svelte:4:3'],
];

/** The button to click, a reaction, and the cause of its last run. */
export const CAUSES = [
  ['count', 'App.svelte:26', 'count 0 → 1 at App.svelte:41 through double'],
  ['count', 'Child.svelte:4', 'count 0 → 1 at App.svelte:41'],
  ['count', '$: next = step + 1;', 'count 0 → 1 at App.svelte:41 through step'],
  ['done', '$effect.pre', 'todos[2].done false → true at App.svelte:43'],
  ['shift', 'class:done={todo.done} {i}', 'i 2 → 1 at App.svelte:57'],
  ['raw', '{#key raw}', 'raw {a: 1} → {a: 2} at App.svelte:46'],
  ['override', '{double}', 'double 0 → 99 at App.svelte:47'],
  ['store', '{$clicks}', '$clicks 0 → 1 at App.svelte:48'],
  ['map', 'App.svelte:36', 'ages changed at App.svelte:49'],
  ['cart', 'Cart.total', 'Cart.prices [] → [5] at cart.svelte.ts:10'],
  ['legacy', '{next} {list.length}', 'list [] → [1] at Legacy.svelte:7'],
];

/** A trace's nodes, in the form of `NODES`. */
export const nodeRows = (trace) =>
  graphAt(trace).nodes.map((node) => [
    nameOf(node),
    `${node.kind}/${node.role}`,
    componentOf(node)?.name,
    locationText(locationOf(node)),
  ]);
