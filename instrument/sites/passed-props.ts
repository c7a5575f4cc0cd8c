import type { ObjectExpression, Property } from 'estree';
import { BOUND, PASSES, SPREAD } from '../../shared/format/prop-marks.ts';
import { componentTags, type ComponentTag } from '../syntax/component-tags.ts';
import { isInert, runtimeName } from '../syntax/compiled-svelte.ts';
import { children, type Call, type Node } from '../syntax/nodes.ts';
import type { ModuleSites } from './index.ts';
import { addReceivedProps } from './received-props.ts';

const ANCHOR = /^(\$\$anchor|node(_\d+)?)$/;
/** What the compiler passes for its own use. */
const OWN_KEYS = new Set(['$$slots', '$$events', '$$legacy']);
/** What a tag may have that gives no prop. */
const NO_PROP = /^(--|(bind:this|children|slot)$)/;
/** Takes the place of the hook's `Tag` where there is no hook. */
const STAND_IN = '{ passes: (a) => a, part: (_, b) => b, reads() {}, gave: (_, __, c) => c }';

/** An attribute or a spread, and the expression that Svelte evaluates at each read of it. */
interface Part {
  name: string;
  expression?: Node;
  /** That expression, or else the value that it is given once. */
  value?: Node;
}

/** An attribute or a spread that has been given its site. */
export interface PassedProp {
  site: number;
  /** Its offset in the source, if that is known. */
  start: number | undefined;
  value: Node | undefined;
  /** False for a snippet or the tag's content. */
  isAttribute: boolean;
}

/** One of the objects that a tag's props are made of. */
interface Layer {
  node: Node;
  parts: Part[];
}

/**
 * Gives each attribute and spread of a component's tag a site, and has the hook told what it gives.
 * `get size() { return x; }` becomes `get size() { return tag.gave(1, tag.reads(), x); }`.
 */
export function addPropSites(found: ModuleSites): PassedProp[][] {
  const { markup } = found.locator;
  if (!markup) return [];
  const passed: PassedProp[][] = [];
  const tags = componentTags(markup.nodes);
  const path: Node[] = [];
  const visit = (node: Node): void => {
    if (isInert(node)) return;
    if (node.type === 'CallExpression') passed.push(addTag(node, path, tags, found));
    path.push(node);
    for (const child of children(node)) visit(child);
    path.pop();
  };
  // Code round one node nests in the order of adding, and a getter may be just a read of a prop.
  addReceivedProps(found);
  visit(found.parsed.program);
  return passed;
}

function addTag(call: Call, path: Node[], tags: ComponentTag[], found: ModuleSites): PassedProp[] {
  const { table, added } = found;
  const props = propsArgument(call, found);
  const block = props && path.findLast(({ type }) => type === 'BlockStatement');
  if (!props || !block) return [];
  const objects = props.type === 'CallExpression' ? props.arguments : [props];
  const layers = objects.map((node) => layerOf(node, found));
  const parts = layers.flatMap((layer) => layer.parts);
  const written = tagOf(call, path, parts, tags, found);
  const head = table.add({ start: 0, ...written?.opening, role: PASSES, name: '' });
  const spreads = written?.spreads.length === countSpreads(parts) ? [...written.spreads] : [];
  const passed = parts.map(({ name, value }) => {
    const range = name === SPREAD ? spreads.shift() : written?.attributes.get(name);
    // A site with no end has no position of its own.
    const site = table.add({ start: written?.opening.start ?? 0, ...range, role: PASSES, name });
    if (value) found.expressions.set(value, site);
    const isAttribute = !!written && !!range && range.start < written.head;
    return { site, start: range?.start, value, isAttribute };
  });

  // Each run of the block makes one instance, so its getters can share this variable.
  const tag = `__rs_tag${head}`;
  const top = block.start + 1;
  added.wrap({ type: 'EmptyStatement', start: top, end: top }, ` let ${tag};`, '');
  let index = 1;
  for (const layer of layers) {
    const first = index;
    for (const { expression } of layer.parts) {
      if (expression) added.wrap(expression, ` ${tag}.gave(${index}, ${tag}.reads(), (`, '))');
      index++;
    }
    const isTold = layer.parts[0]?.name === SPREAD && layer.parts[0].expression;
    if (!isTold && layer.parts.length > 0) added.wrap(layer.node, `${tag}.part(${first}, `, ')');
  }
  const make = `(__rs_cursor ?? __rs_start()).told?.tag?.(__rs_base + ${head}, ${parts.length})`;
  added.wrap(props, `(${tag} = ${make} ?? ${STAND_IN}).passes(`, ')');
  return passed;
}

