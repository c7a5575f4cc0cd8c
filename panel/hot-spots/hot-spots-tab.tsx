import { useMemo } from 'preact/hooks';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import type { Interaction, TraceNode } from '../../shared/model/types.ts';
import { Empty } from '../parts/empty.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { PlaceLink, placeText } from '../parts/links.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { remembered } from '../state/remembered.ts';
import './hot-spots.css';
import { componentRows, lineRow, sumOf, type SpotRow } from './spot-rows.ts';
import { Totals, type Figures, type HotSpot } from './totals.ts';

interface Column {
  title: string;
  help: string;
  /** What it sorts by. */
  rank(figures: Figures): number;
  text(figures: Figures): string;
}

const TIME: Column = {
  title: 'Time',
  help: 'Its own time, without what ran inside it',
  rank: ({ time }) => time,
  text: ({ time }) => durationText(time),
};

const COLUMNS: readonly Column[] = [
  TIME,
  {
    title: 'Runs',
    help: 'How often it ran, in all instances',
    rank: ({ runs }) => runs,
    text: ({ runs }) => (runs > 0 ? runs.toLocaleString('en') : ''),
  },
  {
    title: 'For nothing',
    help: 'Runs that gave the same result or left the page as it was, and their time',
    // The count decides between times that the clock cannot tell apart.
    rank: ({ timeForNothing, runsForNothing }) => timeForNothing + runsForNothing / 1000,
    text: ({ timeForNothing, runsForNothing: runs }) =>
      runs > 0 ? `${runs.toLocaleString('en')} in ${durationText(timeForNothing)}` : '',
  },
];

const GROUPINGS = ['By line', 'By component'];

/** Where the time went, up to the moment that is shown, in all or in one interaction. */
export function HotSpotsTab() {
  const { view } = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(view);
  const { scope, libraries, hidden } = filters;
  const grouping = remembered('hot-spots-grouping');
  const timed = view.timed.value;
  const only = timed === undefined ? timed : trace.interactions.findLast((one) => one.at === timed);
  const totals = useMemo(
    () => new Totals(trace, filters, only),
    [trace, scope, libraries, hidden, only],
  );
  const spots = useSliced(() => totals.until(at), [totals], String(Math.min(at, trace.end)));
  const lines = spots
    ?.filter(({ site }) => only || !site || trace.code.standsAt(site.module, at))
    .map((spot) => lineRow(spot, at))
    .filter(
      ({ name, site, node }) =>
        filters.has(name) || filters.has(site?.module.file) || (node && filters.finds(node, at)),
    );
  const byComponent = grouping.value === 1;
  return (
    <>
      <div class="bar spots-bar">
        {GROUPINGS.map((title, index) => (
          <button
            key={title}
            type="button"
            class="chip"
            aria-pressed={index === Number(byComponent)}
            onClick={() => (grouping.value = index)}
          >
            {title}
          </button>
        ))}
        {only && <OnlyChip interaction={only} />}
        {lines && lines.length > 0 && <Sum figures={sumOf(lines)} />}
      </div>
      {!lines ? (
        <Empty title="Adding up…" />
      ) : lines.length === 0 ? (
        <Empty title="Nothing to add up">
          <p>
            {only ? 'Remove the chip above to count all interactions' : 'Use the app'}, or change
            the search or the scope in the toolbar.
          </p>
        </Empty>
      ) : (
        <Table
          rows={byComponent ? componentRows(trace, lines, at) : lines}
          byComponent={byComponent}
          isTimed={only !== undefined}
        />
      )}
    </>
  );
}

function OnlyChip({ interaction }: { interaction: Interaction }) {
  const { timed } = usePanel().view;
  const text = interactionText(interaction);
  return (
    <button
      type="button"
      class="chip scope timed"
      aria-label={`Only ${text} is counted. Count all interactions`}
      title={`Only ${text} is counted. Count all interactions`}
      onClick={() => (timed.value = undefined)}
    >
      <span>{text}</span> ×
    </button>
  );
}

function Sum({ figures: { time, timeForNothing } }: { figures: Figures }) {
  return (
    <span class="quiet spots-sum">
      {durationText(time)} of script
      {timeForNothing > 0 && <span>, {durationText(timeForNothing)} for nothing</span>}
    </span>
  );
}

interface TableProps {
  rows: SpotRow[];
  byComponent: boolean;
  isTimed: boolean;
}

function Table({ rows, byComponent, isTimed }: TableProps) {
  const { view } = usePanel();
  const order = remembered('hot-spots-order');
  const sorted = COLUMNS[order.value ?? 0] ?? TIME;
  const ranked = rows.toSorted(
    (a, b) => sorted.rank(b) - sorted.rank(a) || b.time - a.time || b.runs - a.runs,
  );
  const most = (ranked[0] && sorted.rank(ranked[0])) || 1;
  const selected = view.selected.value;

  const row = (index: number): ListRow => {
    const found = ranked[index];
    if (!found) return { content: null };
    const { site, spot } = found;
    // In one interaction, the run to explain is the slow one and not the latest.
    const run = isTimed && !byComponent && spot.type === 'run' ? spot.slowest : undefined;
    const node = run?.node ?? found.node;
    return {
      node,
      selected: selected !== undefined && (byComponent ? selected === node : isAt(selected, spot)),
      content: <Cells row={found} sorted={sorted} most={most} hasPlace={!byComponent} />,
      activate: () => view.select(node, run, spot.type === 'run' ? undefined : site),
    };
  };
  const header = (
    <>
      <span role="columnheader" class="spot quiet">
        {byComponent ? 'Component or module' : 'Line'}
      </span>
      {COLUMNS.map((column, index) => (
        <span
          key={column.title}
          role="columnheader"
          class="figure"
          aria-sort={column === sorted ? 'descending' : undefined}
        >
          <button type="button" title={column.help} onClick={() => (order.value = index)}>
            {column.title}
          </button>
        </span>
      ))}
    </>
  );
  return <VirtualList label="Hot spots" count={ranked.length} row={row} header={header} />;
}

function isAt(selected: TraceNode, { type, site, node }: HotSpot): boolean {
  if (!site || type === 'handler') return false;
  return (
    selected === node || selected.site === site || (type === 'tag' && site === selected.origin)
  );
}

interface CellsProps {
  row: SpotRow;
  sorted: Column;
  most: number;
  hasPlace: boolean;
}

function Cells({ row, sorted, most, hasPlace }: CellsProps) {
  const { name, help, kind, site } = row;
  const at = useMoment();
  const title = [name, hasPlace && placeText(site, at), help].filter(Boolean).join('\n');
  return (
    <>
      <span role="gridcell" class="spot" title={title}>
        {kind ? <KindIcon kind={kind} /> : <span class="kind-icon" />}
        <span class={site ? 'name' : 'name quiet'}>{name}</span>{' '}
        {hasPlace && <PlaceLink site={site} />}{' '}
      </span>
      {COLUMNS.map((column) => (
        <span
          key={column.title}
          role="gridcell"
          class="figure"
          style={{ '--share': column === sorted ? column.rank(row) / most : 0 }}
        >
          {column.text(row)}{' '}
        </span>
      ))}
    </>
  );
}
