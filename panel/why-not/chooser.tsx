import { useLayoutEffect, useState } from 'preact/hooks';
import { useTrace } from '../state/context.ts';
import { MAX_CHOICES } from './choices.ts';

interface Props<Item> {
  label: string;
  /** Shown until something is chosen. */
  prompt: string;
  chosen: Item | undefined;
  list(): Item[];
  text(item: Item): string;
  choose(item: Item | undefined): void;
}

/** A menu that is filled as the user reaches for it, and so holds still while the app runs. */
export function Chooser<Item>({ label, prompt, chosen, list, text, choose }: Props<Item>) {
  const [listed, setListed] = useState<Item[]>();
  const items = chosen && !listed?.includes(chosen) ? [chosen, ...(listed ?? [])] : (listed ?? []);
  const fill = (): void => setListed(list());
  useLayoutEffect(() => listed && fill(), [useTrace()]);
  return (
    <select
      class="why-not-chooser"
      aria-label={label}
      value={chosen ? items.indexOf(chosen) : -1}
      onFocus={fill}
      onPointerEnter={fill}
      onChange={({ currentTarget }) => choose(items[Number(currentTarget.value)])}
    >
      <option value={-1}>{prompt}</option>
      {items.map((item, index) => (
        <option key={index} value={index}>
          {text(item)}
        </option>
      ))}
      {listed?.length === 0 && <option disabled>There is none to choose</option>}
      {listed?.length === MAX_CHOICES && <option disabled>Use the search to find others</option>}
    </select>
  );
}
