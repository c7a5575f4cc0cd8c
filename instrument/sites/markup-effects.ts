import { isFunction, ownNodes, type Call, type Node } from '../syntax.ts';
import { functionArguments, runtimeName, shorten } from './compiled.ts';
import type { Span } from './markup.ts';
import { endOf, sourceOf, textOf, type Found, type Place } from './place.ts';
import type { Site } from './site-table.ts';

const SETTER_DIRECTIVES = new Map<string | undefined, RegExp>([
  ['set_class', /^class:[^=]+$/],
  ['set_style', /^style:[^=]+$/],
]);

export function markupEffect(call: Call, role: string, place: Place): Found | undefined {
  const { locator } = place;
  const scope = { ...place.scope, role };
  const functions = functionArguments(call);
  const thunks = thunksOf(call);
  const wanted = role === 'dynamic' ? 'tag' : role;
  const merged = role === 'template' || role === 'spread';
  const known =
    metaSpan(role === 'element' ? call : place.path.at(-2), wanted, place) ??
    unnamedSpan(call, role, place);
  const named = known
    ? [known]
    : locator
        .spans(role === 'binding' ? call.arguments.slice(1) : [...functions, ...thunks])
        .filter((span) => merged || span.role === wanted)
        .slice(0, merged ? undefined : 1);

  let spans = named;
  if (merged) spans = mergedSpans(named, call, role, { ...place, scope });
  else if (named.length === 0 && role !== 'binding') spans = locator.onlySpan(wanted, scope);
  const [first] = spans;
  const start = first?.start ?? locator.names(call)[0];
  if (start === undefined) return undefined;
  const written = spans.map(
    (span) => sourceOf(span, place) + (wanted === 'tag' || wanted === 'boundary' ? '>' : ''),
  );
  const name = first ? shorten(written.join(' '), 160) : textOf(functions[0] ?? call, place);
  const part = (range: Span['expression'], partRole: string, fallback: string): Site => ({
    start: range?.start ?? start,
    role: partRole,
    name: range ? sourceOf(range, place) : fallback,
  });
  const [one, two] = first?.declares ?? [];
  const following = {
    each: [
      part(one, 'item', 'item'),
      part(two, 'index', 'index'),
      part(first?.expression, 'expression', name),
    ],
    await: [part(one, 'awaited', 'value'), part(two, 'awaited', 'error')],
  }[role];
  return {
    site: { start, end: spans.at(-1)?.end, role, name },
    following,
    thunks: thunkSites(thunks, { ...place, scope }),
  };
}

export function tag(call: Call, place: Place): Found | undefined {
  return tagSite(metaSpan(call, 'tag', place), place);
}

/** Older compilers call a component with nothing round it to say where its tag is. */
export function bareTag(
  { callee, arguments: [anchor, props] }: Call,
  place: Place,
): Found | undefined {
  if (callee.type !== 'Identifier' || anchor?.type !== 'Identifier' || !props) return undefined;
  if (!/^(\$\$anchor|node(_\d+)?)$/.test(anchor.name)) return undefined;
  return tagSite(place.locator.tag(callee.name, place.scope), place);
}

function tagSite(span: Span | undefined, place: Place): Found | undefined {
  return span && { site: { start: span.start, role: 'tag', name: `${sourceOf(span, place)}>` } };
}

/** The awaited expression in the head of a block, or in a component's props. */
export function asyncBlock(call: Call, place: Place): Found | undefined {
  const thunks = thunkSites(thunksOf(call), place);
  const start = thunks[0]?.site.start;
  return start === undefined ? undefined : { site: { start, role: 'wait', name: '' }, thunks };
}

/** A derived that the compiler made of an expression. */
export function expression(thunk: Node | undefined, place: Place): Found | undefined {
  if (!thunk) return undefined;
  const { locator } = place;
  const [start] = locator.names(thunk);
  if (start === undefined) return undefined;
  const span = locator.markup?.spanAt(start);
  // The pattern of a `{:then}` is outside its block's head.
  const pattern = (span ? [span] : (locator.markup?.spans ?? []))
    .flatMap(({ declares }) => declares)
    .find((part) => part && part.start <= start && start < part.end);
  const written = pattern ?? span?.expression ?? span;
  const name = written ? sourceOf(written, place) : textOf(thunk, place);
  return { site: { start, end: written?.end ?? endOf(thunk, place), role: 'expression', name } };
}

/** The span at the position that a call gives, unless a preprocessor has moved it. */
function metaSpan(call: Node | undefined, role: string, { locator }: Place): Span | undefined {
  const start = locator.scopes.ownerAt(call);
  return locator.markup?.spans.find((span) => span.start === start && span.role === role);
}

/** For the calls that may hold no name of the span's own to find it by. */
function unnamedSpan(call: Call, role: string, place: Place): Span | undefined {
  const { locator, scope } = place;
  const [element, second] = call.arguments;
  if (!element || !second) return undefined;
  if (role === 'boundary') return locator.boundary(second, scope);
  // The compiler maps the variable of an action's element, and not the name of a bare action.
  const from = role === 'action' ? locator.start(element) : undefined;
  if (from === undefined || call.arguments.length > 2) return undefined;
  const [, name] = /=> (.*?)\?\.\(/.exec(textOf(second, place)) ?? [];
  return locator.markup?.spans.find(
    (span) => span.start > from && span.role === role && sourceOf(span, place) === `use:${name}`,
  );
}

/** The parts of an effect that has several. An item can be mapped to the head of its each block. */
function mergedSpans(named: Span[], call: Call, role: string, place: Place): Span[] {
  const inContent = named.filter((span) => span.role !== 'each');
  if (inContent.length > 0) return inContent;
  if (named.length === 0) return shorthandSpans(call, place);
  const only = place.locator.onlySpan(role, place.scope);
  return only.length > 0 ? only : named;
}

/** The `class:a` and `style:b` that an effect sets. Of these the compiler maps only the element. */
function shorthandSpans(call: Call, place: Place): Span[] {
  const { locator } = place;
  const found = new Set<Span>();
  for (const setter of functionArguments(call).flatMap((fn) => ownNodes(fn))) {
    const directive = SETTER_DIRECTIVES.get(runtimeName(setter));
    const [element] = setter.type === 'CallExpression' ? setter.arguments : [];
    const tagName = directive && element && locator.start(element);
    if (!directive || !tagName) continue;
    for (const span of locator.markup?.spans ?? []) {
      if (span.owners[0] === tagName - 1 && directive.test(sourceOf(span, place))) found.add(span);
    }
  }
  return [...found].sort((a, b) => a.start - b.start);
}

function thunksOf(call: Call): Node[] {
  return call.arguments
    .flatMap((list) => (list.type === 'ArrayExpression' ? list.elements : []))
    .filter((element) => element !== null)
    .filter(isFunction);
}

function thunkSites(thunks: Node[], place: Place): { node: Node; site: Site }[] {
  return thunks.flatMap((node) => {
    const found = expression(node, place);
    return found ? [{ node, site: found.site }] : [];
  });
}
