import { useMemo, useState } from 'preact/hooks';
import { concernsOf } from '../../shared/analysis/why-not/concerns.ts';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { useFindings } from '../findings/use-findings.ts';
import { InteractionLink, PlaceLink } from '../parts/links.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { ConcernList } from '../why-not/concern-list.tsx';
import { OtherWrites } from '../why-not/other-writes.tsx';
import { placeOf } from './parts.ts';
import { tellElement } from './tell-element.ts';
import { useFreshElement } from './use-fresh-element.ts';
import { NoExpression, WhyItShows } from './why-it-shows.tsx';
import './element.css';

/** Why a picked element shows what it does, and why it did not update. */
export function ElementInspector({ element }: { element: PickedElement }) {
  // Each pick starts with its likeliest question, and with nothing unfolded.
  return <Picked key={element} picked={element} />;
}

function Picked({ picked }: { picked: PickedElement }) {
  const { view } = usePanel();
  const [trace, at, hidden] = [useTrace(), useMoment(), view.hidden.value];
  const element = useFreshElement(picked);
  const findings = useFindings();
  const key = [Math.min(at, trace.end), useVersion(element, findings)].join();
  const answers = useSliced(
    function* () {
      const told = yield* tellElement(trace, element, at, hidden);
      const { asked, round } = told;
      return {
        ...told,
        concerns: yield* concernsOf(trace, asked, told.at, { findings, hidden, round }),
      };
    },
    [trace, hidden],
    key,
  );
  const [chosen, choose] = useState<'shows' | 'stale'>();
  const { concerns = [], asked = [], removal } = answers ?? {};
  const isProved = concerns.some((concern) => concern.isProved);
  const question = chosen ?? (isProved ? 'stale' : 'shows');
  const hasParts = answers?.paths.length !== 0;
  return (
    <div class="element-inspector">
      <header class="line element-head">
        <h2 class="name" title={element.label}>
          {element.label}
        </h2>
        {(element.isGone || removal) && <span class="tag">removed</span>}
        <PlaceLink site={placeOf(trace, element, hidden)} />
        <ToolButton
          label="Close"
          shortcut="Esc"
          icon="m4.5 4.5 7 7m0-7-7 7"
          onClick={() => view.back()}
        />
      </header>
      {hasParts && (
        <div class="element-questions" role="group" aria-label="Question">
          <button type="button" aria-pressed={question === 'shows'} onClick={() => choose('shows')}>
            Why it shows this
          </button>
          <button type="button" aria-pressed={question === 'stale'} onClick={() => choose('stale')}>
            Why it did not update
            {concerns.length > 0 && (
              <span class={isProved ? 'count proved' : 'count'}>{concerns.length}</span>
            )}
          </button>
        </div>
      )}
      <div class="element-answer" aria-busy={!answers}>
        {removal && (
          <p class="quiet element-removal">
            It was removed
            {removal.interaction && (
              <>
                {' '}
                on <InteractionLink interaction={removal.interaction} />
              </>
            )}
            . This is what it last had.
          </p>
        )}
        {answers && !hasParts && <NoExpression element={element} block={answers.block} />}
        {answers && hasParts && question === 'shows' && (
          <WhyItShows element={element} paths={answers.paths} until={answers.at} />
        )}
        {answers && (!hasParts || question === 'stale') && (
          <>
            <ConcernList concerns={concerns} asked={asked} />
            <OtherWrites asked={asked} concerns={concerns} />
          </>
        )}
      </div>
    </div>
  );
}

let versions = 0;

/** A number that changes when one of these does. */
function useVersion(
  element: PickedElement,
  findings: { id: string; at: number }[] | undefined,
): number {
  return useMemo(() => ++versions, [element, findings?.map(({ id }) => id).join()]);
}
