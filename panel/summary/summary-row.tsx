import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { textOf } from '../../shared/text/lines.ts';
import type { Pending, SummaryLine } from '../../shared/text/summary/line.ts';
import { PlaceLink } from '../parts/links.tsx';
import { Some } from '../parts/some.tsx';
import { usePanel } from '../state/context.ts';

interface Props {
  pending: Pending;
  /** The section's, for its first line. A blank keeps the column for the others. */
  title?: string;
  depth?: number;
  /** Put after the text. */
  children?: ComponentChildren;
}

const FIRST_PARTS = 20;

/** A line of a summary, and what is folded into it. */
export function SummaryRow({ pending, title, depth = 0, children }: Props) {
  const line = useMemo(() => pending.line(), [pending]);
  const [isOpen, setOpen] = useState(false);
  const parts = useMemo(() => (isOpen ? line.parts?.() : undefined), [line, isOpen]);
  const toggle = line.parts && ((): void => setOpen(!isOpen));
  return (
    <>
      <div class="summary-row" style={{ '--depth': depth }}>
        {toggle ? (
          <button
            type="button"
            class="twisty"
            aria-label={`Unfold ${textOf([line.pieces])}`}
            aria-expanded={isOpen}
            onClick={toggle}
          />
        ) : (
          <span class="no-twisty" />
        )}
        {title && <span class="summary-title">{title.trim()}</span>}{' '}
        <Text line={line} toggle={toggle} /> {children} <PlaceLink site={line.site} />
      </div>
      {parts && (
        <Some items={parts} limit={FIRST_PARTS}>
          {(part, index) => <SummaryRow key={index} pending={part} depth={depth + 1} />}
        </Some>
      )}
    </>
  );
}

/** A click explains what the line is about, or failing that unfolds it. */
function Text({ line, toggle }: { line: SummaryLine; toggle: (() => void) | undefined }) {
  const { view } = usePanel();
  const { pieces, entry, node = entry?.node } = line;
  const text = pieces.map((piece, index) =>
    typeof piece === 'string' ? (
      piece
    ) : (
      <span key={index} class={`tone-${piece[0]}`}>
        {piece[1]}
      </span>
    ),
  );
  if (!node) {
    return (
      <span class="summary-text" title={textOf([pieces])} onClick={toggle}>
        {text}
      </span>
    );
  }
  return (
    <button
      type="button"
      class="summary-text"
      title={textOf([pieces])}
      data-node={node.id}
      data-entry={entry?.at}
      onClick={() => {
        view.hovered.value = undefined;
        view.select(node, entry);
      }}
      onPointerEnter={() => (view.hovered.value = node)}
      onPointerLeave={() => (view.hovered.value = undefined)}
    >
      {text}
    </button>
  );
}
