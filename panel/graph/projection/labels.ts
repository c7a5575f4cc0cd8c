import { valueText } from '../../../shared/analysis/value-text.ts';
import { isCounter, roleText } from '../../../shared/analysis/wording.ts';
import { contentsOf } from '../../../shared/model/collections.ts';
import { isComposite, isUnset } from '../../../shared/format/value.ts';
import { lastUntil, recordedValueAt, valueAt } from '../../../shared/model/history.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import { endingOf } from '../../state/endings.ts';
import { isSink, type Card } from './types.ts';

export interface Label {
  /** Its value. For folded instances, their first few different values. */
  detail: string;
  /** Whether `detail` is a value of the app's, and not our own words. */
  isValue: boolean;
  unevaluated: boolean;
  /** It tells of an object, or of several values, and so is seldom the whole. */
  isPreview?: boolean;
  /** The different values that `detail` lists. */
  values?: string[];
  /** What the value was before it last changed. */
  earlier?: string;
}

const SAMPLE = 12;
const PREVIEW_LENGTH = 120;
/** More than a card can show, so that drawing can choose which part to keep. */
const TEXT_LENGTH = 500;

export function labelOf(trace: Trace, card: Card, at: Moment): Label {
  const { members } = card;
  const words = (detail: string): Label => ({ detail, isValue: false, unevaluated: false });
  if (card.note !== undefined) return words(card.note);
  if (card.kind === 'component') {
    const count = `${members.length.toLocaleString('en')} ${members.length === 1 ? 'node' : 'nodes'}`;
    return words(card.group.type === 'library' ? `library, ${count}` : count);
  }
  const [first] = members;
  const ending = first && endingOf(trace, first, at);
  if (!first || isSink(card)) return words(ending ?? '');
  if (members.every((node) => isUnevaluated(node, at))) {
    return { ...words('not evaluated'), unevaluated: true };
  }
  if (isCounter(first) && !contentsOf(first)) return words(roleText(first));
  const textAt = (node: TraceNode, moment: Moment): string => {
    const value = valueAt(trace, node, moment);
    return valueText(value, isComposite(value) ? PREVIEW_LENGTH : TEXT_LENGTH);
  };
  const values = [...new Set(members.slice(0, SAMPLE).map((node) => textAt(node, at)))];
  const listed = members.length > SAMPLE ? [...values, '…'] : values;
  const changedAt = lastUntil(first.values, at)?.at ?? 0;
  const old = lastUntil(first.values, changedAt - 1)?.value;
  return {
    detail: listed.join(' | ') + (ending ? ` (${ending})` : ''),
    isValue: true,
    unevaluated: false,
    isPreview: values.length > 1 || isComposite(recordedValueAt(first, at)),
    values,
    earlier: old === undefined || isUnset(old) ? undefined : textAt(first, changedAt - 1),
  };
}

function isUnevaluated(node: TraceNode, at: Moment): boolean {
  if (node.kind !== 'derived' || (node.runs[0]?.at ?? Infinity) < at) return false;
  const value = recordedValueAt(node, at);
  return value === undefined || isUnset(value);
}

/** How many instances a card stands for. */
export function countOf({ kind, group, members }: Card): number {
  return kind === 'component' ? group.instances.size : members.length;
}

export function matches(card: Card, search: string): boolean {
  const text = search.trim().toLowerCase();
  const has = ({ name }: { name: string }): boolean => name.toLowerCase().includes(text);
  const file = card.members[0]?.site?.location.file ?? '';
  return (
    has(card) ||
    has({ name: file }) ||
    has(card.group) ||
    (card.kind === 'component' && card.members.some(has))
  );
}
