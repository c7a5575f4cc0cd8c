import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { timesText } from '../../shared/text/count-text.ts';
import { Some } from '../parts/some.tsx';

interface Props<Item> {
  items: readonly Item[];
  /** The line that stands for them all, around the button that unfolds them. */
  head(toggle: ComponentChildren): ComponentChildren;
  children(item: Item, index: number): ComponentChildren;
}

/** Lines that are alike, as one line with their count until that is clicked. */
export function FoldedLines<Item>({ items, head, children }: Props<Item>) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <div class="line">
        {head(
          <button
            type="button"
            class="link"
            title={isOpen ? 'Fold them' : 'List them'}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            {timesText(items.length)}
          </button>,
        )}
      </div>
      {isOpen && (
        <div class="folded-lines">
          <Some items={items} limit={12}>
            {children}
          </Some>
        </div>
      )}
    </>
  );
}
