import { isCounter } from '../../shared/analysis/wording.ts';
import { isComposite, isUnset, type Value } from '../../shared/format/value.ts';
import type { Session } from '../../shared/live/session.ts';
import { valueAt } from '../../shared/model/history.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import type { Address } from '../../shared/protocol/actions.ts';
import { usePageActions } from './page-actions.ts';
import { parseExpansion } from './replies.ts';
import { copyText } from '../parts/clipboard.ts';
import { isSignal } from '../signals/node-summary.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { isWhole, literalOf } from '../values/literal.ts';

/** The browser lets a page write to the clipboard for only a few seconds after a click. */
const FETCH_MS = 2500;
const MAX_DEPTH = 16;

/** Copies the value: the page's own while live, and otherwise the recorded one. */
export function CopyAction({ node }: { node: TraceNode }) {
  const panel = usePanel();
  const at = useMoment();
  const recorded = valueAt(useTrace(), node, at);
  const session = usePageActions().session.value;
  if (!isSignal(node) || isCounter(node) || recorded === undefined || isUnset(recorded))
    return null;
  const copy = async (): Promise<void> => {
    const address = { id: node.id, path: [] };
    const live = at === Infinity ? session : undefined;
    const value = live
      ? await fetchValue(live, address, Date.now() + FETCH_MS).catch(() => recorded)
      : recorded;
    await copyText(literalOf(value));
    if (!isWhole(value))
      panel.message.value =
        'Only a part of the value could be copied. The text marks what is left out.';
  };
  return (
    <button type="button" onClick={() => panel.attempt(copy())}>
      Copy value
    </button>
  );
}

async function fetchValue(session: Session, address: Address, until: number): Promise<Value> {
  const expand = async (offset: number) =>
    parseExpansion(await session.request('expand', { ...address, offset }));
  const { value, size, entries } = await expand(0);
  if (!isComposite(value) || isWhole(value)) return value;
  while (entries.length < size && Date.now() < until) {
    const more = (await expand(entries.length)).entries;
    if (more.length === 0) break;
    entries.push(...more);
  }
  const items: Value[] = [];
  for (const { key, value: item } of entries) {
    const path = [...address.path, key];
    const isEnough =
      !isComposite(item) || isWhole(item) || path.length > MAX_DEPTH || Date.now() > until;
    items.push(isEnough ? item : await fetchValue(session, { ...address, path }, until));
  }
  const keys = entries.map(({ key, label }) => (value.type === 'map' ? label : key));
  const isKeyed = value.type === 'object' || value.type === 'map';
  return { ...value, size, items, keys: isKeyed ? keys : undefined };
}
