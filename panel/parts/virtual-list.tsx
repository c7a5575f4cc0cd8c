import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TraceNode } from '../../shared/model/types.ts';
import { usePanel } from '../state/context.ts';
import { useSize } from './use-size.ts';

export interface ListRow {
  content: ComponentChildren;
  class?: string;
  depth?: number;
  /** The index of the row that it is under, to which the left arrow leads. */
  parent?: number;
  selected?: boolean;
  /** Set for a row that folds. */
  expanded?: boolean;
  /** The node to point out in other views while the row is under the pointer. */
  node?: TraceNode;
  activate?(): void;
  toggle?(): void;
  /** What the left and right arrows do, in a row that does not fold. */
  step?(direction: 1 | -1): void;
}

interface Props {
  label: string;
  count: number;
  row(index: number): ListRow;
  /** A row to bring into view whenever this changes. */
  reveal?: number;
  /** If given, the row is brought into view when this changes, and not when the row only moves. */
  revealKey?: string;
  /** Stays at the end as rows arrive, unless the user has scrolled away from it. */
  follows?: boolean;
  rowHeight?: number;
  /** A CSS width that rows have at least. The list then scrolls sideways. */
  minWidth?: string;
  /** Column headers, which make it a table. Each row's content must then be cells. */
  header?: ComponentChildren;
}

const ROW_HEIGHT = 22;
const SPARE_ROWS = 6;
const MAX_INDENT = 12;
/** Browsers cannot lay out anything much taller. A longer list scrolls faster than its bar. */
const MAX_HEIGHT = 8e6;

/** A tree of rows of one height, of which only those in view are rendered. */
export function VirtualList(props: Props) {
  const {
    label,
    count,
    row,
    reveal = -1,
    revealKey = reveal,
    follows,
    rowHeight = ROW_HEIGHT,
    minWidth,
    header,
  } = props;
  const { view } = usePanel();
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const isAtEnd = useRef(true);
  const wasToggled = useRef(false);
  const followed = useRef(follows);
  // Back in the present, it starts from the end again.
  if (follows && !followed.current) isAtEnd.current = true;
  followed.current = follows;
  const height = Math.max(0, useSize(box).height - (header ? rowHeight : 0));
  const [scrolled, setScrolled] = useState(0);
  const [cursor, setCursor] = useState(-1);

  const full = count * rowHeight;
  const range = Math.max(0, Math.min(full, MAX_HEIGHT) - height);
  const speed = full > MAX_HEIGHT ? (full - height) / range : 1;
  const isPinned = follows && isAtEnd.current;
  const top = isPinned ? range : Math.min(scrolled, range);
  const first = Math.max(0, Math.floor((top * speed) / rowHeight) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil((top * speed + height) / rowHeight) + SPARE_ROWS);

  const scrollTo = (position: number): void => {
    if (!box.current) return;
    box.current.scrollTop = position;
    isAtEnd.current = position >= range - 2;
    setScrolled(position);
  };
  const bringIntoView = (index: number, margin: number): void => {
    const y = index * rowHeight;
    const isAbove = y < top * speed;
    if (!isAbove && y + rowHeight <= top * speed + height) return;
    const wanted = isAbove ? y - margin : y + rowHeight + margin - height;
    scrollTo(Math.min(range, Math.max(0, wanted / speed)));
  };
  useLayoutEffect(() => {
    if (isPinned) scrollTo(range);
  }, [isPinned, range]);
  useLayoutEffect(() => {
    if (reveal < 0 || height === 0) return;
    setCursor(reveal);
    bringIntoView(reveal, height / 2 - rowHeight);
  }, [revealKey, height]);
  useLayoutEffect(() => {
    if (wasToggled.current) isAtEnd.current = top >= range - 2;
    wasToggled.current = false;
  }, [count]);

  /** The row stays where it is, also in a list that was following its end. */
  const toggle = (toggled: ListRow): void => {
    if (toggled.expanded !== undefined) {
      isAtEnd.current = false;
      wasToggled.current = true;
    }
    toggled.toggle?.();
  };
  const press = (pressed: ListRow): void =>
    pressed.activate ? pressed.activate() : toggle(pressed);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (count === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.target !== box.current && (event.key === 'Enter' || event.key === ' ')) return;
    const current = cursor >= 0 && cursor < count ? row(cursor) : undefined;
    const target =
      event.key === 'ArrowLeft' && !current?.expanded
        ? current?.parent
        : targetOf(event.key, cursor, count, Math.floor(height / rowHeight));
    if (target !== undefined) {
      setCursor(target);
      bringIntoView(target, 0);
      row(target).activate?.();
    } else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') {
      if (current?.expanded === (event.key === 'ArrowLeft')) toggle(current);
      else current?.step?.(event.key === 'ArrowLeft' ? -1 : 1);
    } else if (event.key === 'Enter' || event.key === ' ') {
      if (current) press(current);
    } else {
      return;
    }
    event.preventDefault();
  };

  const rows = Array.from({ length: Math.max(0, end - first) }, (_, offset) => {
    const index = first + offset;
    const shown = row(index);
    const { content, depth = 0, selected = false, expanded, node } = shown;
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role={header ? 'row' : 'treeitem'}
        class={`row ${shown.class ?? ''} ${index === cursor ? 'cursor' : ''}`}
        style={{ '--depth': Math.min(depth, MAX_INDENT) }}
        aria-level={header ? undefined : depth + 1}
        aria-rowindex={header ? index + 2 : undefined}
        data-node={node?.id}
        aria-selected={selected}
        aria-expanded={expanded}
        onClick={() => {
          setCursor(index);
          press(shown);
        }}
        onDblClick={() => shown.activate && expanded !== undefined && toggle(shown)}
        onPointerEnter={() => (view.hovered.value = node)}
      >
        {expanded !== undefined && (
          <span
            class="twisty"
            onClick={(event) => {
              event.stopPropagation();
              setCursor(index);
              toggle(shown);
            }}
            onDblClick={(event) => event.stopPropagation()}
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
      role={header ? 'grid' : 'tree'}
      aria-rowcount={header ? count + 1 : undefined}
      style={{ '--row-height': `${rowHeight}px`, overflowX: minWidth && 'auto' }}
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
      {header && (
        <div class="row list-header" role="row" aria-rowindex={1} style={{ minWidth }}>
          {header}
        </div>
      )}
      <div
        class="rows"
        style={{
          minWidth,
          height: `${Math.min(full, MAX_HEIGHT)}px`,
          paddingTop: `${Math.max(0, first * rowHeight - top * (speed - 1))}px`,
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
