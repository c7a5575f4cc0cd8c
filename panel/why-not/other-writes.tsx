import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Concern } from '../../shared/analysis/why-not/concerns.ts';
import { whyNot } from '../../shared/analysis/why-not/index.ts';
import { upstreamOf } from '../../shared/analysis/why-not/paths.ts';
import type { TraceNode, Write } from '../../shared/model/types.ts';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { writeChoices } from './choices.ts';
import { Question, Reasons, WriteHead } from './reasons.tsx';

/** The latest writes, or those that the search finds, each one click from why it was not followed. */
export function OtherWrites({
  asked,
  concerns,
}: {
  asked: readonly TraceNode[];
  concerns: Concern[];
}) {
  const isAll = concerns.length === 0;
  return (
    <OnDemand label="Ask about another write" isShown={isAll}>
      <Writes asked={asked} isAll={isAll} />
    </OnDemand>
  );
}

/** A link in place of its content, until that is asked for or the search is used. */
export function OnDemand({
  label,
  isShown,
  children,
}: {
  label: string;
  isShown: boolean;
  children: ComponentChildren;
}) {
  const [isWanted, want] = useState(false);
  const isSearching = usePanel().view.search.value.trim() !== '';
  if (isShown || isWanted || isSearching) return <>{children}</>;
  return (
    <button type="button" class="link more" onClick={() => want(true)}>
      {label}
    </button>
  );
}

function Writes({ asked, isAll }: { asked: readonly TraceNode[]; isAll: boolean }) {
  const [trace, at] = [useTrace(), useMoment()];
  const filters = new Filters(usePanel().view);
  const writes = useSliced(
    () => writeChoices(trace, at, filters),
    [trace, filters.key],
    `${Math.min(at, trace.end)}`,
  );
  if (!writes) return null;
  const next =
    writes.length > 0
      ? 'Which write should it have followed?'
      : filters.text
        ? 'The search finds no write. Try another name, or clear it.'
        : 'No state has been written yet. Do in the page what should change it.';
  return (
    <>
      <p class="quiet why-not-note">
        {isAll && 'Nothing is known to concern it. '}
        {next}
      </p>
      {writes.map((write) => (
        <Question key={`${write.node.id} ${write.site?.id}`} head={<WriteHead write={write} />}>
          {() => <Asked reaction={nearestTo(write, asked)} expected={write} />}
        </Question>
      ))}
      {writes.length > 0 && !filters.text && (
        <p class="quiet why-not-note">Search to find any other.</p>
      )}
    </>
  );
}

function nearestTo({ node, at }: Write, reactions: readonly TraceNode[]): TraceNode | undefined {
  return reactions.find((reaction) => upstreamOf(reaction, at).has(node)) ?? reactions[0];
}

export function Asked({
  reaction,
  expected,
}: {
  reaction: TraceNode | undefined;
  expected: Write | TraceNode;
}) {
  const trace = useTrace();
  const moment = useMoment();
  // At the moment of a write, nothing has had its chance to run.
  const at =
    'type' in expected && expected.at <= moment ? Math.max(moment, expected.update.endAt) : moment;
  const reasons = useMemo(
    () => reaction && whyNot(trace, reaction, expected, at).reasons,
    [trace, reaction, expected, Math.min(at, trace.end)],
  );
  if (reasons) return <Reasons reasons={reasons} />;
  return (
    <p>
      Svelte made no effect for this element, so no write can update it. Show state in it, or a
      derived.
    </p>
  );
}
