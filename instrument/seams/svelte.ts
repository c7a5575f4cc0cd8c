// Every place where Runescope meets Svelte's runtime. A new release of Svelte changes this file,
// or the parts of its table that it imports. Each row is required of every release in its range, and is not used outside it. Names are found
// anywhere under `src/internal/client`.

import { COLLECTION_FIELDS, COLLECTION_SEAMS } from './svelte-collections.ts';
import { PAGE_SEAMS } from './svelte-page.ts';
import { PROP_SEAMS } from './svelte-props.ts';
import { RESOURCE_SEAMS } from './svelte-resources.ts';
import type { Probe, Releases } from './probe.ts';

const run = (discardsInTeardown: boolean): Probe => ({
  fn: 'update_reaction',
  before: `H.runStart(reaction, ${discardsInTeardown})`,
  after: 'H.runEnd($token, reaction, $result, $ok)',
});

const asyncDerived = (fn: string): Probe => ({
  fn,
  before: 'fn = H.runs.watchAsync(fn, H.creation.asyncDerived(fn))',
});

/** Code for Performance tracks, which runs only while a panel has asked for them. */
const watched = (code: string): string => `H.actions.page.watching && H.actions.${code}`;

const update = (fn: string, batch = ''): Probe => ({
  fn,
  before: `H.updates.start(${batch}); ${watched('page.tracks.start()')}`,
  after: `H.updates.end($token, ${batch}); ${watched('page.tracks.endUpdate()')}`,
});

const commit = (valueIn = ''): Probe => ({
  fn: 'fork',
  following: ['batch.is_fork = false;', `H.writes.forks.committed(batch, ${valueIn})`],
});

const SEEN = 'H.errors.seen(error, H.updates)';
const CAUGHT = '$ok && H.errors.caught($token)';

