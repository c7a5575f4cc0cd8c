import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { concernsOf, type Concern } from '../../shared/analysis/why-not/concerns.ts';
import { missedBy } from '../../shared/analysis/why-not/followers.ts';
import { whyNotLoad } from '../../shared/analysis/why-not/loads.ts';
import { latestWrites, sourcesOf } from '../../shared/analysis/why-not/writes.ts';
import { LOAD } from '../../shared/format/kit-marks.ts';
import type { TraceNode, Write } from '../../shared/model/types.ts';
import { Some } from '../parts/some.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { reactionChoices } from './choices.ts';
import { Answer, ConcernList } from './concern-list.tsx';
import { Asked, OnDemand, OtherWrites } from './other-writes.tsx';
import { Question, ReactionHead, Reasons } from './reasons.tsx';

const LIMIT = 5;

export function WhyNotSection({ node }: { node: TraceNode }) {
  if (node.kind === 'component' || node.kind === 'object') return null;
  if (node.role === LOAD) return <OfLoad load={node} />;
  return node.kind === 'state' ? <OfSignal signal={node} /> : <OfReaction reaction={node} />;
}

interface FoldProps {
  title: string;
  count?: number;
  isProved: boolean;
  children: ComponentChildren;
}

/** A section that takes one line until it is opened, or has something proved to say. */
function Fold({ title, count, isProved, children }: FoldProps) {
  const [chosen, choose] = useState<boolean>();
  const open = chosen ?? isProved;
  return (
    <details class="section why-not" open={open} data-section={title}>
      <summary onClick={(event) => (event.preventDefault(), choose(!open))}>
        {title} <span class="quiet">{count || ''}</span>
      </summary>
      {open && <div class="section-body">{children}</div>}
    </details>
  );
}

function OfLoad({ load }: { load: TraceNode }) {
  const { run, reasons } = whyNotLoad(useTrace(), load, undefined, useMoment());
  if (run) return null;
  return (
    <Fold
      title="Why did this not run?"
      isProved={reasons.some(({ code }) => code !== 'no-navigation')}
    >
      <Reasons reasons={reasons} />
    </Fold>
  );
}

const isAnyProved = (concerns: Concern[] = []): boolean =>
  concerns.some(({ isProved }) => isProved);

/** Its findings have a section of their own. */
function OfReaction({ reaction }: { reaction: TraceNode }) {
  const [trace, at] = [useTrace(), useMoment()];
  const hidden = usePanel().view.hidden.value;
  const asked = [reaction];
  const concerns = useSliced(
    () => concernsOf(trace, asked, at, { hidden }),
    [trace, reaction, hidden],
    `${Math.min(at, trace.end)}`,
  );
  return (
    <Fold title="Why did this not run?" count={concerns?.length} isProved={isAnyProved(concerns)}>
      {concerns && <ConcernList concerns={concerns} asked={asked} />}
      {concerns && <OtherWrites asked={asked} concerns={concerns} />}
    </Fold>
  );
}

function OfSignal({ signal }: { signal: TraceNode }) {
  const { view } = usePanel();
  const [trace, moment, hidden] = [useTrace(), useMoment(), view.hidden.value];
  const entry = view.entry.value;
  const chosen = entry?.type === 'write' ? entry : undefined;
  const concerns = useSliced(
    function* () {
      const write = chosen ?? latestWrites(sourcesOf(trace, signal, moment).nodes, moment)[0];
      return write
        ? yield* missedBy(trace, write, Math.max(moment, write.update.endAt), hidden)
        : [];
    },
    [trace, signal, chosen, hidden],
    `${Math.min(moment, trace.end)}`,
  );
  return (
    <Fold
      title="Why did something not run?"
      count={concerns?.length}
      isProved={isAnyProved(concerns)}
    >
      <Some items={concerns ?? []} limit={LIMIT}>
        {(concern, index) => (
          <Question
            key={concern.reaction.id}
            head={<ReactionHead reaction={concern.reaction} />}
            isOpen={index === 0}
          >
            {() => <Answer concern={concern} isOwn />}
          </Question>
        )}
      </Some>
      {concerns && (
        <OnDemand label="Ask about another" isShown={concerns.length === 0}>
          <OtherReactions signal={signal} write={chosen} concerns={concerns} />
        </OnDemand>
      )}
    </Fold>
  );
}

function OtherReactions({
  signal,
  write,
  concerns,
}: {
  signal: TraceNode;
  write: Write | undefined;
  concerns: Concern[];
}) {
  const [trace, at] = [useTrace(), useMoment()];
  const filters = new Filters(usePanel().view);
  const found = useSliced(
    () => reactionChoices(trace, signal, at, filters),
    [trace, signal, filters.key],
    `${Math.min(at, trace.reshapedAt)}`,
  );
  const others = found?.filter((node) => !concerns.some(({ reaction }) => reaction === node)) ?? [];
  return (
    <>
      <p class="quiet why-not-note">
        {concerns.length === 0 && 'Nothing is known to have missed it. '}
        {others.length > 0
          ? 'Ask about one of these, or search for another.'
          : 'Search for an effect, a derived or markup to ask about.'}
      </p>
      <Some items={others} limit={LIMIT}>
        {(reaction) => (
          <Question key={reaction.id} head={<ReactionHead reaction={reaction} />}>
            {() => <Asked reaction={reaction} expected={write ?? signal} />}
          </Question>
        )}
      </Some>
    </>
  );
}
