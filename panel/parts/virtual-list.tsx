import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TraceNode } from '../../shared/model/types.ts';
import { usePanel } from '../state/context.ts';
import { useSize } from './use-size.ts';

export interface ListRow {
  content: ComponentChildren;
  class?: string;
  depth?: number;
  selected?: boolean;
  /** Set for a row that folds. */
  expanded?: boolean;
  /** The node to point out in other views while the row is under the pointer. */
  node?: TraceNode;
  activate?(): void;
  toggle?(): void;
}

interface Props {
  label: string;
  count: number;
  row(index: number): ListRow;
  /** A row to bring into view whenever this changes. */
  reveal?: number;
  /** Stays at the end as rows arrive, unless the user has scrolled away from it. */
  follows?: boolean;
}

export const ROW_HEIGHT = 22;
const SPARE_ROWS = 6;
const MAX_INDENT = 12;
/** Browsers cannot lay out anything much taller. A longer list scrolls faster than its bar. */
const MAX_HEIGHT = 8e6;

/** A tree of rows of one height, of which only those in view are rendered. */
export function VirtualList({ label, count, row, reveal = -1, follows = false }: Props) {
  const { view } = usePanel();
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const isAtEnd = useRef(true);
  const { height } = useSize(box);
  const [scrolled, setScrolled] = useState(0);
  const [cursor, setCursor] = useState(-1);

  const full = count * ROW_HEIGHT;
  const range = Math.max(0, Math.min(full, MAX_HEIGHT) - height);
  const speed = full > MAX_HEIGHT ? (full - height) / range : 1;
  const isPinned = follows && isAtEnd.current;
  const top = isPinned ? range : Math.min(scrolled, range);
  const first = Math.max(0, Math.floor((top * speed) / ROW_HEIGHT) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil((top * speed + height) / ROW_HEIGHT) + SPARE_ROWS);

  const scrollTo = (position: number): void => {
    if (!box.current) return;
    box.current.scrollTop = position;
    isAtEnd.current = position >= range - 2;
    setScrolled(position);
  };
  const bringIntoView = (index: number, margin: number): void => {
    const y = index * ROW_HEIGHT;
    const isAbove = y < top * speed;
    if (!isAbove && y + ROW_HEIGHT <= top * speed + height) return;
    const wanted = isAbove ? y - margin : y + ROW_HEIGHT + margin - height;
    scrollTo(Math.min(range, Math.max(0, wanted / speed)));
  };
  useLayoutEffect(() => {
    if (isPinned) scrollTo(range);
  }, [isPinned, range]);
  useLayoutEffect(() => {
    if (reveal < 0 || height === 0) return;
    setCursor(reveal);
    bringIntoView(reveal, height / 2 - ROW_HEIGHT);
  }, [reveal, height === 0]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (count === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const current = cursor >= 0 && cursor < count ? row(cursor) : undefined;
    const target = targetOf(event.key, cursor, count, Math.floor(height / ROW_HEIGHT));
    if (target !== undefined) {
      setCursor(target);
      bringIntoView(target, 0);
      row(target).activate?.();
    } else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') {
      if (current?.expanded === (event.key === 'ArrowLeft')) current.toggle?.();
    } else if (event.key === 'Enter' || event.key === ' ') {
      (current?.activate ?? current?.toggle)?.();
    } else {
      return;
    }
    event.preventDefault();
  };

  const rows = Array.from({ length: Math.max(0, end - first) }, (_, offset) => {
    const index = first + offset;
    const { content, depth = 0, selected = false, expanded, node, ...rest } = row(index);
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role="treeitem"
        class={`row ${rest.class ?? ''} ${index === cursor ? 'cursor' : ''}`}
        style={{ '--depth': Math.min(depth, MAX_INDENT) }}
        aria-level={depth + 1}
        aria-selected={selected}
        aria-expanded={expanded}
        onClick={() => {
          setCursor(index);
          (rest.activate ?? rest.toggle)?.();
        }}
        onPointerEnter={() => (view.hovered.value = node)}
      >
        {expanded !== undefined && (
          <span
            class="twisty"
            onClick={(event) => {
              event.stopPropagation();
              rest.toggle?.();
            }}
          />
        )}
        {content}
      </div>
    );
  });
  return (
    <div
      ref={box}
      class="list"
      role="tree"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={cursor >= first && cursor < end ? `${id}-${cursor}` : undefined}
      onKeyDown={onKeyDown}
      onPointerLeave={() => (view.hovered.value = undefined)}
      onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
        // The event for a scroll of the list's own can come after more rows have arrived.
        if (Math.abs(scrollTop - scrolled) < 1) return;
        isAtEnd.current = scrollTop + clientHeight >= scrollHeight - 2;
        setScrolled(scrollTop);
      }}
    >
      <div
        class="rows"
        style={{
          height: `${Math.min(full, MAX_HEIGHT)}px`,
          paddingTop: `${Math.max(0, first * ROW_HEIGHT - top * (speed - 1))}px`,
        }}
      >
        {rows}
      </div>
    </div>
  );
}

function targetOf(key: string, cursor: number, count: number, page: number): number | undefined {
  const targets: Record<string, number> = {
    ArrowDown: cursor + 1,
    ArrowUp: cursor - 1,
    PageDown: cursor + page,
    PageUp: cursor - page,
    Home: 0,
    End: count - 1,
  };
  const target = targets[key];
  return target === undefined ? undefined : Math.max(0, Math.min(count - 1, target));
}
