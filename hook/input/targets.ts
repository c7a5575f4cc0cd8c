import type { PathPart, Target } from '../../shared/format/input-marks.ts';
import { selectorOf } from '../../shared/format/selectors.ts';
import type { Found, PageTargets } from '../../shared/protocol/page-api.ts';
import { attributeOf, tagName } from '../dom/properties.ts';
import { accessibleName, collapsed, CONTROLS, labelOf, roleOf } from './accessible-names.ts';
import { isAriaHidden, isConnected, isShown, matches, nodesIn } from '../dom/tree.ts';
import { outwards, queryAll } from '../dom/tree.ts';
import { isSecret } from '../dom/secret-fields.ts';
import { masked } from '../values/secret-texts.ts';
import { isInRow, rowOf } from './rows.ts';
import { leafTexts, short, wholeText } from './texts.ts';

// Describing an element and finding it again rest on one list of its equals, so the two agree.

/** Generated ids have digits or odd capitals in them, and differ after a reload or an edit. */
const WORDS = /^[a-zA-Z][a-z]*(?:[-_.]+[a-z]+|[A-Z][a-z]{2,})*$/;
const FIELDS = 'input, textarea, select, [contenteditable]:not([contenteditable=false])';
const ACTIONABLE = `${FIELDS}, label, summary`;

export const pageTargets: PageTargets = { describe, find, controls };

/** The control that an element is a part of, or else the element. */
export function controlOf(element: Element): Element {
  return [...outwards(element)].find(isControl) ?? element;
}

/** `identity` is for an element that may have changed since the user came to it. */
export function describe(element: Element, identity = identityOf(element)): Target {
  const last = identity.path?.at(-1);
  if (last?.className) {
    // A class that no other element has outlives more edits than the way to it.
    const path = [{ tag: last.tag, className: last.className }];
    if (equalsOf({ by: 'path', tag: last.tag, path }, element).length === 1)
      return { ...identity, path };
  }
  return (
    pathInRow(element, identity) ?? amongEquals(element, identity, equalsOf(identity, element))
  );
}

/** A path through a list has the row's position in it. The row's text takes the place of that. */
function pathInRow(element: Element, { by, tag, path = [] }: Target): Target | undefined {
  if (by !== 'path') return undefined;
  const way = [...outwards(element)];
  for (const [depth, one] of way.slice(0, path.length).entries()) {
    const index = path.length - 1 - depth;
    if (!path[index]?.nth || !isListed(one)) continue;
    const anyRow = path.map((part, i) => (i === index ? { tag: part.tag } : part));
    const target = { by, tag, path: anyRow };
    const all = equalsOf(target, element);
    const equals = all.filter((other) => other === element || isShown(other));
    const row = equals.length > 1 ? rowOf(element, equals, true) : undefined;
    if (row) return { ...target, row, hasHiddenEquals: equals.length < all.length || undefined };
  }
  return undefined;
}

/** It is a row by its tag, or has a sibling of its tag and class. */
function isListed(element: Element): boolean {
  const [tag, className] = [tagName(element), classOf(element)];
  if (/^(tr|li)$/.test(tag)) return true;
  const isAlike = (other: Element | null): boolean =>
    other !== null && tagName(other) === tag && classOf(other) === className;
  const sides = ['previousElementSibling', 'nextElementSibling'] as const;
  return (
    !!className && sides.some((side) => isAlike(Reflect.get(Element.prototype, side, element)))
  );
}

function find(target: Target): Found {
  const { row, nth = 1, of = 1 } = target;
  const equals = equalsOf(target).filter((one) => isShown(one) && (!row || isInRow(one, row)));
  const element = equals[nth - 1];
  if (element && equals.length === of) return { element };
  if (equals.length === 0) return { problem: 'it is not on the page, or is hidden' };
  return { problem: `the page has ${equals.length} like it, and had ${of} when it was recorded` };
}

function controls(): ReturnType<PageTargets['controls']> {
  const known = new Map<string, Element[]>();
  return queryAll(`${CONTROLS}, ${FIELDS}, summary`)
    .filter((element) => isControl(element) && isShown(element))
    .map((element) => {
      const identity = identityOf(element);
      const key = JSON.stringify(identity);
      const equals = known.get(key) ?? equalsOf(identity, element);
      known.set(key, equals);
      const target = pathInRow(element, identity) ?? amongEquals(element, identity, equals);
      return { element, target, isSecret: holdsSecret(element) };
    });
}

function holdsSecret(element: Element): boolean {
  const hasText = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  return isSecret(element) || (hasText && masked(element.value) !== element.value);
}

