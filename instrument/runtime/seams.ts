/**
 * Every place where Runescope meets Svelte's runtime. A new release of Svelte changes this file.
 *
 * Functions are found by name, anywhere under `src/internal/client`. A probe's code goes inside
 * the function, round its body, so that no stack gains a frame. In that code:
 *
 * - `H` is the hook's `Probes`
 * - `$0`, `$1`, … are the parameters
 * - `$token` is what `before` gave
 * - `$result` is the return value, and `$ok` is false if the function threw
 */
export interface Probe {
  /** A top-level function, or `Class.method`. */
  fn: string;
  /** Another function of the same file, where the name alone is not unique. */
  beside?: string;
  before?: string;
  after?: string;
  /** Variables of the function that `after` uses. They must be declared with `var`. */
  locals?: string[];
  /** It makes a signal or an effect. Its literal gets `rs`, so that the object keeps one shape. */
  makesNode?: true;
}

export interface Seam {
  /** The first of these whose function exists is used. */
  probes: Probe[];
  /** Without a required seam, Svelte is left unpatched. */
  required?: boolean;
  /** What the user loses without it. */
  limit?: string;
}

const required = (...probes: Probe[]): Seam => ({ probes, required: true });
const optional = (...probes: Probe[]): Seam => ({ probes });

/** Newer versions run a derived in a teardown on the old values, and keep nothing of the run. */
const DISCARDS_IN_TEARDOWN =
  "typeof teardown_view === 'function' || " +
  "(typeof old_values === 'object' && typeof execute_derived === 'function')";

const asyncDerived = (fn: string): Probe => ({
  fn,
  before: '$0 = H.runs.watchAsync($0, H.creation.asyncDerived($0))',
});

/** Code for Performance tracks, which runs only while a panel has asked for them. */
const watched = (code: string): string => `H.actions.page.watching && H.actions.${code}`;

const update = (fn: string, batch = ''): Probe => ({
  fn,
  before: `H.updates.start(${batch}); ${watched('page.tracks.start()')}`,
  after: `H.updates.end($token, ${batch}); ${watched('page.tracks.endUpdate()')}`,
});

const propsProxy = (fn: string): Seam =>
  optional({ fn, after: '$ok && H.creation.foreignProxy($result)' });

/** These set a text or an attribute of their first argument. */
const SETTERS = [
  'set_text',
  'set_xlink_attribute',
  'set_custom_element_data',
  'set_class',
  'toggle_class',
  'set_style',
  'set_value',
  'set_checked',
  'set_selected',
  'select_option',
];

/** These make the effects of a directive. The number says which argument is its element. */
const DIRECTIVES: Readonly<Record<string, number>> = {
  attribute_effect: 0,
  action: 0,
  attach: 0,
  bind_value: 0,
  bind_checked: 0,
  bind_files: 0,
  bind_select_value: 0,
  bind_content_editable: 1,
  bind_group: 2,
  bind_property: 2,
};

