import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { changeText, pageChangeText } from '../../shared/analysis/page-changes.ts';
import { valueAt } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { PageChange } from '../../shared/model/page-changes.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { NodeLink, PlaceLink } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { SignalValue } from '../values/value-text.tsx';
import { elementSignalsOf, historyOf, type ElementExpression } from './element-signals.ts';
import { usePageActions } from './page-actions.ts';

const LIMIT = 6;

/** The element that was picked, while a reaction that has to do with it is selected. */
export function PickedSection({ node }: { node: TraceNode }) {
  const picked = usePageActions().picked.value;
  const { view, live } = usePanel();
  // Its numbers mean nothing in the trace of an earlier load.
  const isLive = view.trace.value === live.value;
  return picked && isLive ? <Picked node={node} picked={picked} /> : null;
}

function Picked({ node, picked }: { node: TraceNode; picked: PickedElement }) {
  const [trace, at] = [useTrace(), useMoment()];
  // The run that it was picked after may not have arrived yet.
  const isComplete = picked.reactions.every((id) => trace.nodes.has(id));
  const { reactions, blocks, expressions, own } = useMemo(
    () => elementSignalsOf(trace, picked),
    [trace, picked, isComplete],
  );
  const history = useMemo(() => historyOf(trace, picked), [trace, picked, trace.page.list.length]);
  const isAuthor = history.some((change) => change.node === node);
  if (!isAuthor && !reactions.includes(node) && !blocks.includes(node)) return null;
  const changes = history.filter((change) => (change.run?.at ?? change.at) <= at).reverse();
  return (
    <Section title="Picked element" note={picked.label}>
      {expressions.length === 0 && <p class="quiet">No signal feeds its text or attributes.</p>}
      <Nodes title="Fed by" nodes={own} />
      <Group title="Expressions" items={expressions}>
        {(expression) => <Expression key={expression.site?.id} {...expression} />}
      </Group>
      <Group title="Changes, newest first" items={changes}>
        {(change) => (
          <Change key={change.at} change={change} isOwn={change.element.key === picked.keys[0]} />
        )}
      </Group>
      <Nodes title="Updated by" nodes={reactions} />
      <Nodes title="Inside" nodes={blocks} />
    </Section>
  );
}

interface GroupProps<Item> {
  title: string;
  items: Item[];
  children(item: Item): ComponentChildren;
}

function Group<Item>({ title, items, children }: GroupProps<Item>) {
  if (items.length === 0) return null;
  return (
    <div role="group" aria-label={title}>
      <p class="quiet">{title}</p>
      <Some items={items} limit={LIMIT}>
        {children}
      </Some>
    </div>
  );
}

function Nodes({ title, nodes }: { title: string; nodes: TraceNode[] }) {
  const [trace, at] = [useTrace(), useMoment()];
  return (
    <Group title={title} items={nodes}>
      {(node) => (
        <div key={node.id} class="line">
          <NodeLink node={node} />
          {(node.kind === 'state' || node.kind === 'derived') && (
            <SignalValue node={node} value={valueAt(trace, node, at)} />
          )}
        </div>
      )}
    </Group>
  );
}

function Expression({ site, signals }: ElementExpression) {
  const names = signals?.map((signal) => labelOf(signal)).join(', ');
  const reads = names === undefined ? 'ran while paused' : `reads ${names || 'no signal'}`;
  return (
    <div class="line">
      <code class="picked-text" title={site?.name}>
        {site?.name ?? '(not found in the source)'}
      </code>
      <span class="picked-note quiet" title={reads}>
        {reads}
      </span>
      <PlaceLink site={site} />
    </div>
  );
}

function Change({ change, isOwn }: { change: PageChange; isOwn: boolean }) {
  const { view } = usePanel();
  const { node, run, site } = change;
  const text = isOwn ? changeText(change) : pageChangeText(change);
  return (
    <div class="line">
      <button
        type="button"
        class="picked-text link"
        title={run ? `${text}. Show the run that made it.` : text}
        disabled={!run}
        onClick={() => view.select(node, run)}
      >
        {text}
      </button>
      <PlaceLink site={site} />
    </div>
  );
}
