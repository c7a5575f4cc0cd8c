// The part of the seam table for the classes of `svelte/reactivity`.

import type { Probe } from './probe.ts';

const H = 'H.writes.collections';

const keyed = (owner: string, kind: string): Probe => ({
  fn: `${owner}.constructor`,
  after: `$ok && ${H}.keyed('${kind}', this, this.#version, this.#size, this.#sources)`,
});

const call = (owner: string, method: string, ...parameters: string[]): Probe => ({
  fn: `${owner}.${method}`,
  before: `${H}.callStart(${['this', `'${method}'`, ...parameters].join(', ')})`,
  after: `${H}.callEnd($token)`,
});

const URL_PARTS = 'protocol username password hostname port pathname hash search'
  .split(' ')
  .map((part) => `#${part}`);

export const COLLECTION_SEAMS: readonly Probe[] = [
  keyed('SvelteMap', 'map'),
  call('SvelteMap', 'set', 'key', 'value'),
  call('SvelteMap', 'delete', 'key'),
  call('SvelteMap', 'clear'),
  keyed('SvelteSet', 'set'),
  call('SvelteSet', 'add', 'value'),
  call('SvelteSet', 'delete', 'value'),
  call('SvelteSet', 'clear'),
  { fn: 'SvelteDate.constructor', after: `$ok && ${H}.date(this, this.#time)` },
  {
    fn: 'SvelteURL.constructor',
    after: `$ok && ${H}.url(this, [${URL_PARTS.map((part) => `this.${part}`).join(', ')}])`,
  },
  ...['append', 'delete', 'set', 'sort'].map((method) => ({
    fn: `SvelteURLSearchParams.${method}`,
    before: `${H}.params(this, this.#version, this.#url)`,
  })),
];

/** To name a private field that a class lacks is a syntax error, so the plan checks each. */
export const COLLECTION_FIELDS = [
  { of: 'SvelteMap', fields: ['#version', '#size', '#sources'] },
  { of: 'SvelteSet', fields: ['#version', '#size', '#sources'] },
  { of: 'SvelteDate', fields: ['#time'] },
  { of: 'SvelteURL', fields: URL_PARTS },
  { of: 'SvelteURLSearchParams', fields: ['#version', '#url'] },
];

export const COLLECTION_FILES = ['map', 'set', 'date', 'url', 'url-search-params'].map(
  (name) => `../../reactivity/${name}.js`,
);
