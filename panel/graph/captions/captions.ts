import { each, type Work } from '../../../shared/model/slices.ts';
import { badgesOf, headerBadge } from '../hit-test.ts';
import { Lists } from '../lists.ts';
import type { Label } from '../projection/labels.ts';
import { isSink, type Card, type Group } from '../projection/types.ts';
import type { Font, Measure } from './fonts.ts';
import { shorten } from './shorten.ts';

/** No card asks to be wider. */
export const MAX_WIDTH = 340;
/** The preview of an object, or a list of values, that cannot be whole asks for only this. */
const PREVIEW_WIDTH = 160;
/** Where text starts, from the left of the card or of the header's column. */
export const INSETS = { name: 21, detail: 7, title: 15 };
const RIGHT_MARGIN = 6;
const NOWHERE = { x: 0, y: 0, width: 0, height: 0, column: 0 };

export interface Caption {
  text: string;
  font: Font;
}

/** One line of text on a card or a header, before it is cut. */
interface Line extends Caption {
  /** The width that goes to margins, the shape and a badge. */
  taken: number;
  /** The width that it asks for if it is too long for any card. */
  cutWidth: number;
}

/** The text on cards and headers: how much room it needs, and what is left of it in less. */
export class Captions {
  readonly measure: Measure;
  readonly #label: (card: Card) => Label;
  readonly #siblings = new Lists<Group, Card>();
  readonly #cut = new Map<Card | Group, Record<string, Caption>>();

  constructor(cards: readonly Card[], label: (card: Card) => Label, measure: Measure) {
    this.measure = measure;
    this.#label = label;
    for (const card of cards) this.#siblings.add(card.group, card);
  }

  *needs(): Work<Map<Card | Group, number>> {
    const needs = new Map<Card | Group, number>();
    const need = ({ text, font, taken, cutWidth }: Line): number => {
      const width = Math.ceil(this.measure(text, font)) + taken;
      return width <= MAX_WIDTH ? width : cutWidth;
    };
    for (const [group, cards] of this.#siblings) {
      if (!group.collapsed) needs.set(group, need(titleLine(group)));
      yield* each(cards, (card) => {
        const detail = isSink(card) ? 0 : need(detailLine(card, this.#label(card)));
        needs.set(card, Math.max(need(nameLine(card)), detail));
      });
      yield;
    }
    return needs;
  }

  title(group: Group, width: number): Caption {
    return this.#remember(group, 'title', () => {
      const others = () => [...this.#siblings.keys()].map(titleOf);
      return this.#fit(titleLine(group), width, others);
    });
  }

  name(card: Card, width: number): Caption {
    return this.#remember(card, 'name', () => {
      const others = () =>
        card.kind === 'component'
          ? [...this.#siblings.keys()].map(({ name }) => name)
          : this.#siblings.of(card.group).map(({ name }) => name);
      return this.#fit(nameLine(card), width, others);
    });
  }

  /** A value is told from the one before it, and from those of the instances and cards beside it. */
  detail(card: Card, width: number): Caption {
    return this.#remember(card, 'detail', () => {
      const label = this.#label(card);
      const { values = [], earlier, isPreview } = label;
      const others = () => {
        if (values.length > 1) return values.slice(1);
        if (earlier !== undefined) return [earlier];
        const siblings = isPreview ? [] : this.#siblings.of(card.group);
        return siblings.map((sibling) => this.#label(sibling).detail);
      };
      return this.#fit(detailLine(card, label), width, others);
    });
  }

  #fit({ text, font, taken }: Line, width: number, others: () => readonly string[]): Caption {
    const fits = (part: string): boolean => this.measure(part, font) <= width - taken;
    return { font, text: fits(text) ? text : shorten(text, fits, others().map(onOneLine)) };
  }

  #remember(owner: Card | Group, part: string, make: () => Caption): Caption {
    const parts = this.#cut.get(owner) ?? {};
    this.#cut.set(owner, parts);
    return (parts[part] ??= make());
  }
}

function lineOf(text: string, font: Font, inset: number, badge?: { width: number }): Line {
  const taken = inset + RIGHT_MARGIN + (badge ? badge.width + 2 : 0);
  return { text: onOneLine(text), font, taken, cutWidth: MAX_WIDTH };
}

function nameLine(card: Card): Line {
  const font = card.kind === 'template' ? 'code' : card.kind === 'component' ? 'title' : 'name';
  return lineOf(card.name, font, INSETS.name, badgesOf({ card, slot: NOWHERE }).count);
}

function detailLine(card: Card, { detail, isValue, isPreview }: Label): Line {
  const { properties } = badgesOf({ card, slot: NOWHERE });
  const line = lineOf(detail, isValue ? 'code' : 'note', INSETS.detail, properties);
  return isPreview ? { ...line, cutWidth: PREVIEW_WIDTH } : line;
}

function titleLine(group: Group): Line {
  return lineOf(titleOf(group), 'title', INSETS.title, headerBadge({ ...NOWHERE, group }));
}

function titleOf({ name, parent }: Group): string {
  return parent ? `${name} in ${parent}` : name;
}

function onOneLine(text: string): string {
  return text.replaceAll(/\s+/g, ' ');
}