/** What an element says of itself. It looks at no other part of the page. */
export function identityOf(element: Element): Target {
  const tag = tagName(element);
  const role = roleOf(element);
  const name = role && short(accessibleName(element, role));
  const { testId, id } = keysOf(element);
  const isField = matches(element, FIELDS);
  const label = isField && !role ? short(labelOf(element)) : undefined;
  const text = isField || role ? undefined : wholeText(element);
  const told = { tag, role, name: name || label || text };
  if (testId) return { by: 'testId', testId, ...told };
  if (id) return { by: 'id', id, ...told };
  if (name !== undefined && !isAriaHidden(element)) return { by: 'role', ...told };
  if (label) return { by: 'label', ...told };
  const placeholder = short(collapsed(attributeOf(element, 'placeholder')));
  if (placeholder) return { by: 'placeholder', tag, name: placeholder };
  if (text) return { by: 'text', ...told };
  const path = pathOf(element);
  return { by: 'path', tag, path, name: path.length > 1 ? firstText(element) : undefined };
}

/** The elements that fit, in order. `own` is among them whatever has become of it. */
function equalsOf(target: Target, own?: Element): Element[] {
  const [selector, fits] = testOf(target);
  return queryAll(selector).filter((one) => one === own || fits(one));
}

function testOf(target: Target): [selector: string, fits: (element: Element) => boolean] {
  const { by, tag, testId, id, role = '', name = '', path = [] } = target;
  switch (by) {
    case 'testId':
    case 'id':
      return [selectorOf({ tag, testId, id }), () => true];
    case 'role':
      return [
        CONTROLS,
        (one) => roleOf(one) === role && accessibleName(one, role) === name && !isAriaHidden(one),
      ];
    case 'label':
      return [FIELDS, (one) => labelOf(one) === name];
    case 'placeholder':
      return ['[placeholder]', (one) => collapsed(attributeOf(one, 'placeholder')) === name];
    case 'text':
      return ['*', (one) => wholeText(one) === name];
    case 'path': {
      const selectors = path.map(selectorOf).reverse();
      const isOnPath = (one: Element): boolean => {
        const way = [...outwards(one)];
        return selectors.every((selector, i) => way[i] && matches(way[i], selector));
      };
      return [
        selectors[0] ?? ':not(*)',
        (one) => isOnPath(one) && (!name || firstText(one) === name),
      ];
    }
  }
}

function amongEquals(element: Element, own: Target, all: Element[]): Target {
  const equals = all.filter((one) => one === element || isShown(one));
  const identity = equals.length < all.length ? { ...own, hasHiddenEquals: true } : own;
  if (equals.length < 2 || !equals.includes(element)) return identity;
  const row = rowOf(element, equals);
  return row
    ? { ...identity, row }
    : { ...identity, nth: equals.indexOf(element) + 1, of: equals.length };
}

/** From the nearest element that is known by itself. */
function pathOf(element: Element): PathPart[] {
  const path: PathPart[] = [];
  for (const one of outwards(element)) {
    const tag = tagName(one);
    const keys = keysOf(one);
    const isAnchor = keys.testId || keys.id || /^(html|body|main|dialog|canvas)$/.test(tag);
    if (isAnchor || !isConnected(one)) return [{ tag, ...keys }, ...path];
    const parent = Reflect.get(Node.prototype, 'parentNode', one) ?? document;
    const siblings = nodesIn(parent).filter(
      (node) => node instanceof Element && tagName(node) === tag,
    );
    const nth = siblings.length > 1 ? siblings.indexOf(one) + 1 : undefined;
    // With the count, a new sibling makes the path find nothing, and not the neighbour.
    const own = one === element ? { className: classOf(one), of: nth && siblings.length } : {};
    path.unshift({ tag, nth, ...own });
  }
  return path;
}

function keysOf(element: Element): Pick<PathPart, 'testId' | 'id'> {
  const testId = short(attributeOf(element, 'data-testid') ?? '');
  const id = short(attributeOf(element, 'id') ?? '');
  return testId ? { testId } : id && WORDS.test(id) ? { id } : {};
}

/** Svelte's own class changes with the component's styles. */
function classOf(element: Element): string | undefined {
  const [first = ''] = collapsed(attributeOf(element, 'class')).split(' ');
  return short(first) && WORDS.test(first) && !first.startsWith('svelte-') ? first : undefined;
}

function firstText(element: Element): string | undefined {
  return leafTexts(element, 1)[0];
}

function isControl(element: Element): boolean {
  return matches(element, ACTIONABLE) || roleOf(element) !== undefined;
}
