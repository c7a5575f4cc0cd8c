import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { changeText, durationText } from '../../shared/analysis/wording.ts';
import type { Entry, Update } from '../../shared/model/types.ts';
import type { Work } from '../../shared/model/slices.ts';
import { clockText, countText } from '../../shared/text/count-text.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { useSize } from '../parts/use-size.ts';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import {
  goToEntry,
  goToUpdate,
  markedInTimeline,
  chosenInteraction,
  shownInteraction,
} from '../state/travel.ts';
import type { EntryFilter } from './entry-filter.ts';
import { countsText, entryName, updateText } from './entry-text.ts';
import {
  blocksIn,
  entryLanes,
  updateBars,
  type Bar,
  type Block,
  type Stretch,
} from './flame-layout.ts';
import './flame.css';
import { useZoom } from './use-zoom.ts';

const LEAST_PX = 4;
/** An update's entries are drawn once it is this wide. */
const DETAIL_PX = 30;
const LABEL_PX = 18;

type Detail = Map<Update, { endAt: number; lanes: Bar<Entry>[][] }>;

/** Updates from left to right, with their runs nested under them. It starts at what is chosen. */
export function FlameChart({ filter }: { filter: EntryFilter }) {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const bars = updateBars(trace);
  // A recording of one short update does not fill the width.
  const zoom = useZoom(Math.max(4, (bars.at(-1)?.end ?? 0) + 0.1));
  const { view } = zoom;
  const zoomTo = (stretch: Stretch | undefined): void => {
    const margin = stretch ? (stretch.end - stretch.at) / 50 : 0;
    zoom.show(stretch && { at: stretch.at - margin, end: stretch.end + margin });
  };
  const marked = markedInTimeline(panel.view);
  const isOfUpdate = marked.update && (marked.entry || !chosenInteraction(panel.view));
  const entries = isOfUpdate ? [] : (shownInteraction(panel.view)?.entries ?? []);
  const first = entries[0]?.update ?? marked.update;
  const last = entries.at(-1)?.update ?? first;
  useLayoutEffect(() => {
    const [from, to] = [first && bars[first.index], last && bars[last.index]];
    zoomTo(from && to && { at: from.at, end: to.end });
  }, [trace, first, last]);

  const perPixel = (view.end - view.at) / Math.max(1, width);
  const updates = blocksIn(bars, view, LEAST_PX * perPixel);
  const wide = updates.filter(
    ({ at, end, count }) => count === 1 && end - at > DETAIL_PX * perPixel,
  );
  const known = useMemo((): Detail => new Map(), [trace, filter.key]);
  useSliced(
    () =>
      layOut(
        wide.map(({ item }) => item),
        filter,
        known,
      ),
    [known],
    wide.map(({ item }) => item.endAt).join(),
  );

  const draw = (block: Block<Update | Entry>, lane: number) => {
    const { item, count } = block;
    const left = Math.max(0, (block.at - view.at) / perPixel);
    const size = Math.max(2, Math.min(width, (block.end - view.at) / perPixel) - left - 1);
    const isEntry = 'type' in item;
    const [name, detail] =
      count > 1 ? [countText(count, isEntry ? 'event' : 'update')] : describe(item);
    const isChosen = count === 1 && item === (marked.entry ?? marked.update);
    const kind = count > 1 ? 'crowd' : styleOf(item);
    return (
      <div
        key={`${lane} ${item.at}`}
        class={`flame-bar ${kind} ${isChosen ? 'chosen' : ''} ${item.at > at ? 'later' : ''}`}
        style={{ left: `${left}px`, width: `${size}px`, '--lane': lane }}
        title={`${name}\n${detail ?? 'Click to zoom in'}`}
        onClick={() => {
          if (count > 1 || !isEntry) zoomTo(block);
          if (count > 1) return;
          if (isEntry) return goToEntry(panel, item);
          goToUpdate(panel, item);
          panel.view.select(undefined);
        }}
        onDblClick={() => isEntry && zoomTo(block)}
        onPointerEnter={() =>
          (panel.view.hovered.value = isEntry && count === 1 ? item.node : undefined)
        }
      >
        {size > LABEL_PX && kind.startsWith('kind-') && isEntry && item.node && (
          <KindIcon kind={item.node.kind} />
        )}
        {size > LABEL_PX && name} {size > LABEL_PX && <span class="quiet">{detail}</span>}
      </div>
    );
  };
  const inside = ({ item, at: start, end }: Block<Update>) => {
    const scale = end - start;
    const part = { at: (view.at - start) / scale, end: (view.end - start) / scale };
    const lanes = known.get(item)?.lanes ?? [];
    return lanes.flatMap((lane, depth) =>
      blocksIn(lane, part, (LEAST_PX * perPixel) / scale).map((block) =>
        draw({ ...block, at: start + block.at * scale, end: start + block.end * scale }, depth + 1),
      ),
    );
  };
  return (
    <div class="flame-frame">
      <div
        ref={box}
        class="flame"
        role="application"
        tabIndex={0}
        aria-label="Flame chart. Plus and minus zoom, and the arrow keys pan. The list above has the same events."
        onPointerLeave={() => (panel.view.hovered.value = undefined)}
        {...zoom.handlers}
      >
        {width > 0 && [...updates.map((block) => draw(block, 0)), ...wide.flatMap(inside)]}
      </div>
      {!zoom.isWhole && (
        <button type="button" class="chip" onClick={() => zoom.show(undefined)}>
          Whole recording
        </button>
      )}
    </div>
  );
}

function* layOut(updates: Update[], { passes }: EntryFilter, known: Detail): Work<void> {
  for (const update of known.keys()) if (!updates.includes(update)) known.delete(update);
  for (const update of updates) {
    const { endAt } = update;
    if (known.get(update)?.endAt === endAt) continue;
    known.set(update, { endAt, lanes: yield* entryLanes(update, passes) });
  }
}

function describe(item: Update | Entry): [name: string, detail?: string] {
  if (!('type' in item)) {
    const detail = `${durationText(item.duration)} · ${countsText(item)} · at ${clockText(item.time)}`;
    return [updateText(item), item.counts.errors > 0 ? `threw · ${detail}` : detail];
  }
  const name = entryName(item);
  if (item.type === 'write') return [name, changeText(item, 20)];
  if (item.type === 'run') return [name, item.threw ? 'threw' : durationText(item.duration)];
  return [name, item.type === 'teardown' ? `teardown ${durationText(item.duration)}` : item.type];
}

function styleOf(item: Update | Entry): string {
  if (!('type' in item)) return item.counts.errors > 0 ? 'whole failed' : 'whole';
  if (item.type === 'error') return 'failed';
  return item.type === 'mark' ? '' : `kind-${item.node.kind}`;
}
