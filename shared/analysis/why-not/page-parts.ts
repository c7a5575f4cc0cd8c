import type { Trace } from '../../model/trace.ts';
import type { Read, Site, TraceNode } from '../../model/types.ts';
import { factTexts } from '../facts.ts';
import { scoped } from './references.ts';

// `data`, `form`, `params` and `page` are plain objects, so a read of a part is recorded as one of
// the whole. The facts say which part it is.

/** A part of `page` or of a prop that SvelteKit gives, as some code reads it. */
export interface PagePart {
  /** Like `data.user`. */
  name: string;
  /** The site that reads it. */
  site: Site;
  /** In a pattern, the variable that is given it. */
  variable: string | undefined;
  source: 'props' | 'page' | '$page';
  /** SvelteKit's signal that has it, and the way to it from there. */
  signal: TraceNode;
  keys: string[];
  /** It goes on by a key that is computed. */
  isInexact: boolean;
  /** The one search parameter that is read. */
  parameter: string | undefined;
  /** For a layout's `data`, which has only some of `page.data`. */
  layout: TraceNode | undefined;
}

const PROPS = new Map([
  ['data', 'page.data'],
  ['params', 'page.params'],
  ['form', 'page.form'],
]);
const MAX_TAGS = 50;

/** Whether a node is the signal behind a field of `page`, or behind a prop that SvelteKit gives. */
export function isPageSignal({ kit, name }: TraceNode): boolean {
  return kit !== undefined && /^(data|form|page)(\.|$)/.test(name);
}

/** The parts that a read took. None if the code does not say. */
export function pagePartsOf(
  trace: Trace,
  { site: inner, origin, by }: Pick<Read, 'site' | 'origin' | 'by'>,
): PagePart[] {
  const site = inner?.module.library ? origin : inner;
  if (!site || !trace.code.hasKit) return [];
  const component = by?.kind === 'component' ? by : by?.component;
  return chainsAt(site).flatMap(([variable, chain]) => {
    const part = resolve(trace, chain, site, scoped(site, component).instance);
    return part
      ? { ...part, site, variable: variable || undefined, parameter: parameterAt(site) }
      : [];
  });
}

function chainsAt(site: Site | undefined): [label: string, chain: string[]][] {
  return factTexts(site, 'chain').map((text) => {
    const [label = '', chain = ''] = text.split('=');
    return [label, chain.split('.')];
  });
}

function parameterAt(site: Site): string | undefined {
  // An export without source has `…` in its place.
  return /^"([^"\\…]*)"$/.exec(factTexts(site, 'search-param')[0] ?? '')?.[1];
}

/** Follows a prop through the tags that handed it on, to a page or a layout. */
function resolve(trace: Trace, start: string[], site: Site, instance: TraceNode | undefined) {
  let [chain, owner, { module }] = [start, instance, site];
  for (let left = MAX_TAGS; chain[0] === 'props' && left > 0; left--) {
    if (owner?.site?.module !== module) return undefined;
    const tag = owner.origin;
    if (module.route !== undefined && (!tag || tag.module.kit)) break;
    const given = new Map(chainsAt(tag));
    const [, prop = '', ...keys] = chain;
    const [own, spread] = [given.get(prop), given.get('')];
    if (!tag || !(own ?? spread)) return undefined;
    chain = own ? [...own, ...keys] : [...(spread ?? []), prop, ...keys];
    [owner, module] = [scoped(tag, owner.component).instance, tag.module];
  }
  const [root, field = '', ...rest] = chain;
  const source = (['props', 'page', '$page'] as const).find((one) => one === root);
  const signal = kitSignal(trace, source === 'props' ? PROPS.get(field) : `page.${field}`);
  if (!source || !signal) return undefined;
  const cut = rest.indexOf('?');
  const keys = cut < 0 ? rest : rest.slice(0, cut);
  const head = source === 'props' ? field : `${source}.${field}`;
  const isLayout =
    source === 'props' && field === 'data' && /\/\+layout[^/]*$/.test(module.route ?? '');
  return {
    name: head + keys.map((key) => (/^\d/.test(key) ? `[${key}]` : `.${key}`)).join(''),
    source,
    signal,
    keys,
    isInexact: cut >= 0,
    layout: isLayout ? owner : undefined,
  };
}

const signals = new WeakMap<Trace, Map<string, TraceNode>>();

/** The signal that users know by a name like `page.url`. */
function kitSignal(trace: Trace, name: string | undefined): TraceNode | undefined {
  if (name === undefined) return undefined;
  const known = signals.get(trace) ?? new Map<string, TraceNode>();
  const found =
    known.get(name) ??
    trace.created.find(
      (node) => node.kit === 'shown' && node.kind === 'state' && node.name === name,
    );
  if (found) signals.set(trace, known.set(name, found));
  return found;
}