export const SEAMS: readonly Probe[] = [
  ...RESOURCE_SEAMS,
  { fn: 'source', makesNode: true, after: '$ok && H.creation.source($result)' },
  { fn: 'derived', makesNode: true, after: '$ok && H.creation.derived($result)' },
  {
    fn: 'proxy',
    before: 'value',
    after: '$ok && sources !== undefined && H.creation.proxy($result, $token, sources, version)',
  },
  {
    fn: 'create_effect',
    makesNode: true,
    before: 'H.creation.effectStart(type, fn)',
    after: 'H.creation.effectEnd($result, $token)',
  },
  { fn: 'user_effect', before: 'H.creation.userEffect(fn)' },
  { fn: 'push', after: 'H.creation.component(arguments[3]); H.causes.setUpStarts()' },
  { fn: 'pop', before: 'H.causes.setUpEnds()' },
  { fn: 'queue_micro_task', before: 'fn = H.causes.queued(fn)' },
  {
    fn: 'store_get',
    before:
      '(H.creation.store(arguments[3], stores[store_name]), stores[store_name]?.store !== store)',
    after: '$token && $ok && H.writes.replacements.starts(stores[store_name].source)',
  },
  { fn: 'Svelte4Component.add_source', after: '$ok && H.creation.classProp($result, key)' },
  {
    fn: 'create_item',
    before: 'H.creation.row((flags & EACH_ITEM_REACTIVE) !== 0)',
    inModule: ['EACH_ITEM_REACTIVE'],
  },

  { fn: 'get', before: 'H.readStart()', after: 'H.readEnd(signal, $result, $ok)' },
  { fn: 'internal_set', before: 'H.writeStart(source, value)', after: 'H.writeEnd($token)' },
  {
    fn: 'handle_event_propagation',
    before: 'H.writes.dispatchStart(event)',
    after: 'H.writes.dispatchEnd($token)',
  },
  {
    fn: 'trace',
    before: '($token = H.reads.traceStart(label), label = $token.label, $token)',
    after: 'H.reads.traceEnd($token)',
  },

  { ...run(false), until: '5.35.5' },
  // A derived that a teardown reads is run on the old values, and nothing of that run is kept.
  { ...run(true), since: '5.35.5', inModule: ['execute_derived'] },
  {
    fn: 'execute_effect_teardown',
    before: 'H.runs.teardownStart(effect)',
    after: 'H.runs.teardownEnd($token, $ok)',
  },
  { fn: 'destroy_effect', before: 'H.causes.destroying()', after: 'H.runs.destroyed(effect, $ok)' },
  { fn: 'pause_effect', before: 'H.updates.outros.touched(effect)' },
  { fn: 'resume_effect', before: 'H.updates.outros.resuming(effect)' },
  { fn: 'handle_error', before: SEEN },
  { fn: 'propagate_error', until: '5.33.15', before: 'error', after: CAUGHT },
  { fn: 'invoke_error_boundary', since: '5.33.15', until: '5.35.1', before: SEEN, after: CAUGHT },
  { fn: 'invoke_error_boundary', since: '5.35.1', before: SEEN },
  { fn: 'Boundary.error', since: '5.35.1', before: 'error', after: CAUGHT },
  { fn: 'attach', since: '5.32.0', after: '$ok && H.restarts.attached(node, fn)' },

  { ...update('flush_queued_root_effects'), until: '5.36.0' },
  { ...update('Batch.flush', 'this'), since: '5.36.0', until: '5.36.14' },
  {
    ...update('flush_effects', 'current_batch ?? undefined'),
    since: '5.36.14',
    until: '5.53.8',
    inModule: ['current_batch'],
  },
  { ...update('Batch.flush', 'this'), since: '5.53.8' },

  { ...asyncDerived('async_derived'), since: '5.36.0', until: '5.59.0' },
  { ...asyncDerived('async_expression'), since: '5.59.0' },
  {
    fn: 'flatten',
    since: '5.36.0',
    until: '5.43.0',
    before: 'async.length && (fn = H.creation.keepSite(fn))',
  },
  {
    fn: 'flatten',
    since: '5.43.0',
    before: '(blockers.length || async.length) && (fn = H.creation.keepSite(fn))',
  },
  { fn: 'Batch.capture', since: '5.59.0', before: 'H.writes.capture(source, value, this)' },
  { fn: 'promote_record', since: '5.59.0', after: 'H.runs.promote(reaction)' },
  { fn: 'prune_edges', since: '5.59.0', after: 'H.runs.settle(effect)' },

  { ...commit('(entry) => entry'), since: '5.42.0', until: '5.54.1' },
  { ...commit('(entry) => entry[0]'), since: '5.54.1', until: '5.59.0' },
  { ...commit(), since: '5.59.0' },
  {
    fn: 'apply',
    beside: 'Batch.capture',
    since: '5.59.0',
    before: 'H.writes.apply(source, entry.v)',
  },
  {
    fn: 'Batch.discard',
    since: '5.42.0',
    after: 'H.writes.forks.discarded(this); H.updates.holds.discarded(this)',
  },

  { fn: 'hydrate', after: 'H.hydration.listSent()' },
  {
    fn: 'check_src_in_dev_hydration',
    before: 'H.updates.hydrated.checks(element, attribute)',
    after: 'H.updates.hydrated.checked()',
  },
  {
    fn: 'hydratable',
    since: '5.44.0',
    before: 'H.hydration.ask(key)',
    after: 'H.hydration.answer($token, key, $result, $ok)',
  },

  ...PAGE_SEAMS,
  ...PROP_SEAMS,
  ...COLLECTION_SEAMS,
];

/** Svelte's module variables, and the name in the hook's `Live` of a function that reads each. */
export const VARIABLES: readonly (Releases & { variable: string; live: string })[] = [
  { variable: 'active_reaction', live: 'reaction' },
  { variable: 'active_effect', live: 'effect' },
  { variable: 'is_destroying_effect', live: 'inTeardown' },
  { variable: 'component_context', live: 'context' },
  { variable: 'untracking', live: 'untracking', since: '5.19.1' },
  { variable: 'current_batch', live: 'batch', since: '5.36.0' },
  { variable: 'view_batch', live: 'viewBatch', since: '5.59.0' },
  { variable: 'first_batch', live: 'firstBatch', since: '5.55.6' },
  { variable: 'hydrating', live: 'hydrating' },
  { variable: 'hydrate_node', live: 'hydrated' },
  { variable: 'hydrating_data', live: 'hydratingData', since: '5.63.0' },
  { variable: 'set', live: 'setter' },
];

