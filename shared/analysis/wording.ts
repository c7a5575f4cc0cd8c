import type { Kind } from '../format/lines.ts';
import { INTERNAL } from '../format/roles.ts';
import { isUnset } from '../format/value.ts';
import { LOAD, LOAD_INPUT } from '../format/kit-marks.ts';
import { contextOf, stepOf } from '../model/contexts.ts';
import { forkStateOf, type ForkState } from '../model/forks.ts';
import { nameOf } from '../model/names.ts';
import type {
  DomEvent,
  Entry,
  Moment,
  Reason,
  Run,
  TraceNode,
  Update,
  Write,
} from '../model/types.ts';
import { gapCauseText } from './gaps.ts';
import { interactionText, withoutClasses } from './interaction-text.ts';
import { isKits, stepText } from './kit-steps.ts';
import { labelOf } from './labels.ts';
import { isHotUpdate, recreationOf, type Rebuild, type RebuildKind } from './rebuilds.ts';
import { valueText } from './value-text.ts';

// The phrases that the panel, the command line and the matchers have in common.

const ROLE_TEXT: Readonly<Record<string, string>> = {
  state: '$state',
  proxy: '$state',
  raw: '$state.raw',
  property: 'property',
  keys: 'keys',
  counter: 'reactive object',
  collection: 'reactive object',
  item: 'each item',
  index: 'each index',
  awaited: 'await value',
  derived: '$derived',
  async: 'async $derived',
  effect: '$effect',
  pre: '$effect.pre',
  root: '$effect.root',
  mount: 'onMount',
  destroy: 'onDestroy',
  inspect: '$inspect',
  reactive: '$: statement',
  if: 'if block',
  each: 'each block',
  key: 'key block',
  await: 'await block',
  render: 'render tag',
  html: 'html tag',
  dynamic: 'dynamic component',
  runes: 'component',
  'load-input': 'input of a load',
};

/** What a node is, in the user's words. */
export function roleText({ kind, role }: { kind: Kind; role: string }): string {
  if (role === 'legacy' || role === 'internal') return `${role} ${kind}`;
  return Object.hasOwn(ROLE_TEXT, role) ? (ROLE_TEXT[role] ?? role) : role;
}

/** Whether a signal's value is only a count of changes, which would mean nothing to the user. */
export function isCounter({ role }: TraceNode): boolean {
  return role === 'keys' || role === 'counter';
}

/** Like `0 → 1`. */
export function changeText({ node, from, to, equal }: Write, limit = 40): string {
  if (isCounter(node)) return 'changed';
  if (equal) return `${valueText(to, limit)} (equal)`;
  if (isUnset(to)) return `${valueText(from, limit)} → deleted`;
  return `${valueText(from, limit)} → ${valueText(to, limit)}`;
}

/** Who made a write, to follow "by". */
export function actorText(write: Write): string {
  return actorOf(write, labelOf, eventLabel(write));
}

/** The same for JSON, with names that look things up. */
export function recordedActorText(write: Write): string {
  return actorOf(write, nameOf, eventText(write.event));
}

function actorOf(write: Write, name: typeof nameOf, event: string): string {
  const { actor, by, at, node, former } = write;
  if (node.role === LOAD_INPUT || isKits(by) || (former && (actor === 'other' || node.kit)))
    return 'SvelteKit';
  switch (actor) {
    case 'event':
      return event;
    case 'run':
      return by ? name(by, at) : 'a reaction';
    case 'teardown':
      return by ? `the teardown of ${name(by, at)}` : 'a teardown';
    case 'setup':
      return by ? `the set-up of ${by.name}` : 'set-up code';
    case 'async':
      return 'its promise';
    case 'panel':
      return 'the Runescope panel';
    case 'other':
      return 'other code';
  }
}

function eventText(event: DomEvent | undefined): string {
  return event ? `${event.type} on ${event.target}` : 'an event handler';
}

/** Like `click on button "Save"`. In an older trace, only the interaction has a label. */
function eventLabel(write: Write): string {
  const { event } = write;
  if (!event) return eventText(event);
  const { name, target } = contextOf(write)?.interaction ?? {};
  const known = name && target === event.target ? JSON.stringify(name) : undefined;
  return `${event.type} on ${event.label ?? known ?? withoutClasses(event.target)}`;
}

const REASON_TEXT: Readonly<Record<Reason, string>> = {
  first: 'First run.',
  changed: 'A dependency changed.',
  reached:
    'What it reads kept its value. A write reached it through deriveds, and Svelte ran it anyway.',
  repeated: 'It had just run for this write. Svelte ran it again, before a block inside it.',
  teardown: 'A teardown read it, so Svelte worked it out from the values before the update.',
  unrecorded: 'The cause is not in the trace.',
  unknown:
    'No change to a dependency was recorded. Svelte can run it again for async work or a fork.',
  entered: 'Its page or layout was not there before.',
  invalidated: 'All loads were invalidated.',
  'parent-call':
    'SvelteKit had skipped it. The server ran it because another load called parent().',
};

/** Why a run happened, in a sentence or two. */
export function reasonText(run: Run): string {
  const { reason, gaps } = run;
  const rebuild = recreationOf(run);
  if (rebuild) return `Created when ${rebuildText(rebuild)}.`;
  return gaps ? `The cause is not in the trace: ${gapCauseText(gaps)}.` : REASON_TEXT[reason];
}

/** Why a load ran, in a few words. */
export function loadReasonText({ reason, load }: Run): string {
  if (reason === 'changed') return load?.because.map(({ node }) => node.name).join(', ') ?? '';
  return LOAD_REASON_TEXT[reason] ?? 'for no recorded reason';
}

