import { NONE } from '../../shared/format/lists.ts';
import { directiveOf, type Setter } from '../../shared/protocol/page-changes.ts';
import type { Shown } from '../svelte/graph-node.ts';
import { NOT_KEPT } from './expressions.ts';
import { isElement } from './observer.ts';
import { isCustom, isSame, propertyOf, unreflectedProperties } from './properties.ts';

interface Expression {
  shown: Shown;
  before: unknown;
  /** Beside a spread, its attribute. For a spread, the plain copy of its object. */
  gives: string | object | undefined;
}

export interface Difference {
  name: string;
  from: unknown;
  to: unknown;
}

/** One statement of a template, or the setter of a binding, for as long as its run lasts. */
export class Statement {
  readonly setter: Setter;
  readonly target: Node;
  /** Whether an attribute changed while it ran. */
  hasSetAttribute = false;
  readonly #expressions: Expression[] = [];
  #watched: { name: string; from: unknown }[] = NONE;
  #name: string | undefined;

  constructor(setter: Setter, target: Node) {
    this.setter = setter;
    this.target = target;
    if (setter === 'title') this.#watch('title');
    if (setter === 'spread' && isElement(target)) {
      for (const name of unreflectedProperties(target)) this.#watch(name);
    }
  }

  /** Takes its property, or in a spread the attribute of the next expression. */
  name(name: string): void {
    this.#name = name;
    if (this.setter === 'property' && name !== '') this.#watch(name);
  }

  add(shown: Shown, before: unknown, result: unknown): void {
    const isObject = this.setter === 'spread' && typeof result === 'object' && result !== null;
    const gives = this.#name ?? (isObject ? result : undefined);
    this.#expressions.push({ shown, before, gives });
    if (this.setter === 'spread') this.#name = undefined;
  }

  /** The properties that are not what they were before it ran. */
  differences(): Difference[] {
    if (this.setter === 'custom') return this.#givenToCustomElement();
    if (this.#watched.length === 0) return NONE;
    return this.#watched
      .map(({ name, from }) => ({ name, from, to: this.#read(name) }))
      .filter(({ from, to }) => !isSame(from, to));
  }

  /** Whether it may have set a property that cannot be compared. */
  get mayBeUnseen(): boolean {
    const { setter, target } = this;
    if (setter === 'content' || setter === 'title') return false;
    if (isElement(target) && isCustom(target)) {
      return setter === 'property' || this.#expressions.some(({ shown }) => shown.mayDiffer);
    }
    const isProperty = ({ shown }: Expression): boolean =>
      shown.mayDiffer && typeof shown.value !== 'string';
    return setter === 'attribute' && this.#expressions.some(isProperty);
  }

  /** The expressions that have a say in this attribute or property. */
  expressionsFor(name: string): Shown[] {
    const all = this.#expressions;
    if (this.setter !== 'spread') return all.map(({ shown }) => shown);
    const wanted = name.toLowerCase();
    const isGiver = ({ gives = '' }: Expression): boolean =>
      (typeof gives === 'string' ? [gives] : Object.keys(gives)).some(
        (key) => key.toLowerCase() === wanted,
      );
    const index = all.findLastIndex(isGiver);
    const last = all[index];
    const givers = all.filter((one) => one.gives === last?.gives);
    // A spread may have had the attribute until now.
    const spreads = givers.some(({ shown }) => shown.mayDiffer)
      ? []
      : all.slice(index + 1).filter(({ gives }) => typeof gives === 'object');
    const directives = all.filter(({ gives }) => gives === directiveOf(name));
    return [...givers, ...spreads, ...directives].map(({ shown }) => shown);
  }

  get isEmpty(): boolean {
    return this.#expressions.length === 0;
  }

  /** The site of its one expression, if these are all that it gave before and gives now. */
  siteThatGave(from: unknown, to: unknown): number | undefined {
    const [only, other] = this.#expressions;
    const isText = (text: unknown, value: unknown): boolean => (text ?? '') === String(value ?? '');
    const isWhole = only && !other && isText(from, only.before) && isText(to, only.shown.value);
    return isWhole ? only.shown.site : undefined;
  }

  #givenToCustomElement(): Difference[] {
    const [only, other] = this.#expressions;
    if (!only?.shown.mayDiffer || other || this.hasSetAttribute) return [];
    const [from, to] = [only.before, only.shown.value];
    return from === NOT_KEPT || to === NOT_KEPT ? [] : [{ name: this.#name ?? '', from, to }];
  }

  #watch(name: string): void {
    if (isElement(this.target) && isCustom(this.target)) return;
    this.#watched = [...this.#watched, { name, from: this.#read(name) }];
  }

  #read(name: string): unknown {
    return isElement(this.target) ? propertyOf(this.target, name) : document.title;
  }
}
