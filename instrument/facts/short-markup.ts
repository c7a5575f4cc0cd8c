import type { AST } from 'svelte/compiler';
import { GAP, LONG_MARKUP, type SiteFact } from '../../shared/format/facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import type { Range } from '../sites/insertions.ts';
import { isFragment } from '../syntax/markup.ts';
import { children, isFunction, isNode, type Node } from '../syntax/nodes.ts';

type Attribute = AST.ElementLike['attributes'][number];
type Part = AST.Fragment['nodes'][number] | Attribute;

/** The characters for the variables of one part, and for all the parts of one site. */
const ROOM_OF_A_PART = 32;
const ROOM = 56;
const BUILT_INS =
  /^(undefined|NaN|Infinity|Math|JSON|Object|Array|Number|String|Boolean|Date|Intl|console)$/;

const HEADS: Readonly<Record<string, string>> = {
  ExpressionTag: '{',
  HtmlTag: '{@html ',
  AttachTag: '{@attach ',
  KeyBlock: '{#key ',
  AwaitBlock: '{#await ',
};

/** Notes a short form of each site that quotes a long piece of markup: the variables in it. */
export function findShortMarkup({ table, locator }: ModuleSites): SiteFact[] {
  let parts: Parts | undefined;
  const facts: SiteFact[] = [];
  for (const [site, ranges] of table.quotes) {
    if ((table.records[site]?.[3].length ?? 0) <= LONG_MARKUP) continue;
    parts ??= new Parts(locator.markup?.nodes ?? [], locator.positions.source);
    const texts = ranges.flatMap((range) => parts?.textAt(range) ?? []);
    if (texts.length > 0) facts.push([site, 'short', fitting(texts, ROOM).join(' ')]);
  }
  return facts;
}

/** The tags, blocks and attributes of a component, and their expressions, by where they start. */
class Parts {
  readonly #source: string;
  readonly #parts = new Map<number, Part>();
  readonly #expressions = new Map<number, Node>();

  constructor(nodes: readonly Part[], source: string) {
    this.#source = source;
    nodes.forEach((node) => this.#add(node));
  }

  textAt({ start, end }: Range): string | undefined {
    const expression = this.#expressions.get(start);
    if (expression?.end === end) return expressionText([expression]);
    const part = this.#parts.get(start);
    return part && this.#textOf(part);
  }

  #add(part: Part): void {
    this.#parts.set(part.start, part);
    for (const expression of expressionsOf(part))
      this.#expressions.set(expression.start, expression);
    const inside = 'attributes' in part ? part.attributes : valuesOf(part);
    for (const child of inside) this.#add(child);
    for (const child of Object.values(part)) {
      if (isFragment(child)) child.nodes.forEach((node) => this.#add(node));
    }
  }

  #textOf(part: Part): string | undefined {
    const expressions = expressionsOf(part);
    const hasText = valuesOf(part).some(({ type }) => type === 'Text');
    const inner = expressionText(expressions, hasText);
    const [first] = expressions;
    switch (part.type) {
      case 'IfBlock':
        return `{${part.elseif ? ':else ' : '#'}if ${inner}}`;
      case 'EachBlock': {
        const item = part.context ? ` as ${chainOf(part.context) ?? GAP}` : '';
        return `{#each ${inner}${item}${part.key ? ` (${chainOf(part.key) ?? GAP})` : ''}}`;
      }
      case 'RenderTag':
        return `{@render ${callText(first) ?? inner}}`;
      case 'SpreadAttribute':
        return `{...${chainOf(first) ?? callText(first) ?? `(${inner})`}}`;
      case 'Attribute':
        if (this.#source[part.start] === '{') return `{${inner}}`;
        return isFunction(first) ? undefined : `${part.name}={${inner}}`;
      default:
        if (!part.type.endsWith('Directive')) return HEADS[part.type]?.concat(inner, '}');
        return this.#directiveText(part, inner);
    }
  }

  #directiveText({ start, end }: Range, inner: string): string {
    const [name = '', value] = this.#source.slice(start, end).split('=', 2);
    return value === undefined ? name : `${name.trim()}={${inner}}`;
  }
}

