import { INTERNAL } from '../format/roles.ts';
import { replacedAtOf } from '../model/code.ts';
import { countUntil, lastUntil, runCountAt } from '../model/history.ts';
import type { Moment, Run, Site, TraceNode, Update, Write } from '../model/types.ts';

/** What was new to a block. `rerun` is for any other reaction: each run ends what the last made. */
export type RebuildKind =
  | 'key'
  | 'branch'
  | 'list'
  | 'component'
  | 'element'
  | 'snippet'
  | 'function'
  | 'rerun'
  | 'hot-update';

/** A block or another reaction changed what it holds, after it was first made. */
export interface Rebuild {
  what: RebuildKind;
  /** The reaction. */
  owner: TraceNode;
  /** What the user knows it by: the owner, or for a hot update the new component. */
  by: TraceNode;
  site: Site | undefined;
  /** The owner's run. An await block switches later, and the trace may lack the run before that. */
  run: Run | undefined;
  /** The write of the result of an await block's promise. */
  settled?: Write;
}

const KINDS = new Map<string, RebuildKind>([
  ['key', 'key'],
  ['if', 'branch'],
  ['await', 'branch'],
  ['each', 'list'],
  ['dynamic', 'component'],
  ['element', 'element'],
  ['render', 'snippet'],
]);

/** Whether it keeps its content from run to run, until it chooses other content. */
export function isBlock({ role }: TraceNode): boolean {
  return KINDS.has(role);
}

/** For a first run, what made its reaction. Unset if that came with a mount, or is not recorded. */
export function recreationOf(run: Run): Rebuild | undefined {
  if (run.reason !== 'first') return undefined;
  // Owners that were new themselves say nothing of why: the one round them that ran again does.
  for (let node = run.node, owner = node.parent; owner; node = owner, owner = owner.parent) {
    const at = madeAt(node, owner);
    const last = runBefore(owner, at);
    const isInRun = last !== undefined && at <= last.endAt;
    if (owner.role === 'await' && !isInRun) {
      const rebuild = awaitSwitch(owner, at, node.runs[0]?.update);
      if (rebuild) return rebuild;
    }
    // A boundary makes its `failed` snippet, and its content after a reset, with no run.
    if (!last || (!isInRun && (last.ordinal > 1 || owner.role === 'boundary'))) return undefined;
    if (last.ordinal > 1) return rebuildBy(last, node);
  }
  return undefined;
}

/** A component that awaits makes its effects late. They belong to the run that made it. */
function madeAt({ component, createdAt }: TraceNode, owner: TraceNode): Moment {
  const isInside = component && component.createdAt > owner.createdAt;
  return isInside && owner.component !== component ? component.createdAt : createdAt;
}

/** The latest run at a moment, if the trace has it. */
export function runBefore(node: TraceNode, at: Moment): Run | undefined {
  const run = lastUntil(node.runs, at);
  return run?.ordinal === runCountAt(node, at) ? run : undefined;
}

/** `content` is something directly inside the owner, which the run made or destroyed. */
export function rebuildBy(run: Run, content: TraceNode): Rebuild {
  const { node: owner } = run;
  const { component } = content;
  if (component && isHotUpdate(run, component)) {
    return { what: 'hot-update', owner, by: component, site: component.site, run };
  }
  // Svelte runs an attachment's function in an effect of its own, inside the one that gets it.
  const isFunction = content.role === 'attachment' && content.site === owner.site;
  const what = KINDS.get(owner.role) ?? (isFunction ? 'function' : 'rerun');
  return { what, owner, by: owner, site: owner.site, run };
}

/** Svelte wraps each component in a block of its own, which reads only the component's function. */
export function isHotUpdate({ node, triggers }: Run, component: TraceNode): boolean {
  const module = component.site?.module;
  const wasSaved = module && (module.saved !== undefined || replacedAtOf(module) !== Infinity);
  return (
    wasSaved === true &&
    node.role === INTERNAL &&
    component !== node.component &&
    triggers.length > 0 &&
    triggers.every(
      (trigger) =>
        trigger.type === 'write' && trigger.node.role === INTERNAL && !trigger.node.component,
    )
  );
}

/** An await block switches outside its runs: when its promise settles, or has not done so at once. */
export function awaitSwitch(
  owner: TraceNode,
  at: Moment,
  update: Update | undefined,
): Rebuild | undefined {
  const run = runBefore(owner, at);
  const rebuild: Rebuild = { what: 'branch', owner, by: owner, site: owner.site, run };
  const entries = update?.entries ?? [];
  for (let i = countUntil(entries, at) - 1; i >= 0; i--) {
    const entry = entries[i];
    if (!entry || (run && entry.at <= run.at)) break;
    if (entry.type === 'write' && isResultOf(entry, owner)) {
      return { ...rebuild, settled: entry };
    }
  }
  return run && run.ordinal > 1 ? rebuild : undefined;
}

/** Older releases of Svelte write the result before they make the block the active effect. */
function isResultOf({ node: { role, site, component }, by }: Write, block: TraceNode): boolean {
  if (role !== 'awaited' || by) return role === 'awaited' && by === block;
  if (!site || component !== block.component) return false;
  // The sites of a block's value and error come after its own.
  const { base, sites } = site.module;
  const index = sites.findLastIndex((record, i) => base + i < site.id && record[2] === 'await');
  return base + index === block.site?.id;
}
