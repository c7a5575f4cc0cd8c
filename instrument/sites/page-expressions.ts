import { directiveOf, TOLD } from '../../shared/protocol/page-changes.ts';
import { directivesIn, memosOf, settingsOf } from '../syntax/compiled-setters.ts';
import type { Setting, SetValue } from '../syntax/compiled-setters.ts';
import { isInert, isRuntimeCall, shorten } from '../syntax/compiled-svelte.ts';
import type { Span } from '../syntax/markup.ts';
import { children, isFunction, ownNodes, type Call, type Node } from '../syntax/nodes.ts';
import { valueOf } from '../syntax/variables.ts';
import type { ModuleSites } from './index.ts';
import type { Range } from './insertions.ts';
import type { Nesting } from './markup-parts.ts';

const TEMPLATES = ['template_effect', 'deferred_template_effect', 'attribute_effect'];

/**
 * Svelte merges neighbouring markup into one effect. This gives each expression in it a site, and
 * has the hook told which element each statement sets and what each expression gave.
 */
export function addPageSites(found: ModuleSites): void {
  const { markup, parts } = found.locator;
  if (!markup) return;
  const path: Node[] = [];
  const visit = (node: Node, nesting: Nesting): void => {
    if (node.type === 'Identifier' || node.type === 'Literal' || isInert(node)) return;
    if (node.type === 'CallExpression' && isRuntimeCall(node, ...TEMPLATES)) {
      return new Template(found, node, nesting).addSites();
    }
    const inner = parts.inside(node, nesting, path);
    path.push(node);
    for (const child of children(node)) visit(child, inner);
    path.pop();
  };
  visit(found.parsed.program, {});
}

class Template {
  readonly #found: ModuleSites;
  readonly #effect: Call;
  readonly #nesting: Nesting;
  readonly #settings: Setting[];
  readonly #memos: ReturnType<typeof memosOf>;

  constructor(found: ModuleSites, effect: Call, nesting: Nesting) {
    this.#nesting = nesting;
    this.#found = found;
    this.#effect = effect;
    this.#settings = settingsOf(effect);
    this.#memos = memosOf(effect);
  }

  addSites(): void {
    const { added, parsed } = this.#found;
    for (const setting of this.#settings) {
      const { node, setter, target, property } = setting;
      const [site] = setting.values.flatMap((value) => this.#addValue(value, setting));
      if (site === undefined) continue;
      if (setter === 'property' || setter === 'custom') {
        added.tellBefore(node, site, TOLD.names, JSON.stringify(property ?? ''));
      }
      added.tellBefore(node, site, TOLD.sets(setter), parsed.code.slice(target.start, target.end));
    }
  }

  /** Returns the sites of its expressions. */
  #addValue(value: SetValue, setting: Setting, isInMemo = false): number[] {
    const { added, parsed } = this.#found;
    const { node, name, form } = value;
    if (node.type === 'Literal' || isFunction(node) || node.type === 'ClassExpression') return [];
    if (setting.setter === 'spread' && form === 'plain' && name?.startsWith('on')) {
      if (node.type !== 'Identifier') added.tell(node, 0, TOLD.handles);
      return [];
    }
    for (const member of this.#membersOf(value)) this.#addValue(member, setting, true);
    const isText = node.type === 'TemplateLiteral';
    const parts = isText && form !== 'class' && form !== 'spread' ? node.expressions : [node];
    const sites = parts.map((part) => {
      const site = this.#addSite(part, value, setting);
      this.#found.expressions.set(part, site);
      // These two do early what Svelte's code does next, so that their reads are the expression's.
      if (part !== node) added.wrap(part, '`${', '}`');
      if (form === 'spread') added.wrap(part, '{ ...(', ') }');
      added.tell(part, site, form === 'class' && !value.isGroup ? TOLD.toggles : TOLD.shows);
      const memo = this.#memoIn(part);
      if (memo) added.tellBefore(part, site, TOLD.takes, String(memo.index));
      if (setting.setter === 'spread' && form !== 'spread' && !isInMemo) {
        const attribute = form === 'plain' ? (name ?? '') : directiveOf(form);
        added.tellBefore(part, site, TOLD.names, JSON.stringify(attribute));
      }
      return site;
    });
    if (value.isShorthand) added.wrap(node, `${parsed.code.slice(node.start, node.end)}: `, '');
    return sites;
  }

  /** An element's directives can be worked out together, in one derived. */
  #membersOf({ node, form, isGroup }: SetValue): SetValue[] {
    const thunk = isGroup && this.#memoIn(node)?.thunk;
    if (!isFunction(thunk) || thunk.async || (form !== 'class' && form !== 'style')) return [];
    return directivesIn(thunk.body, form).filter((member) => !member.isGroup);
  }

