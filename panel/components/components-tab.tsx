import { batch } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import { propsOf, type Prop } from '../../shared/analysis/props.ts';
import { indexOf } from '../../shared/model/node-index.ts';
import { componentOf } from '../../shared/model/names.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { Empty } from '../parts/empty.tsx';
import { EndingTag } from '../parts/ending-tag.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useToggles } from '../parts/use-toggles.ts';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { isLit } from '../signals/node-summary.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { endingOf } from '../state/endings.ts';
import { Filters } from '../state/filters.ts';
import { componentRows } from './component-rows.ts';
import { HideButton } from './hiding.tsx';
import { PropCaveat, PropValue } from './prop-value.tsx';
import { writtenProps } from './written-props.ts';

const MAX_PROPS = 4;

/** The owner tree. Selecting an instance narrows the other views to it. */
export function ComponentsTab() {
  // Folded rows are held by id, which means another node in another recording.
  return <ComponentTree key={useTrace().header.startedAt} />;
}

function ComponentTree() {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const { selected, scope } = panel.view;
  const filters = new Filters(panel.view);
  const closed = useToggles<number>();
  const chosen = selected.value;
  const owner = chosen?.kind === 'component' ? chosen : chosen && componentOf(chosen, at);
  const current = owner ?? scope.value;
  const kept = current && endingOf(trace, current, at) ? current : undefined;
  const changedAt = Math.max(trace.reshapedAt, trace.rowOrders.changedAt);
  const rows = useSliced(
    () => componentRows(trace, at, filters, closed.items, kept),
    [trace],
    [Math.min(at, changedAt), closed.version, filters.key, kept?.id].join(),
  );
  const currentRow = useMemo(
    () => rows?.findIndex(({ node }) => node === current),
    [rows, current],
  );
  if (!rows) return null;

  const row = (index: number): ListRow => {
    const found = rows[index];
    if (!found) return { content: null };
    const { node, depth, hasChildren } = found;
    return {
      node,
      depth,
      expanded: hasChildren ? !closed.items.has(node.id) : undefined,
      selected: node === owner,
      content: (
        <>
          {!hasChildren && <span class="no-twisty" />}
          <Summary node={node} />
          <span class="row-action" onClick={keepFromRow}>
            <HideButton node={node} />
          </span>
        </>
      ),
      toggle: () => closed.toggle(node.id),
      activate: () =>
        batch(() => {
          panel.view.select(node);
          scope.value = node;
        }),
    };
  };
  if (rows.length > 0) {
    return <VirtualList label="Components" count={rows.length} row={row} reveal={currentRow} />;
  }
  return filters.text === '' ? (
    <Empty title="No components">
      <p>
        None of yours is mounted at this moment. To see folded and hidden ones, turn on Show
        libraries in the settings.
      </p>
    </Empty>
  ) : (
    <Empty title="No component matches">
      <p>Change the search in the toolbar.</p>
    </Empty>
  );
}

/** The row is about to go, so it is not to be selected, and the focus goes back to the list. */
function keepFromRow(event: MouseEvent & { currentTarget: HTMLElement }): void {
  event.stopPropagation();
  event.currentTarget.closest<HTMLElement>('[role=tree]')?.focus();
}

/** A row has room only for props that tell instances apart, which handlers and defaults do not. */
function isTelling({ value, from }: Prop): boolean {
  const isFunction = typeof value === 'object' && value?.type === 'function';
  return value !== undefined && !isFunction && from !== 'default';
}

function Summary({ node }: { node: TraceNode }) {
  const { view } = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const instance = instanceText(node, at);
  const props = propsOf(trace, node, at)?.props.filter(isTelling);
  const written = props ? [] : writtenProps(trace, node)?.filter((code) => !code.includes('=>'));
  return (
    <>
      <KindIcon kind="component" />
      <span class="title component-name">{labelOf(node, at)}</span>{' '}
      {instance !== undefined && <span class="name">{instance} </span>}
      <EndingTag node={node} />{' '}
      <span class="change">
        {props?.slice(0, MAX_PROPS).map((prop) => (
          <span key={prop.name}>
            <span class="quiet">{prop.name}=</span>
            <PropValue prop={prop} limit={32} />
            <PropCaveat prop={prop} />{' '}
          </span>
        ))}
        {written?.slice(0, MAX_PROPS).map((code, index) => (
          <span key={index} class="value quiet">
            {code.slice(0, 40)}{' '}
          </span>
        ))}
      </span>
      {isLit(view, indexOf(trace).members.get(node) ?? []) && (
        <span class="lit-dot" title="Something in it changed or ran in this update" />
      )}
    </>
  );
}
