import type { TracedCall } from '../../shared/analysis/dependency-report.ts';
import { factTexts, hasFact } from '../../shared/analysis/facts.ts';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import { usersTagOf } from '../../shared/model/libraries.ts';
import type { Moment, Site, TraceNode } from '../../shared/model/types.ts';
import { placeText } from '../parts/links.tsx';

export interface TraceName {
  name: string;
  /** For an `$inspect.trace()` with no label: where it is, and the reaction that it is named after. */
  site?: Site;
  node?: TraceNode;
}

/** Svelte's label for a call with none is mostly a path, so that one goes by its function or its reaction. */
export function traceName(label: string, calls: readonly TracedCall[], at: Moment): TraceName {
  const { site, node } = calls.at(-1)?.mark ?? {};
  if (!hasFact(site, 'unlabelled')) return { name: label };
  const [name] = factTexts(site, 'unlabelled');
  if (name) return { name, site };
  const isInside = site && node?.site && isWithin(site, node.site);
  return isInside ? { name: labelOf(node, at), site, node } : { name: '$inspect.trace', site };
}

function isWithin({ module, location: { line } }: Site, outer: Site): boolean {
  return module === outer.module && outer.location.line <= line && line <= (outer.end?.line ?? 0);
}

/** Which instance a reaction is: the key of its row, or else the tag that made its component. */
export function instanceName(node: TraceNode, at: Moment): string | undefined {
  return instanceText(node, at) ?? (placeText(usersTagOf(node), at) || undefined);
}
