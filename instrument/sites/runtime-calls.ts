import { isFunction, stringOf, type Call, type Node } from '../syntax.ts';
import { functionArguments, isRuntimeCall, readable, runtimeName, shorten } from './compiled.ts';
import type { Locator, Scope } from './locator.ts';
import type { Span } from './markup.ts';
import type { Site } from './site-table.ts';

/** A site, and how the code is to be edited for it. */
export interface Found {
  site: Site;
  /** Sites that take the next ids, where the hook finds them by counting. */
  following?: Site[];
  /** Functions that Svelte makes into deriveds, each with a site of its own. */
  thunks?: { node: Node; site: Site }[];
  /** `argument` passes the site to Svelte's function, and leaves the cursor where it is. */
  edit?: 'argument' | 'declare' | 'declare-field';
}

export interface Place {
  code: string;
  file: string;
  locator: Locator;
  scope: Scope;
  /** The node's ancestors, outermost first. */
  path: readonly Node[];
}

const WRITES = new Set(
  `set update update_pre mutate store_set store_mutate update_store update_pre_store update_prop
   update_pre_prop assign assign_async assign_and assign_or assign_nullish`.split(/\s+/),
);

const SCRIPT_EFFECTS: Readonly<Record<string, [role: string, name: string]>> = {
  user_effect: ['effect', '$effect'],
  user_pre_effect: ['pre', '$effect.pre'],
  effect_root: ['root', '$effect.root'],
  inspect: ['inspect', '$inspect'],
};

const MARKUP_EFFECTS: Readonly<Record<string, string>> = {
  template_effect: 'template',
  deferred_template_effect: 'template',
  attribute_effect: 'spread',
  if: 'if',
  each: 'each',
  key: 'key',
  await: 'await',
  html: 'html',
  snippet: 'render',
  element: 'element',
  component: 'dynamic',
  boundary: 'boundary',
  attach: 'attachment',
  action: 'action',
  transition: 'transition',
};

/** The role of the part of the markup that a call to Svelte's runtime renders. */
export function markupRole(name: string): string | undefined {
  if (name.startsWith('bind_') && name !== 'bind_prop') return 'binding';
  return Object.hasOwn(MARKUP_EFFECTS, name) ? MARKUP_EFFECTS[name] : undefined;
}

/** The site of a call to Svelte's runtime, for those calls that create or write something. */
export function runtimeSite(call: Call, name: string, place: Place): Found | undefined {
  if (WRITES.has(name)) return write(call, place);
  const role = markupRole(name);
  if (role) return markupEffect(call, role, place);
  const effect = Object.hasOwn(SCRIPT_EFFECTS, name) ? SCRIPT_EFFECTS[name] : undefined;
  if (effect) return scriptEffect(call, ...effect, place);
  switch (name) {
    case 'state':
      return declaration(call, isRaw(call, place) ? 'raw' : 'state', place);
    case 'mutable_source':
    case 'mutable_state':
      return declaration(call, 'legacy', place);
    case 'proxy':
      return declaration(call, 'proxy', place);
    case 'prop':
      return declaration(call, 'prop', place);
    case 'derived':
    case 'derived_safe_equal':
      return declaration(call, 'derived', place) ?? expression(call.arguments[0], place);
    case 'async_derived':
      return declaration(call, 'async', place) ?? expression(call.arguments[0], place);
    case 'async':
      return asyncBlock(call, place);
    case 'legacy_pre_effect':
      return reactiveStatement(call, place);
    case 'store_get':
      return store(call, place);
    case 'trace':
      return trace(call, place);
    case 'init':
      return { site: { start: 0, role: 'lifecycle', name: 'lifecycle callbacks' } };
    case 'push':
      return {
        site: { start: 0, role: 'component', name: componentName(place) },
        edit: 'argument',
      };
    case 'add_svelte_meta':
      return tag(call, place);
    default:
      return undefined;
  }
}

function textOf(node: Node, { code }: Place): string {
  return readable(code.slice(node.start, node.end));
}

function endOf(node: Node, { locator }: Place): number {
  return locator.positions.within(node).reduce((a, b) => Math.max(a, b), 0) + 1;
}

function componentName({ file }: Place): string {
  return file.replace(/^.*\/|\.[^./]*$/g, '');
}