  #memoIn(part: Node): { index: number; thunk: Node | undefined } | undefined {
    if (this.#memos.size === 0) return undefined;
    const names = ownNodes(part).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
    return this.#memos.get(names.find((name) => this.#memos.has(name)) ?? '');
  }

  /** An expression that cannot be found in the source gets a site with no name. */
  #addSite(part: Node, value: SetValue, setting: Setting): number {
    const { table, locator } = this.#found;
    const range = this.#locate(part, value, setting);
    const name = range ? shorten(locator.positions.source.slice(range.start, range.end)) : '';
    const quotes = range && [range];
    return table.add({ start: range?.start ?? 0, end: range?.end, role: 'shows', name, quotes });
  }

  #locate(part: Node, value: SetValue, setting: Setting): Range | undefined {
    const { locator } = this.#found;
    const code = this.#memoIn(part)?.thunk ?? part;
    const attribute = this.#attribute(value, setting);
    if (attribute && (attribute.tags?.length ?? 0) < 2) return attribute;
    for (const offsets of this.#origins(code)) {
      for (const offset of offsets) {
        const span = locator.markup?.spanAt(offset);
        if (!span || (attribute && span !== attribute)) continue;
        if (span.role !== 'template' && span.role !== 'spread') continue;
        const tags = span.tags && span.tags.length > 1 ? span.tags : [];
        return tags.find(({ start, end }) => start <= offset && offset < end) ?? span;
      }
    }
    return attribute ?? this.#shorthand(value) ?? this.#onlySpan();
  }

  /** Places in the source that code may have come from, the surest first. */
  *#origins(code: Node): Generator<number[]> {
    const { locator, parsed } = this.#found;
    yield locator.names(code);
    yield locator.positions.within(code);
    // Older releases declare their deriveds before the effect.
    for (const node of ownNodes(code)) {
      const variable = node.type === 'Identifier' ? parsed.variables.of(node) : undefined;
      const declared = variable && valueOf(variable);
      const isAdded = declared && locator.positions.at(node.start) === undefined;
      if (isAdded && isRuntimeCall(declared, 'derived', 'derived_safe_equal')) {
        yield locator.names(declared);
      }
    }
  }

  /** By its name, as the compiler maps an element's variable but not a shorthand like `class:on`. */
  #attribute(value: SetValue, { target, values }: Setting): Span | undefined {
    const { locator } = this.#found;
    const isSpread = value.form === 'spread';
    const tagName = isSpread || value.name !== undefined ? locator.start(target) : undefined;
    if (tagName === undefined) return undefined;
    const spans = locator.markup?.spans.filter(({ owners }) => owners[0] === tagName - 1) ?? [];
    if (!isSpread) return spans.find((span) => this.#isFor(span, value));
    const index = values.filter(({ form }) => form === 'spread').indexOf(value);
    return spans.filter(({ role }) => role === 'spread')[index];
  }

  #isFor({ start, key, role }: Span, { name, form }: SetValue): boolean {
    if (role !== 'template' || key === undefined || key !== name?.toLowerCase()) return false;
    const head = this.#found.locator.positions.source.slice(start, start + 'class:'.length);
    return (/^(class|style):/.exec(head)?.[1] ?? 'plain') === form;
  }

  /** Older compilers map no element either. Shorthands of one name come in the source's order. */
  #shorthand(value: SetValue): Span | undefined {
    const { locator } = this.#found;
    const spans = locator.parts
      .spans(this.#nesting)
      .filter((span) => this.#isFor(span, value))
      .filter(({ start, end }) => !locator.positions.source.slice(start, end).includes('='));
    const isMapped = ({ node }: SetValue): boolean =>
      locator.spans([node]).some(({ role }) => role === 'template');
    const alike = this.#settings
      .flatMap(({ values }) => values.flatMap((one) => [one, ...this.#membersOf(one)]))
      .filter(
        (other) => other.name === value.name && other.form === value.form && !isMapped(other),
      );
    const index = alike.findIndex(({ node }) => node === value.node);
    return spans.length === alike.length ? spans[index] : undefined;
  }

  /** An effect with one expression is where that is. */
  #onlySpan(): Span | undefined {
    const { locator, sites, table } = this.#found;
    const [line, column] = table.records[sites.get(this.#effect) ?? -1] ?? [];
    const [value, other] = this.#settings.flatMap(({ values }) => values);
    const isMany = value?.node.type === 'TemplateLiteral' && value.node.expressions.length > 1;
    if (other || isMany) return undefined;
    if (line === undefined || column === undefined) {
      return locator.parts.onlySpan('template', this.#nesting)[0];
    }
    const span = locator.markup?.spanAt(locator.positions.lines.offset(line, column));
    return span?.role === 'template' ? span : undefined;
  }
}
