// The seams at which Svelte changes the page. Texts and attributes need none: the code that is
// added to a template reports those.
import type { Probe } from './probe.ts';

/** It makes the effects of a directive on an element. `sets` is code for the bound property. */
const directive = (fn: string, element: string, sets = 'undefined'): Probe => ({
  fn,
  before: 'H.page.directiveStart()',
  after: `H.page.directiveEnd(${element}, $token, ${sets})`,
});

/** It leaves `$token` to any other probe of the same function. */
const before = (fn: string, code: string): Probe => ({ fn, before: `(H.page.${code}, $token)` });

/** It takes work that a block puts off until its batch is committed. */
const commit = (fn: string): Probe => ({
  fn,
  before: '(fn = H.page.onCommit(fn, this), $token)',
});

export const PAGE_SEAMS: readonly Probe[] = [
  before('mount', 'mounting(options)'),
  before('hydrate', 'mounting(options)'),
  before('pause_children', 'pausing(effect)'),
  before('resume_effect', 'resuming(effect)'),
  before('destroy_effect', 'destroying(effect)'),
  { ...commit('Batch.add_callback'), since: '5.36.0', until: '5.42.0' },
  { ...commit('Batch.oncommit'), since: '5.42.0' },
  { fn: 'reconcile', after: '$ok && H.rowOrder.reconciled(state.items)' },
  { fn: 'create_item', before: '(H.creation.rowKey(key), $token)' },

  directive('action', 'dom'),
  { ...directive('attach', 'node'), since: '5.29.0' },
  directive('bind_value', 'input', "'value'"),
  directive('bind_checked', 'input', "'checked'"),
  directive('bind_group', 'input', "'checked'"),
  directive('bind_files', 'input', "'files'"),
  directive('bind_select_value', 'select', "'value'"),
  directive('bind_content_editable', 'element', "''"),
  directive('bind_property', 'element', 'property'),
  directive('bind_current_time', 'media', "'currentTime'"),
  directive('bind_playback_rate', 'media', "'playbackRate'"),
  directive('bind_paused', 'media', "'paused'"),
  directive('bind_volume', 'media', "'volume'"),
  directive('bind_muted', 'media', "'muted'"),
];