function write(call: Call, place: Place): Found | undefined {
  const { locator, scope } = place;
  const [target] = call.arguments;
  const start = locator.start(call, scope) ?? locator.positions.within(call)[0];
  if (!target || start === undefined) return undefined;
  return { site: { start, role: 'write', name: textOf(target, place) } };
}

/** What a new signal is assigned to, and its label, past the calls that Svelte puts round it. */
function binding(path: readonly Node[]): { target?: Node; label?: string; isField?: boolean } {
  let label: string | undefined;
  for (const node of path.toReversed()) {
    if (node.type === 'VariableDeclarator') return { target: node.id, label };
    if (node.type === 'PropertyDefinition') {
      return { target: node.key, label, isField: !node.static };
    }
    if (node.type === 'AssignmentExpression') {
      const { left } = node;
      if (left.type !== 'MemberExpression') return { target: left, label };
      return { target: left.property, label, isField: left.object.type === 'ThisExpression' };
    }
    if (node.type === 'CallExpression' && isRuntimeCall(node, 'tag', 'tag_proxy')) {
      label = stringOf(node.arguments[1]);
    } else if (!isAwaitWrapper(node)) {
      break;
    }
  }
  return { label };
}

/** A part of `(await $.save(x))()`. */
function isAwaitWrapper(node: Node): boolean {
  return (
    node.type === 'AwaitExpression' ||
    isRuntimeCall(node, 'save', 'track_reactivity_loss') ||
    (node.type === 'CallExpression' && node.callee.type === 'AwaitExpression')
  );
}

function isRaw(call: Call, { locator, path }: Place): boolean {
  const { positions } = locator;
  const from = positions.at(call.start) ?? positions.at(binding(path).target?.start ?? -1);
  if (from === undefined) return false;
  return positions.source.startsWith('$state.raw', positions.source.indexOf('$state', from));
}

function declaration(call: Call, role: string, place: Place): Found | undefined {
  const { positions } = place.locator;
  const { target, label, isField } = binding(place.path);
  if (target?.type !== 'Identifier' && target?.type !== 'PrivateIdentifier') return undefined;
  if (target.name.startsWith('$$') || label?.startsWith('[')) return undefined;
  const declared = positions.at(target.start);
  const isNamed = declared !== undefined || label !== undefined || isField || role === 'async';
  // The compiler's own deriveds have names that stand nowhere in the source.
  if (!isNamed && role === 'derived') return undefined;
  const local = label?.replace(/^[^.]*\./, '') ?? target.name;
  const start = declared ?? search(local, call, place);
  const name = label ?? (isField ? `${className(place.path)}.${target.name}` : target.name);
  const isState = role !== 'derived' && role !== 'async' && role !== 'prop';
  return {
    site: { start, end: isState ? undefined : endOf(call, place), role, name },
    edit: isField ? 'declare-field' : isState ? 'declare' : undefined,
  };
}

function className(path: readonly Node[]): string {
  const found = path.findLast(({ type }) => type.startsWith('Class') && type !== 'ClassBody');
  return (found && 'id' in found && found.id?.type === 'Identifier' && found.id.name) || '[class]';
}

/** Finds a declaration that the source map passes over: the last one before its value. */
function search(name: string, call: Call, { locator: { positions } }: Place): number {
  const [value] = positions.within(call);
  const assigned = positions
    .occurrences(name, 0, value)
    .filter((at) =>
      /^\s*(=[^=]|[:!?,}\]])/.test(positions.source.slice(at + name.length, at + 99)),
    );
  const reactive = assigned.find((at) => /\$:[^\n]*$/.test(positions.source.slice(0, at)));
  return (value === undefined ? (reactive ?? assigned[0]) : assigned.at(-1)) ?? value ?? 0;
}

/** A derived that the compiler made of an expression. */
function expression(thunk: Node | undefined, place: Place): Found | undefined {
  if (!thunk) return undefined;
  const { locator, scope } = place;
  const [start] = locator.names(thunk, scope);
  if (start === undefined) return undefined;
  const span = locator.markup?.spanAt(start);
  const written = span?.expression ?? span;
  const name = written ? sourceOf(written, place) : textOf(thunk, place);
  return { site: { start, end: written?.end ?? endOf(thunk, place), role: 'expression', name } };
}