const LOAD_REASON_TEXT: Partial<Record<Reason, string>> = {
  entered: 'new in this route',
  invalidated: 'all were invalidated',
  'parent-call': 'for a call of parent()',
};

const REBUILD_TEXT: Readonly<Record<RebuildKind, string>> = {
  key: 'got a new key',
  branch: 'switched branch',
  list: 'got other items',
  component: 'got another component',
  element: 'got another tag',
  snippet: 'got another snippet',
  function: 'got a new function',
  rerun: 'ran again',
  'hot-update': 'was replaced by a hot update',
};

/** Like `got a new key`, to follow the name of the block. */
export function rebuildVerb({ what, settled, by }: Rebuild): string {
  if (isKits(by)) return 'changed';
  return settled ? 'switched branch as its promise settled' : REBUILD_TEXT[what];
}

export function rebuilderName({ by, run }: Rebuild, name = nameOf): string {
  if (isKits(by)) return 'the route';
  return by.role === INTERNAL ? 'an effect of Svelte’s' : name(by, run?.at);
}

/** Like `{#key id} got a new key`. */
export function rebuildText(rebuild: Rebuild): string {
  return `${rebuilderName(rebuild, labelOf)} ${rebuildVerb(rebuild)}`;
}

const FORK_TEXT: Readonly<Record<ForkState, string>> = {
  pending: 'pending fork',
  committed: 'committed fork',
  discarded: 'discarded fork',
  unknown: 'fork',
};

/** Like `discarded fork`, for a write or a run that was in one. */
export function forkText(entry: Write | Run, at: Moment = Infinity): string | undefined {
  const state = forkStateOf(entry, at);
  return state && FORK_TEXT[state];
}

/** What started an update. */
export function startText(update: Update): string {
  const { entries, mounted, flushAt = Infinity, interaction } = update;
  const first = startingWrite(entries, flushAt) ?? entries[0];
  const replaced = hotUpdateOf(update, first);
  if (replaced) return `hot update of ${replaced.name}`;
  // A signal of Svelte's own has no name to give.
  const isNameless =
    first?.type === 'write' && first.node.role === INTERNAL && first.actor === 'other';
  const isLoads = first?.node?.role === LOAD || first?.node?.role === LOAD_INPUT;
  const isByKit =
    isLoads || isKits(mounted ?? first?.node) || (first?.type === 'write' && first.former);
  if (!isByKit && isNameless && !mounted && interaction && interaction.kind !== 'unknown')
    return interactionText(interaction);
  if (!isByKit || !first || first.type === 'mark' || first.type === 'read')
    return startOf(update, labelOf, eventLabel);
  const step = stepOf(contextOf(first))?.step;
  const outer = step?.type === 'load' ? stepOf(step.context.parent)?.step : undefined;
  if (outer) return `loads of ${stepText(outer)}`;
  return step ? stepText(step) : interaction ? interactionText(interaction) : 'SvelteKit';
}

/** The component that a save replaced, if Svelte's write for that is what started an update. */
function hotUpdateOf({ entries }: Update, first: Entry | undefined): TraceNode | undefined {
  if (first?.type !== 'write' || first.node.role !== INTERNAL || first.node.component) return;
  for (const run of entries) {
    if (run.type !== 'run' || !run.triggers.includes(first)) continue;
    // What is inside a component is destroyed before it.
    const { node } = run.children.findLast(isEndOfComponent) ?? {};
    if (node && isHotUpdate(run, node)) return node;
  }
  return undefined;
}

function isEndOfComponent({ type, node }: Entry): boolean {
  return type === 'destroy' && node?.kind === 'component';
}

/** The same in the words of `toText()`, which users keep as snapshots. `known` gives each node as it is to be named. */
export function recordedStartText(update: Update, known: (node: TraceNode) => TraceNode): string {
  const name = (node: TraceNode, at?: Moment): string => nameOf(known(node), at);
  return startOf(update, name, ({ event }) => eventText(event));
}

function startOf(
  { entries, mounted, flushAt = Infinity }: Update,
  nameFor: typeof nameOf,
  eventOf: (write: Write) => string,
): string {
  if (mounted) return `mount ${nameFor(mounted)}`;
  const write = startingWrite(entries, flushAt);
  if (write) {
    if (write.actor === 'event') return eventOf(write);
    const name = nameFor(write.node, write.at);
    if (write.actor === 'async') return `${name} settled`;
    return write.actor === 'panel' ? `panel edit of ${name}` : `write to ${name}`;
  }
  const [first] = entries;
  if (first?.type === 'run' && first.at < flushAt) {
    return `${first.node.kind === 'derived' ? 'read of' : 'start of'} ${nameFor(first.node, first.at)}`;
  }
  if (first?.type === 'teardown' || first?.type === 'destroy') return 'clean-up';
  if (first?.type === 'mark') return first.name.replaceAll('-', ' ');
  return first?.type === 'error' ? 'error' : 'scheduled work';
}

/** The first write, unless its event was dispatched by code that then wrote too. */
function startingWrite(entries: readonly Entry[], flushAt: Moment): Write | undefined {
  let found: Write | undefined;
  for (const entry of entries) {
    if (entry.at >= flushAt || (found && found.actor !== 'event')) break;
    if (entry.type === 'write' && (!found || entry.afterDispatch)) found = entry;
  }
  return found;
}

export function durationText(microseconds: number): string {
  if (microseconds < 100) return '<0.1 ms';
  if (microseconds < 1e6) return `${(microseconds / 1000).toFixed(microseconds < 1e4 ? 1 : 0)} ms`;
  return `${(microseconds / 1e6).toFixed(1)} s`;
}