export const SEAMS: readonly Seam[] = [
  required({ fn: 'source', makesNode: true, after: '$ok && H.creation.source($result)' }),
  required({ fn: 'derived', makesNode: true, after: '$ok && H.creation.derived($result)' }),
  required({
    fn: 'proxy',
    before: '$0',
    after: '$ok && sources !== undefined && H.creation.proxy($result, $token, sources, version)',
    locals: ['sources', 'version'],
  }),
  required({
    fn: 'create_effect',
    makesNode: true,
    before: 'H.creation.effectStart($0, $1)',
    after: 'H.creation.effectEnd($result, $token)',
  }),
  required({ fn: 'user_effect', before: 'H.creation.userEffect($0)' }),
  required({ fn: 'push', after: 'H.creation.component(arguments[3])' }),
  required({
    fn: 'get',
    before: 'H.readStart()',
    after: 'H.readEnd($0, $result, $ok)',
  }),
  required({
    fn: 'internal_set',
    before: 'H.writeStart($0, $1)',
    after: 'H.writeEnd($token)',
  }),
  required({
    fn: 'update_reaction',
    before: `H.runStart($0, ${DISCARDS_IN_TEARDOWN})`,
    after: 'H.runEnd($token, $0, $result, $ok)',
  }),
  required({
    fn: 'execute_effect_teardown',
    before: 'H.runs.teardownStart($0)',
    after: 'H.runs.teardownEnd($token)',
  }),
  required({ fn: 'destroy_effect', after: 'H.runs.destroyed($0, $ok)' }),
  required({ fn: 'handle_error', before: 'H.updates.error($0)' }),
  required(
    update('flush_effects', 'current_batch ?? undefined'),
    update('Batch.flush', 'this'),
    update('flush_queued_root_effects'),
  ),

  {
    ...optional({ fn: 'invoke_error_boundary', before: 'H.updates.error($0)' }),
    limit: 'An error in a teardown may be shown without its position.',
  },
  {
    ...optional({
      fn: 'trace',
      before: '($token = H.reads.traceStart($0), $0 = $token.label, $token)',
      after: 'H.reads.traceEnd($token)',
    }),
    limit: 'This Svelte has no $inspect.trace.',
  },
  {
    ...optional(asyncDerived('async_expression'), asyncDerived('async_derived')),
    limit: 'This Svelte has no async deriveds.',
  },
  optional({ fn: 'Batch.capture', before: 'H.writes.capture($0, $1, this.is_fork)' }),
  optional({ fn: 'apply', beside: 'Batch.capture', before: 'H.writes.apply($0, $1.v)' }),
  optional({ fn: 'Batch.discard', after: 'H.updates.holds.discarded(this)' }),
  optional({ fn: 'hydrate', after: 'H.hydration.listSent()' }),
  optional({
    fn: 'hydratable',
    before: 'H.hydration.ask($0)',
    after: 'H.hydration.answer($token, $0, $result, $ok)',
  }),
  optional({ fn: 'pause_effect', before: 'H.updates.outros.touched($0)' }),
  optional({ fn: 'resume_effect', before: 'H.updates.outros.resuming($0)' }),
  optional({ fn: 'promote_record', after: 'H.runs.promote($0)' }),
  optional({ fn: 'prune_edges', after: 'H.runs.settle($0)' }),
  optional({
    fn: 'flatten',
    before: 'arguments.length === 4 && ($0.length || $2.length) && ($3 = H.creation.keepSite($3))',
  }),
  optional({ fn: 'create_item', before: 'H.creation.row((flags & EACH_ITEM_REACTIVE) !== 0)' }),
  optional({ fn: 'store_get', before: 'H.creation.store(arguments[3], $2[$1])' }),
  optional({
    fn: 'handle_event_propagation',
    before: 'H.writes.dispatchStart($0)',
    after: 'H.writes.dispatchEnd($token)',
  }),
  optional({
    fn: 'Svelte4Component.add_source',
    after: '$ok && H.creation.classProp($result, $0)',
  }),
  propsProxy('rest_props'),
  propsProxy('legacy_rest_props'),
  propsProxy('spread_props'),
  optional({ fn: 'set_attribute', beside: 'set_value', before: 'H.actions.touch($0)' }),
  ...SETTERS.map((fn) => optional({ fn, before: 'H.actions.touch($0)' })),
  ...Object.entries(DIRECTIVES).map(([fn, element]) =>
    optional({
      fn,
      before: 'H.actions.directiveStart()',
      after: `H.actions.directiveEnd($${element}, $token)`,
    }),
  ),
];

/** Svelte's module variables, and the name in the hook's `Live` of a function that reads each. */
export const VARIABLES: readonly { variable: string; live: string; required?: boolean }[] = [
  { variable: 'active_reaction', live: 'reaction', required: true },
  { variable: 'active_effect', live: 'effect', required: true },
  { variable: 'is_destroying_effect', live: 'inTeardown', required: true },
  { variable: 'component_context', live: 'context', required: true },
  { variable: 'untracking', live: 'untracking' },
  { variable: 'current_batch', live: 'batch' },
  { variable: 'view_batch', live: 'viewBatch' },
  { variable: 'first_batch', live: 'firstBatch' },
  { variable: 'hydrating', live: 'hydrating' },
  { variable: 'hydrating_data', live: 'hydratingData' },
  { variable: 'set', live: 'setter' },
];

/** The hook is added to this file, which imports nothing and so loads first. */
export const CONSTANTS_FILE = 'constants.js';

/** The flags in the hook's `Constants`, and whether it can do without each. */
export const FLAGS: Readonly<Record<string, 'required' | 'optional'>> = {
  DERIVED: 'required',
  BLOCK_EFFECT: 'required',
  BRANCH_EFFECT: 'required',
  ROOT_EFFECT: 'required',
  DIRTY: 'required',
  MAYBE_DIRTY: 'required',
  INERT: 'required',
  DESTROYED: 'required',
  ASYNC: 'optional',
  ERROR_VALUE: 'optional',
};

/** Each function in these files raises one of Svelte's diagnostics, and has its code as a name. */
export const DIAGNOSTIC_FILES: Readonly<Record<string, string>> = {
  'warnings.js': 'svelte-warning',
  'errors.js': 'svelte-error',
};
