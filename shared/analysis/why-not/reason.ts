import { nameOf } from '../../model/names.ts';
import type { Entry, Moment, Site, TraceNode } from '../../model/types.ts';
import { labelOf } from '../labels.ts';
import type { ReasonCode, WhyNotReason } from './types.ts';

export type Labelled = [label: string, site: Site | undefined];

export function reason(
  code: ReasonCode,
  subject: TraceNode | (Entry & { node: TraceNode }),
  message: string,
  ...places: Labelled[]
): WhyNotReason {
  const isEntry = 'type' in subject;
  return {
    code,
    message,
    places: places.flatMap(([label, site]) => (site && !site.module.kit ? [{ label, site }] : [])),
    node: isEntry ? subject.node : subject,
    entry: isEntry ? subject : undefined,
  };
}

export function quoted(node: TraceNode, at: Moment): string {
  return `\`${node.role === 'expression' ? labelOf(node, at) : nameOf(node, at)}\``;
}

const MAX_NAMED = 4;

/** Like `` `a`, `b` and 3 more ``. */
export function quotedList(nodes: readonly TraceNode[], at: Moment): string {
  const names = [...new Set(nodes.slice(0, MAX_NAMED).map((node) => quoted(node, at)))];
  if (nodes.length > MAX_NAMED) names.push(`${nodes.length - MAX_NAMED} more`);
  const last = names.pop() ?? '';
  return names.length > 0 ? `${names.join(', ')} and ${last}` : last;
}
