import type { Kind } from './lines.ts';

/** The roles of sites that create an effect, and the kind of node that each gives. */
export const EFFECT_ROLES: Readonly<Record<string, Kind>> = {
  effect: 'effect',
  pre: 'effect',
  root: 'effect',
  mount: 'effect',
  destroy: 'effect',
  lifecycle: 'effect',
  inspect: 'effect',
  attachment: 'effect',
  action: 'effect',
  transition: 'effect',
  /** A legacy `$:` statement. */
  reactive: 'effect',
  /** Text and attributes. */
  template: 'template',
  binding: 'template',
  spread: 'template',
  if: 'template',
  each: 'template',
  key: 'template',
  await: 'template',
  render: 'template',
  html: 'template',
  element: 'template',
  /** A component that is chosen at run time. */
  dynamic: 'template',
  boundary: 'template',
};

/** The roles of sites that create a derived. `expression` is one that the compiler added. */
export const DERIVED_ROLES: ReadonlySet<string> = new Set([
  'derived',
  'async',
  'prop',
  'expression',
]);

/**
 * The roles of state:
 * - `state`, `raw`, `legacy`: a declared variable or field
 * - `proxy`: a `$state` object that is never reassigned, and so has no signal of its own
 * - `property`, `keys`: one property of a proxy, and the list of its keys
 * - `store`: one component's subscription to a store
 * - `item`, `index`, `awaited`: what an each or await block hands to its content
 * - `collection`: a value inside a `svelte/reactivity` object
 * - `counter`: a signal that only counts changes, such as a `SvelteMap` entry
 *
 * A node of any kind that Svelte made for its own use has this role.
 */
export const INTERNAL = 'internal';

/**
 * Sites that only use state. Svelte makes a nested object's proxy where it is first reached, so for
 * a proxy whose holder is unknown, such a site would give a false name.
 */
export const USE_ROLES: ReadonlySet<string> = new Set(['read', 'write', 'call']);
