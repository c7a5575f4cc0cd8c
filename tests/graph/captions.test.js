import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Captions, INSETS, MAX_WIDTH } from '../../panel/graph/captions/captions.ts';
import { shorten } from '../../panel/graph/captions/shorten.ts';
import { isSink } from '../../panel/graph/projection/types.ts';
import { forAll, graphOf, measure, sceneOf, tangles } from './graphs.js';

const within = (count) => (text) => Array.from(text).length <= count;
const ADDRESS = 'http://localhost:5173/customers/enterprise/northern-region/accounts';

describe('the text of a card', () => {
  test('fits, and is cut only on a card of the greatest width, also after it has grown', () => {
    const check = ([cards, ...lines]) => {
      const short = sceneOf(
        graphOf(
          cards.map((card) => card.slice(0, 2)),
          ...lines,
        ),
      );
      const { seats, captions } = sceneOf(graphOf(cards, ...lines), short);
      const texts = seats.flatMap(({ card, slot: { width } }) => [
        { whole: card.name, width, inset: INSETS.name, ...captions.name(card, width) },
        ...(isSink(card)
          ? []
          : [{ whole: card.value, width, inset: INSETS.detail, ...captions.detail(card, width) }]),
      ]);
      expect(texts.filter(({ text, inset, width }) => inset + measure(text) > width)).toEqual([]);
      expect(texts.filter(({ text, whole, width }) => text !== whole && width < MAX_WIDTH)).toEqual(
        [],
      );
    };
    forAll(tangles, check, 15);
  });

  test('takes no more width than it needs', () => {
    const width = (name) => sceneOf(graphOf([['state', 0, name]], [])).seats[0].slot.width;
    const name = 'selectedCustomerIds';
    expect(width(name) - measure(name)).toBeLessThan(30);
    expect(width(name.repeat(9))).toBe(MAX_WIDTH);
  });

  test('keeps what tells it from the cards beside it', () => {
    const cards = [
      ['state', 0, 'from', `"${ADDRESS}/41/invoices?sort=date&direction=descending&page=1"`],
      ['state', 0, 'to', `"${ADDRESS}/97/invoices?sort=date&direction=descending&page=1"`],
    ];
    const { seats, captions } = sceneOf(graphOf(cards, []));
    expect(seats.map(({ card, slot }) => captions.detail(card, slot.width).text)).toEqual([
      expect.stringMatching(/….*\/41\//),
      expect.stringMatching(/….*\/97\//),
    ]);
  });

  test('keeps what tells it from the value before', () => {
    const { cards } = graphOf([['state']], []);
    const [earlier, detail] = ['draft', 'final'].map(
      (word) => `"${'so on '.repeat(20)}${word}${' and on'.repeat(20)}"`,
    );
    const captions = new Captions(cards, () => ({ detail, earlier, isValue: true }), measure);
    expect(captions.detail(cards[0], 200).text).toContain('final');
  });
});

describe('a text that must be cut', () => {
  test.each([
    [ADDRESS, 'http://…thern-region/accounts'],
    ['settings.notifications.channels[2].enabled', 'setting…s.channels[2].enabled'],
    ['Thank you for your order. It is on its way', 'Thank you for your order. It…'],
  ])('keeps the end of a path and the start of a sentence: %s', (text, expected) => {
    expect(shorten(text, within(29))).toBe(expected);
  });

  test('still differs from one that it differed from, wherever that was', () => {
    const part = fc.string({
      unit: fc.constantFrom('a', 'b', '/', ' ', '😀'),
      maxLength: 80,
      size: 'max',
    });
    const check = ([start, end, room]) => {
      const texts = ['😁', '😂'].map((middle) => start + middle + end);
      const cut = texts.map((text) => shorten(text, within(room), texts));
      expect(cut).toEqual([expect.stringContaining('😁'), expect.stringContaining('😂')]);
      expect(cut.filter((text) => !within(room)(text) || !text.isWellFormed())).toEqual([]);
    };
    forAll(fc.tuple(part, part, fc.integer({ min: 10, max: 50 })), check, 300);
  });
});
