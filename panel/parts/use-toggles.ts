import { useState } from 'preact/hooks';

export interface Toggles<Item> {
  items: ReadonlySet<Item>;
  /** Differs whenever the items do. */
  version: number;
  toggle(item: Item): void;
}

/** The rows of a list that the user has folded or unfolded. */
export function useToggles<Item>(): Toggles<Item> {
  const [state, setState] = useState({ items: new Set<Item>(), version: 0 });
  return {
    ...state,
    toggle: (item) =>
      setState((old) => {
        const items = new Set(old.items);
        if (!items.delete(item)) items.add(item);
        return { items, version: old.version + 1 };
      }),
  };
}
