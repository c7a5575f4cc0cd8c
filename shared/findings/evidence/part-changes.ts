import { stepText } from '../../analysis/kit-steps.ts';
import { nodesIn } from '../../analysis/mark-data.ts';
import { code, shown } from '../../analysis/phrases.ts';
import type { PagePart } from '../../analysis/why-not/page-parts.ts';
import { lineageOf } from '../../analysis/why-not/references.ts';
import { isComposite, type Value } from '../../format/value.ts';
import { contextOf, stepOf } from '../../model/contexts.ts';
import { countUntil, recordedValueAt } from '../../model/history.ts';
import { indexOf } from '../../model/node-index.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, TraceNode, Wait, Write } from '../../model/types.ts';
import { compare, compareReplaced, inside, type Verdict } from './preview-parts.ts';

/** A write of SvelteKit's that is known to have given a part another value. */
export interface PartChange {
  write: Write;
  wait: Wait | undefined;
  /** When its step, and all that Svelte did for it, had ended. */
  endAt: Moment;
  /** The part's new value, if the trace has it. */
  to: Value | undefined;
}

const URL_FIELDS = ['pathname', 'search', 'hash', 'href', 'host', 'hostname', 'origin'] as const;

/**
 * The first change to a part after a moment, and the first after each later save, while a component
 * stays. `verdictAt` is other evidence of whether it had changed by then.
 */
export function* changesTo(
  trace: Trace,
  part: PagePart,
  after: Moment,
  component: TraceNode | undefined,
  verdictAt: (endAt: Moment) => Verdict = () => 'unknown',
): Generator<PartChange> {
  const { writes } = part.signal;
  for (let i = countUntil(writes, after); i < writes.length; i++) {
    const write = writes[i];
    if (!write || write.equal || write.fork) continue;
    const wait = stepOf(contextOf(write));
    const stepEnd = wait?.step?.endAt ?? Infinity;
    if (stepEnd === Infinity && write.update.held) return;
    const endAt = Math.max(write.update.endAt, stepEnd === Infinity ? 0 : stepEnd);
    if (component && isLeaving(trace, component, write.at, endAt)) return;
    // Before the first page, `page` has only stand-ins.
    if (wait?.step?.type === 'enter') continue;
    const verdict = verdictAt(endAt);
    if (verdict === 'unknown' ? !isChangedBy(write, part) : verdict === 'same') continue;
    if (part.layout && !isLayoutsOwn(part, after, endAt, wait)) continue;
    yield { write, wait, endAt, to: valueIn(write.to, part) };
    const { changes } = trace.code;
    const save = changes[countUntil(changes, write.at)];
    if (!save) return;
    i = Math.max(i, countUntil(writes, save.at) - 1);
  }
}

/** Like "`link to /users/2` changed it to `2`". */
export function changeText({ wait, to }: PartChange): string {
  // Of an object that lies deep in `data`, the preview has only the braces.
  const isBare = isComposite(to) && to.items.length === 0 && to.size !== 0;
  const value = to === undefined || isBare ? '' : ` to ${shown(to)}`;
  return `${wait?.step ? code(stepText(wait.step)) : 'SvelteKit'} changed it${value}`;
}

/** Whether it was destroyed by then, or was only playing an outro. */
function isLeaving(trace: Trace, component: TraceNode, from: Moment, to: Moment): boolean {
  if (component.destroyedAt !== Infinity && component.destroyedAt <= to) return true;
  const paused = trace.marks
    .slice(countUntil(trace.marks, from), countUntil(trace.marks, to))
    .flatMap((mark) => (mark.name === 'effects-paused' ? nodesIn(trace, mark, 'nodes') : []));
  if (paused.length === 0) return false;
  if (paused.some((node) => node.component === component)) return true;
  // It may have no effect to pause. Then a new component has taken its place, or a parent's.
  const { children } = indexOf(trace);
  return [...lineageOf(component)].some(({ component: parent, site }) =>
    children.get(parent)?.some((other) => {
      const isAlike = other.site === site || (site?.module.route && other.site?.module.route);
      return isAlike && other.createdAt > from && other.createdAt <= to;
    }),
  );
}

function isChangedBy(write: Write, part: PagePart): boolean {
  const verdict = compare(valueIn(write.from, part), valueIn(write.to, part));
  if (verdict !== 'unknown' || part.signal.name === 'page.url') return verdict === 'differs';
  return compareReplaced(write, part.keys) === 'differs';
}

/** A page can give `page.data` a key that a layout has too. So one of the layout's own loads must have changed it. */
function isLayoutsOwn(
  part: PagePart,
  since: Moment,
  until: Moment,
  wait: Wait | undefined,
): boolean {
  const file = part.layout?.site?.location.file ?? '';
  const { loaded } = wait?.step ?? {};
  // A link that was hovered over has had its loads run ahead.
  const { levels = [] } = loaded?.preload?.step?.loaded ?? loaded ?? {};
  return levels.flat().some((load) => {
    const [, folder] = /^(.*\/)\+layout[^/]*$/.exec(load.site?.location.file ?? '') ?? [];
    if (folder === undefined || !file.startsWith(folder)) return false;
    const [from, to] = [since, until].map((at) => recordedValueAt(load, at));
    return from !== to && compare(valueIn(from, part), valueIn(to, part)) !== 'same';
  });
}

/** Unset if the preview does not reach it. */
function valueIn(
  whole: Value | undefined,
  { signal, keys, parameter }: PagePart,
): Value | undefined {
  if (signal.name !== 'page.url') return inside(whole, keys);
  const text = typeof whole === 'object' && whole?.type === 'opaque' ? whole.text : '';
  const href = /^URL (.*[^…])$/.exec(text)?.[1];
  if (href === undefined || !URL.canParse(href)) return undefined;
  const url = new URL(href);
  const [key = 'href'] = keys;
  if (key === 'searchParams') {
    if (parameter === undefined) return url.search;
    return url.searchParams.has(parameter) ? url.searchParams.getAll(parameter).join() : null;
  }
  const field = URL_FIELDS.find((one) => one === key);
  return field && url[field];
}
