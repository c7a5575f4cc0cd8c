import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';

interface Props<Item> {
  items: readonly Item[];
  /** How many to show at first. */
  limit: number;
  children(item: Item, index: number): ComponentChildren;
}

const MORE = 50;

/** The first few of a list that may be very long, and a button for more. */
export function Some<Item>({ items, limit, children }: Props<Item>) {
  const [shown, setShown] = useState(limit);
  const left = items.length - shown;
  return (
    <>
      {items.slice(0, shown).map((item, index) => children(item, index))}
      {left > 0 && (
        <button type="button" class="link more" onClick={() => setShown(shown + MORE)}>
          {left > MORE ? `Show ${MORE} of ${left.toLocaleString('en')} more` : `Show ${left} more`}
        </button>
      )}
    </>
  );
}
