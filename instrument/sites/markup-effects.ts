import { functionArguments, runtimeName, shorten } from '../syntax/compiled-svelte.ts';
import type { Span } from '../syntax/markup.ts';
import { isFunction, ownNodes, type Call, type Node } from '../syntax/nodes.ts';
import { endOf, sourceOf, textOf, type FoundSite, type NodeContext } from './node-context.ts';
import type { Site } from './site-table.ts';

const SETTER_DIRECTIVES = new Map<string | undefined, RegExp>([
  ['set_class', /^class:[^=]+$/],
  ['set_style', /^style:[^=]+$/],
]);

export function markupEffect(
  call: Call,
  role: string,
  context: NodeContext,
): FoundSite | undefined {
  const { locator } = context;
  const nesting = { ...context.nesting, role };
  const functions = functionArguments(call);
  const thunks = thunksOf(call);
  const wanted = role === 'dynamic' ? 'tag' : role;
  const merged = role === 'template' || role === 'spread';
  const known =
    metaSpan(role === 'element' ? call : context.path.at(-2), wanted, context) ??
    unnamedSpan(call, role, context);
  const named = known
    ? [known]
    : locator
        .spans(role === 'binding' ? call.arguments.slice(1) : [...functions, ...thunks])
        .filter((span) => merged || span.role === wanted)
        .slice(0, merged ? undefined : 1);

  let spans = named;
  if (merged) spans = mergedSpans(named, call, role, { ...context, nesting });
  else if (named.length === 0 && role !== 'binding')
    spans = locator.parts.onlySpan(wanted, nesting);
  const [first] = spans;
  const start = first?.start ?? locator.names(call)[0];
  if (start === undefined) return undefined;
  const written = spans.map(
    (span) => sourceOf(span, context) + (wanted === 'tag' || wanted === 'boundary' ? '>' : ''),
  );
  const name = first ? shorten(written.join(' '), 160) : textOf(functions[0] ?? call, context);
  const part = (range: Span['expression'], partRole: string, fallback: string): Site => ({
    start: range?.start ?? start,
    role: partRole,
    name: range ? sourceOf(range, context) : fallback,
    quotes: range && [range],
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
    site: { start, end: spans.at(-1)?.end, role, name, quotes: spans },
    following,
    thunks: thunkSites(thunks, { ...context, nesting }),
  };
}

export function tag(call: Call, context: NodeContext): FoundSite | undefined {
  return tagSite(metaSpan(call, 'tag', context), context);
}

/** Older compilers call a component with nothing round it to say where its tag is. */
export function bareTag(
  { callee, arguments: [anchor, props] }: Call,
  context: NodeContext,
): FoundSite | undefined {
  if (callee.type !== 'Identifier' || anchor?.type !== 'Identifier' || !props) return undefined;
  if (!/^(\$\$anchor|node(_\d+)?)$/.test(anchor.name)) return undefined;
  return tagSite(context.locator.parts.claimTag(callee.name, context.nesting), context);
}

function tagSite(span: Span | undefined, context: NodeContext): FoundSite | undefined {
  return span && { site: { start: span.start, role: 'tag', name: `${sourceOf(span, context)}>` } };
}

/** The awaited expression in the head of a block, or in a component's props. */
export function asyncBlock(call: Call, context: NodeContext): FoundSite | undefined {
  const thunks = thunkSites(thunksOf(call), context);
  const start = thunks[0]?.site.start;
  return start === undefined ? undefined : { site: { start, role: 'wait', name: '' }, thunks };
}

/** A derived that the compiler made of an expression. */
export function expression(thunk: Node | undefined, context: NodeContext): FoundSite | undefined {
  if (!thunk) return undefined;
  const { locator } = context;
  const [start] = locator.names(thunk);
  if (start === undefined) return undefined;
  const span = locator.markup?.spanAt(start);
  // The pattern of a `{:then}` is outside its block's head.
  const pattern = (span ? [span] : (locator.markup?.spans ?? []))
    .flatMap(({ declares }) => declares)
    .find((part) => part && part.start <= start && start < part.end);
  const written = pattern ?? span?.expression ?? span;
  const name = written ? sourceOf(written, context) : textOf(thunk, context);
  const end = written?.end ?? endOf(thunk, context);
  return { site: { start, end, role: 'expression', name, quotes: written && [written] } };
}

/** The span at the position that a call gives, unless a preprocessor has moved it. */
function metaSpan(
  call: Node | undefined,
  role: string,
  { locator }: NodeContext,
): Span | undefined {
  const start = locator.parts.ownerAt(call);
  return locator.markup?.spans.find((span) => span.start === start && span.role === role);
}

/** For the calls that may hold no name of the span's own to find it by. */
function unnamedSpan(call: Call, role: string, context: NodeContext): Span | undefined {
  const { locator, nesting } = context;
  const [element, second] = call.arguments;
  if (!element || !second) return undefined;
  if (role === 'boundary') return locator.parts.claimBoundary(locator.spans([second])[0], nesting);
  // Older compilers do not map the name in the tag of a component that can change.
  if (role === 'dynamic') return locator.parts.claimTag(textOf(second, context), nesting);
  // The compiler maps the variable of an action's element, and not the name of a bare action.
  const from = role === 'action' ? locator.start(element) : undefined;
  if (from === undefined || call.arguments.length > 2) return undefined;
  const [, name] = /=> (.*?)\?\.\(/.exec(textOf(second, context)) ?? [];
  return locator.markup?.spans.find(
    (span) => span.start > from && span.role === role && sourceOf(span, context) === `use:${name}`,
  );
}

/** The parts of an effect that has several. An item can be mapped to the head of its each block. */
function mergedSpans(named: Span[], call: Call, role: string, context: NodeContext): Span[] {
  const inContent = named.filter((span) => span.role !== 'each');
  if (inContent.length > 0) return inContent;
  if (named.length === 0) return shorthandSpans(call, context);
  const only = context.locator.parts.onlySpan(role, context.nesting);
  return only.length > 0 ? only : named;
}

/** The `class:a` and `style:b` that an effect sets. Of these the compiler maps only the element. */
function shorthandSpans(call: Call, context: NodeContext): Span[] {
  const { locator } = context;
  const found = new Set<Span>();
  for (const setter of functionArguments(call).flatMap((fn) => ownNodes(fn))) {
    const directive = SETTER_DIRECTIVES.get(runtimeName(setter));
    const [element] = setter.type === 'CallExpression' ? setter.arguments : [];
    const tagName = directive && element && locator.start(element);
    if (!directive || !tagName) continue;
    for (const span of locator.markup?.spans ?? []) {
      if (span.owners[0] === tagName - 1 && directive.test(sourceOf(span, context)))
        found.add(span);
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

function thunkSites(thunks: Node[], context: NodeContext): { node: Node; site: Site }[] {
  return thunks.flatMap((node) => {
    const found = expression(node, context);
    return found ? [{ node, site: found.site }] : [];
  });
}
