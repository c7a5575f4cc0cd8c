import { isFunction, type Call, type Node } from '../syntax.ts';
import { functionArguments, shorten } from './compiled.ts';
import type { Span } from './markup.ts';
import { endOf, sourceOf, textOf, type Found, type Place } from './place.ts';
import type { Site } from './site-table.ts';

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

  const spans =
    named.length > 0 || merged || role === 'binding' ? named : locator.onlySpan(wanted, scope);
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
  const pattern = span?.declares.find((part) => part && part.start <= start && start < part.end);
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