/** The props of a call that a tag compiles to. */
function propsArgument(call: Call, { locator: { positions } }: ModuleSites): Node | undefined {
  const [first, props, more] = call.arguments;
  if (!first || !props || more || runtimeName(call)) return undefined;
  if (props.type !== 'ObjectExpression' && runtimeName(props) !== 'spread_props') return undefined;
  // With custom properties, the anchor is `node.lastChild`.
  const anchor = first.type === 'MemberExpression' ? first.object : first;
  if (anchor.type !== 'Identifier' || !ANCHOR.test(anchor.name)) return undefined;
  const isUsers = positions.ofName(anchor.start, anchor.name) !== undefined;
  return isUsers ? undefined : props;
}

function layerOf(node: Node, { locator: { positions } }: ModuleSites): Layer {
  if (node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement') {
    return { node, parts: [{ name: SPREAD, expression: node.body }] };
  }
  const origin = positions.at(node.start);
  const isUsers = origin !== undefined && /\.{3}[\s(]*$/.test(positions.source.slice(0, origin));
  const isCompilers = node.type === 'ObjectExpression' && !isUsers && !hasSpread(node);
  return { node, parts: isCompilers ? attributesIn(node) : [{ name: SPREAD }] };
}

function hasSpread({ properties }: ObjectExpression): boolean {
  return properties.some(({ type }) => type === 'SpreadElement');
}

function attributesIn(object: ObjectExpression): Part[] {
  const properties = object.properties.filter((property) => property.type === 'Property');
  const bound = new Set(properties.filter(({ kind }) => kind === 'set').map(keyOf));
  return properties.flatMap((property) => {
    const key = keyOf(property);
    if (key === undefined || property.kind === 'set' || OWN_KEYS.has(key)) return [];
    const expression = resultOf(property);
    const name = bound.has(key) ? BOUND + key : key;
    return { name, expression, value: expression ?? property.value };
  });
}

function keyOf({ key, computed }: Property): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

function resultOf({ kind, value }: Property): Node | undefined {
  const last = kind === 'get' && value.type === 'FunctionExpression' && value.body.body.at(-1);
  return (last && last.type === 'ReturnStatement' && last.argument) || undefined;
}

function countSpreads(parts: Part[]): number {
  return parts.filter(({ name }) => name === SPREAD).length;
}

/** The tag that a call was compiled from. Where the code does not say, only one may fit. */
function tagOf(
  call: Call,
  path: Node[],
  parts: Part[],
  tags: ComponentTag[],
  { sites, table, locator }: ModuleSites,
): ComponentTag | undefined {
  const names = parts.map(({ name }) => name).filter((name) => name !== SPREAD);
  const fitting = tags.filter(
    ({ attributes, spreads }) =>
      spreads.length >= countSpreads(parts) &&
      names.every((name) => attributes.has(name)) &&
      [...attributes.keys()].every((name) => names.includes(name) || NO_PROP.test(name)),
  );
  // A tag's site is on the call, or on what `add_svelte_meta` or a dynamic tag puts round it.
  const block = path.findLastIndex(
    (node, i) => node.type === 'BlockStatement' && runtimeName(path[i - 2]) !== 'component',
  );
  const around = [call, ...path.slice(block + 1)];
  const stated = around.map((node) => locator.parts.ownerAt(node));
  const sure = tags.find(({ opening }) => stated.includes(opening.start));
  if (sure) return sure;

  const origins = locator.names(call);
  const mapped = fitting.filter(({ opening, head }) =>
    origins.some((origin) => opening.start <= origin && origin < head),
  );
  const possible = mapped.length > 0 ? mapped : fitting;
  if (possible.length === 1) return possible[0];
  const starts = around.flatMap((node) => {
    const [line = 0, column = 0, role] = table.records[sites.get(node) ?? -1] ?? [];
    return role === 'tag' || role === 'dynamic' ? locator.positions.lines.offset(line, column) : [];
  });
  return possible.find(({ opening }) => starts.includes(opening.start));
}