/** The texts and expressions in the value of an attribute or a `style:`. */
function valuesOf(part: Part): (AST.Text | AST.ExpressionTag)[] {
  if (part.type !== 'Attribute' && part.type !== 'StyleDirective') return [];
  return part.value === true ? [] : [part.value].flat();
}

function expressionsOf(part: Part): Node[] {
  const own = part.type === 'IfBlock' ? part.test : Reflect.get(part, 'expression');
  return isNode(own) ? [own] : valuesOf(part).flatMap(expressionsOf);
}

/** Like `user.name`, or `… a, b` for one that has more to it than a variable. */
function expressionText(expressions: Node[], hasText = false): string {
  const [only, other] = expressions;
  const whole = other || hasText ? undefined : (chainOf(only) ?? plainCallOf(only));
  return whole ?? variablesText(expressions);
}

function variablesText(expressions: Node[]): string {
  const found = { variables: new Set<string>(), functions: new Set<string>() };
  for (const expression of expressions) collect(expression, new Set(), found);
  const { variables, functions } = found;
  const names = fitting([...(variables.size > 0 ? variables : functions)], ROOM_OF_A_PART);
  return names.length > 0 ? `${GAP} ${names.join(', ')}` : GAP;
}

/** Like `row(… item, index)`, where what is called says most. */
function callText(node: Node | undefined): string | undefined {
  const call = node?.type === 'ChainExpression' ? node.expression : node;
  const callee = call?.type === 'CallExpression' ? chainOf(call.callee) : undefined;
  if (!callee || call?.type !== 'CallExpression') return undefined;
  return plainCallOf(call) ?? `${callee}(${variablesText(call.arguments)})`;
}

/** A short call with nothing but variables in it stays as it is. */
function plainCallOf(node: Node | undefined): string | undefined {
  if (node?.type !== 'CallExpression') return undefined;
  const [callee, ...rest] = [node.callee, ...node.arguments].map(chainOf);
  const text = callee && !rest.includes(undefined) ? `${callee}(${rest.join(', ')})` : undefined;
  return text && text.length <= ROOM_OF_A_PART ? text : undefined;
}

/** A variable, and the keys that are spelled out after it. */
function chainOf(node: Node | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'ChainExpression') return chainOf(node.expression);
  if (node?.type !== 'MemberExpression' || node.computed) return undefined;
  const [object, key] = [chainOf(node.object), chainOf(node.property)];
  return object && key && `${object}.${key}`;
}

function collect(
  node: Node,
  locals: ReadonlySet<string>,
  found: { variables: Set<string>; functions: Set<string> },
): void {
  const add = (chain: string, to: Set<string>, text = chain): void => {
    const [root = ''] = chain.split('.');
    if (!locals.has(root) && !BUILT_INS.test(root)) to.add(text);
  };
  const chain = chainOf(node);
  if (chain) return add(chain, found.variables);
  // A handler runs later. Only a callback, as that of `filter`, is a part of the value.
  if (isFunction(node)) return;
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    const { callee } = node;
    if (callee.type === 'Identifier') add(callee.name, found.functions, `${callee.name}()`);
    else collect(callee.type === 'MemberExpression' ? callee.object : callee, locals, found);
    for (const argument of node.arguments) {
      if (!isFunction(argument)) collect(argument, locals, found);
      else if (argument.body.type !== 'BlockStatement') {
        collect(argument.body, new Set([...locals, ...argument.params.flatMap(namesIn)]), found);
      }
    }
    return;
  }
  for (const child of valueParts(node)) collect(child, locals, found);
}

/** Its children, but for keys that are spelled out and for types. */
function valueParts(node: Node): readonly Node[] {
  if (node.type === 'Property' && !node.computed) return [node.value];
  if (node.type === 'MemberExpression' && !node.computed) return [node.object];
  if (!node.type.startsWith('TS')) return children(node);
  const inner: unknown = Reflect.get(node, 'expression');
  return isNode(inner) ? [inner] : [];
}

function namesIn(pattern: Node): string[] {
  return pattern.type === 'Identifier' ? [pattern.name] : valueParts(pattern).flatMap(namesIn);
}

/** The first of some texts that fit, and a gap for the rest. */
function fitting(texts: string[], room: number): string[] {
  let length = 0;
  const shown = texts.filter((text, i) => (length += text.length + 1) <= room || i === 0);
  return shown.length < texts.length ? [...shown, GAP] : shown;
}