function sourceOf({ start, end }: { start: number; end: number }, { locator }: Place): string {
  return shorten(locator.positions.source.slice(start, end));
}

function scriptEffect(call: Call, role: string, rune: string, place: Place): Found {
  const { positions } = place.locator;
  const [fn] = call.arguments;
  const inside = positions.within(call)[0] ?? positions.before(call.start);
  const start = positions.at(call.start) ?? Math.max(0, positions.source.lastIndexOf(rune, inside));
  const isInline = role !== 'inspect' && isFunction(fn);
  const argument = fn && !isInline ? textOf(fn, place).replace(/^\[(.*)\]$/, '$1') : undefined;
  const name = argument === undefined ? rune : `${rune}(${argument})`;
  return { site: { start, end: endOf(call, place), role, name } };
}

function reactiveStatement(call: Call, place: Place): Found | undefined {
  const { positions } = place.locator;
  const body = call.arguments[1];
  const [inside] = body ? positions.within(body) : [];
  if (!body || inside === undefined) return undefined;
  const start = Math.max(0, positions.source.lastIndexOf('$:', inside));
  const name = shorten(positions.source.slice(start, start + 200).split('\n')[0] ?? '');
  return { site: { start, end: endOf(body, place), role: 'reactive', name } };
}

function store(call: Call, { locator: { positions, markup } }: Place): Found | undefined {
  const name = stringOf(call.arguments[1]);
  if (name === undefined) return undefined;
  const mentions = (markup?.scripts ?? []).flatMap(({ start, end }) =>
    positions.occurrences(name.slice(1), start, end),
  );
  const isDeclaration = (at: number): boolean =>
    /\b(import|const|let|var)\b[^=;]*$/.test(positions.source.slice(Math.max(0, at - 300), at));
  const start = mentions.find(isDeclaration) ?? mentions[0] ?? 0;
  return { site: { start, role: 'store', name }, edit: 'argument' };
}

function trace(call: Call, place: Place): Found {
  const { positions } = place.locator;
  const [label] = call.arguments;
  const from = positions.before(call.start);
  const found = positions.source.indexOf('$inspect.trace', from);
  const name = (isFunction(label) && stringOf(label.body)) || '$inspect.trace';
  return { site: { start: found < 0 ? from : found, role: 'trace', name } };
}

/** The span at the position that `add_svelte_meta` gives, unless a preprocessor has moved it. */
function metaSpan(meta: Node | undefined, role: string, { locator }: Place): Span | undefined {
  if (meta?.type !== 'CallExpression' || runtimeName(meta) !== 'add_svelte_meta') return undefined;
  const [line, column] = meta.arguments.slice(3).map((n) => (n.type === 'Literal' ? n.value : -1));
  const start = locator.positions.lines.offset(Number(line), Number(column) + 1);
  return locator.markup?.spans.find((span) => span.start === start && span.role === role);
}

function tag(call: Call, place: Place): Found | undefined {
  const span = metaSpan(call, 'tag', place);
  return span && { site: { start: span.start, role: 'tag', name: `${sourceOf(span, place)}>` } };
}

function markupEffect(call: Call, role: string, place: Place): Found | undefined {
  const { locator } = place;
  const scope = { ...place.scope, role };
  const functions = functionArguments(call);
  const thunks = thunksOf(call);
  const wanted = role === 'dynamic' ? 'tag' : role;
  const merged = role === 'template' || role === 'spread';
  const known = metaSpan(place.path.at(-2), wanted, place);
  const spans = known
    ? [known]
    : locator
        .spans([...functions, ...thunks], scope)
        .filter((span) => merged || span.role === wanted)
        .slice(0, merged ? undefined : 1);

  const [first] = spans;
  const start = first?.start ?? locator.names(call, scope)[0];
  if (start === undefined) return undefined;
  const written = spans.map((span) => sourceOf(span, place) + (wanted === 'tag' ? '>' : ''));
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

/** The awaited expression in the head of a block, or in a component's props. */
function asyncBlock(call: Call, place: Place): Found | undefined {
  const thunks = thunkSites(thunksOf(call), place);
  const start = thunks[0]?.site.start;
  return start === undefined ? undefined : { site: { start, role: 'wait', name: '' }, thunks };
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
