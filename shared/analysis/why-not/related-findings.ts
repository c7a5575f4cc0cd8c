import { componentOf, pathOf } from '../../model/names.ts';
import { contains } from '../../model/sites.ts';
import type { Entry, Moment, Site, TraceNode } from '../../model/types.ts';
import type { Exports } from '../exports.ts';
import { factSites } from '../facts.ts';
import { lineageOf } from './references.ts';
import type { Subject } from './subject.ts';

/** As much of a finding as ties it to a reaction. */
export interface Found {
  id: string;
  rule: string;
  severity: string;
  message: string;
  fix: string;
  node: TraceNode | undefined;
  places: { label: string; site?: Site }[];
  evidence: Entry[];
  at: Moment;
  repeats?: readonly Found[];
}

/** The rules whose `node` is a signal that was left with a wrong value. */
const OF_SIGNALS = new Set([
  'unbound-prop',
  'unbound-field',
  'override-discarded',
  'effect-undoes-write',
  'stale-response',
]);
/** The rules whose `node` is a reaction that failed to follow something. */
const OF_READERS = new Set([
  'missed-dependency',
  'outlives-owner',
  'uncaught-error',
  'unkeyed-each',
  'shallow-url',
  'skipped-fields',
]);
/** The rules that name the code which was left behind, wherever their node is. */
const OF_PLACES = new Set([
  'captured-once',
  'lost-mutation',
  'unkeyed-each',
  'shallow-url',
  'unbound-prop',
]);

/** Whether a finding is about what a reaction reads. Repeats are merged, so any instance counts. */
export function touches(finding: Found, subject: Subject, exports: Exports): boolean {
  const { rule, node, places } = finding;
  const { signals, readers, code, at } = subject;
  if (finding.at > at) return false;
  const isLike = (one: TraceNode): boolean =>
    node !== undefined && declarationOf(one, at) === declarationOf(node, at);
  if (OF_SIGNALS.has(rule) && signals.some(isLike)) return true;
  if (OF_READERS.has(rule) && readers.some(isLike)) return true;
  const [first] = places;
  if (first?.site?.role === 'copy') return usesCopy(subject, first.site, exports);
  const isInCode = (place: Site | undefined): boolean =>
    [...code].some((site) => site === place || (site.role !== 'template' && contains(site, place)));
  return OF_PLACES.has(rule) && places.some(({ site }) => isInCode(site));
}

/** Whether the one occurrence that a finding keeps was in a component that has no part in this. */
export function isOfAnother(finding: Found, { readers, signals, at }: Subject): boolean {
  const { node, evidence } = finding;
  const owner = ownerOf(finding, at);
  if (!owner || (node && !takerOf(evidence) && signals.includes(node))) return false;
  const own = [...new Set(readers.flatMap(({ component }) => [...lineageOf(component)]))];
  return !own.includes(owner) && own.some(({ site }) => site === owner.site);
}

/** For a finding that tells of another instance, the gravest time that it showed in this one. */
export function ownRepeatOf(finding: Found, subject: Subject): Found | undefined {
  if (!isOfAnother(finding, subject)) return undefined;
  const lineage = new Set(subject.readers.flatMap(({ component }) => [...lineageOf(component)]));
  const own = (finding.repeats ?? []).filter((repeat) => {
    const owner = ownerOf(repeat, subject.at);
    return repeat.at <= subject.at && owner !== undefined && lineage.has(owner);
  });
  return own.find(({ severity }) => severity !== 'hint') ?? own[0];
}

function takerOf(evidence: Entry[]): TraceNode | undefined {
  const by = evidence.find((entry) => entry.type === 'read')?.by;
  return by?.kind === 'component' ? by : by?.component;
}

function ownerOf({ node, evidence }: Found, at: Moment): TraceNode | undefined {
  return takerOf(evidence) ?? (node && componentOf(node, at));
}

/** The same for each instance, and for each row's property of one name. */
function declarationOf(node: TraceNode, at: Moment): string {
  const { root, keys } = pathOf(node, at);
  return [
    root.site ? root.site.id : `#${root.id}`,
    ...keys.filter((key) => !/^\d+$/.test(key)),
  ].join();
}

function usesCopy({ trace, code }: Subject, copy: Site, exports: Exports): boolean {
  const users = [
    ...factSites(trace, copy, 'reaches'),
    ...exports.sitesWith(
      'draws-on',
      exports.namesOfCopy(copy, copy.module.file.endsWith('.svelte')),
    ),
  ];
  return users.some((site) => code.has(site));
}
