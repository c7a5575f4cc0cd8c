import { useMemo, useState } from 'preact/hooks';
import { durationText } from '../../shared/analysis/wording.ts';
import { locationAt } from '../../shared/model/code.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { locationText } from '../../shared/model/names.ts';
import { Empty } from '../parts/empty.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { placeText } from '../parts/links.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import './hot-spots.css';
import { Totals, type HotSpot } from './totals.ts';

type Figure = Exclude<keyof HotSpot, 'site' | 'node'>;

const COLUMNS: readonly { key: Figure; title: string; help: string }[] = [
  { key: 'runs', title: 'Runs', help: 'How often it ran, in all instances' },
  {
    key: 'total',
    title: 'Total',
    help: 'Time in its runs and teardowns, with what ran inside them',
  },
  {
    key: 'self',
    title: 'Self',
    help: 'Time in its runs and teardowns, without what ran inside them',
  },
  { key: 'unchanged', title: 'No change', help: 'Runs of a derived that gave an equal result' },
  { key: 'fanOut', title: 'Fan-out', help: 'The most runs that one change of it directly caused' },
  { key: 'made', title: 'Made', help: 'Signals and effects made here, properties among them' },
];

interface Order {
  /** Without one, the order is that of the source. */
  key: Figure | undefined;
  isReversed: boolean;
}

/** Where the work went, up to the moment that is shown, by place in the code as it is then. */
export function HotSpotsTab() {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(panel.view);
  const [order, setOrder] = useState<Order>({ key: 'runs', isReversed: false });
  const totals = useMemo(
    () => new Totals(trace, (node, moment) => filters.inScope(node, moment)),
    [trace, filters.scope],
  );
  const all = useSliced(() => totals.until(at), [totals], String(Math.min(at, trace.end)));
  if (!all) return <Empty title="Adding up…" />;
  const spots = all
    .filter(({ site }) => trace.code.standsAt(site.module, at))
    .filter(({ node }) => filters.allows(node, at) && filters.finds(node, at))
    .sort((a, b) => compare(a, b, order.key) * (order.isReversed ? -1 : 1));
  if (spots.length === 0) {
    return (
      <Empty title="Nothing to add up">
        <p>Use the app, or change the search or the scope in the toolbar.</p>
      </Empty>
    );
  }

  const most = spots.reduce((high, spot) => Math.max(high, order.key ? spot[order.key] : 0), 1);
  const row = (index: number): ListRow => {
    const spot = spots[index];
    if (!spot) return { content: null };
    return {
      node: spot.node,
      selected: panel.view.selected.value?.site === spot.site,
      content: <Cells spot={spot} sorted={order.key} most={most} />,
      activate: () => panel.view.select(spot.node),
    };
  };
  const header = [
    { key: undefined, title: 'Place', help: 'Sort by file and line' },
    ...COLUMNS,
  ].map(({ key, title, help }) => {
    const isSorted = key === order.key;
    const direction = order.isReversed === (key === undefined) ? 'descending' : 'ascending';
    return (
      <span
        key={title}
        role="columnheader"
        class={key ? 'figure' : 'spot'}
        aria-sort={isSorted ? direction : undefined}
      >
        <button
          type="button"
          title={help}
          onClick={() => setOrder({ key, isReversed: isSorted && !order.isReversed })}
        >
          {title}
        </button>
      </span>
    );
  });
  return (
    <VirtualList
      label="Hot spots"
      count={spots.length}
      row={row}
      header={header}
      minWidth="620px"
    />
  );
}

function compare(a: HotSpot, b: HotSpot, key: Figure | undefined): number {
  const [first, second] = [a.site.location, b.site.location];
  const byFile = first.file === second.file ? 0 : first.file < second.file ? -1 : 1;
  return (key && b[key] - a[key]) || byFile || first.line - second.line;
}

function Cells({ spot, sorted, most }: { spot: HotSpot; sorted?: Figure; most: number }) {
  const { node, site } = spot;
  const at = useMoment();
  const name = labelOf(node);
  return (
    <>
      <span role="gridcell" class="spot" title={`${name}\n${locationText(locationAt(site, at))}`}>
        <KindIcon kind={node.kind} />
        <span class="name">{name}</span> <span class="quiet">{placeText(site, at)}</span>{' '}
      </span>
      {COLUMNS.map(({ key }) => (
        <span
          key={key}
          role="gridcell"
          class="figure"
          style={{ '--share': key === sorted ? spot[key] / most : 0 }}
        >
          {figureText(spot, key)}{' '}
        </span>
      ))}
    </>
  );
}

/** A figure that has no meaning for a kind is a dash. */
function figureText(spot: HotSpot, key: Figure): string {
  const { kind } = spot.node;
  const isState = kind === 'state' || kind === 'object';
  const applies = {
    made: true,
    fanOut: isState || kind === 'derived',
    unchanged: kind === 'derived',
  };
  if (key === 'total' || key === 'self') return spot.runs > 0 ? durationText(spot[key]) : '–';
  return (key === 'runs' ? !isState : applies[key]) ? spot[key].toLocaleString('en') : '–';
}