/**
 * The fields of Svelte's objects that the hook uses. `of` is a class that declares them, or a
 * function or constant whose code names them as it makes or uses such an object.
 */
export const FIELDS: readonly (Releases & { of: string; fields: string[] })[] = [
  { of: 'source', fields: ['f', 'v', 'equals', 'reactions'] },
  { of: 'tag', fields: ['label'], since: '5.34.0' },
  { of: 'derived', fields: ['f', 'v', 'equals', 'reactions', 'fn', 'deps'] },
  { of: 'create_effect', fields: ['f', 'fn', 'deps', 'teardown', 'parent', 'first', 'next'] },
  { of: 'assign_nodes', fields: ['nodes_start', 'nodes_end'], until: '5.45.4' },
  { of: 'assign_nodes', fields: ['nodes', 'start', 'end'], since: '5.45.4' },
  { of: 'push', fields: ['p', 'l', 's', 'function'] },
  { of: 'source', fields: ['version'], until: '5.17.0' },
  { of: 'source', fields: ['wv'], since: '5.17.0' },
  { of: 'assign_location', fields: ['file', 'line', 'column'] },
  { of: 'assign_location', fields: ['__svelte_meta', 'loc'], until: '5.59.2' },
  { of: 'set_dev_metadata', fields: ['__svelte_meta', 'loc'], since: '5.59.2' },
  { of: 'FILENAME', fields: ['filename'] },
  { of: 'hydratable', fields: ['__svelte', 'h'], since: '5.44.0' },
  { of: 'Batch', fields: ['is_fork', 'current'], since: '5.42.0' },
  { of: 'Batch', fields: ['id'], since: '5.53.7' },
  { of: 'Batch', fields: ['linked', 'async_deriveds'], since: '5.55.6' },
  { of: 'Batch', fields: ['next', 'started'], since: '5.57.3' },
  { of: 'Batch', fields: ['merged', 'is_blocked_by', 'get_record'], since: '5.59.0' },
  { of: 'Batch.capture', fields: ['v'], since: '5.59.0' },
  { of: 'promote_record', fields: ['deps'], since: '5.59.0' },
  ...COLLECTION_FIELDS,
];

/** The hook is added to this file, which imports nothing and so loads first. */
export const CONSTANTS_FILE = 'constants.js';

/** The flags in the hook's `Constants`, which that file declares. */
export const FLAGS: Readonly<Record<string, Releases>> = {
  DERIVED: {},
  BLOCK_EFFECT: {},
  BRANCH_EFFECT: {},
  ROOT_EFFECT: {},
  DIRTY: {},
  MAYBE_DIRTY: {},
  INERT: {},
  DESTROYED: {},
  ASYNC: { since: '5.36.0' },
  ERROR_VALUE: { since: '5.36.0' },
};

/** The value of a signal that has none, and the file that declares it. */
export const UNSET = { name: 'UNINITIALIZED', file: '../../constants.js' };

/** Each function in these files raises one of Svelte's diagnostics, and has its code as a name. */
export const DIAGNOSTIC_FILES: Readonly<Record<string, string>> = {
  'warnings.js': 'svelte-warning',
  'errors.js': 'svelte-error',
};

/** Code that lists the parts of the message, in each of those functions. */
export const DIAGNOSTIC_PARTS: readonly (Releases & { parts: string })[] = [
  { parts: '[...arguments]', until: '5.63.0' },
  { parts: 'Object.values(values ?? {})', since: '5.63.0' },
];

/** What the user of an older release goes without. */
export const LIMITS: readonly (Releases & { text: string })[] = [
  { text: 'An error in a teardown may be shown without its position.', until: '5.33.15' },
  { text: 'This Svelte has no async deriveds.', until: '5.36.0' },
];
