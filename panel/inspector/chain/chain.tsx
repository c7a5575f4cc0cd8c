import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { waitText } from '../../../shared/analysis/interaction-text.ts';
import { labelOf } from '../../../shared/analysis/labels.ts';
import { usersTagOf } from '../../../shared/model/libraries.ts';
import type { TraceNode } from '../../../shared/model/types.ts';
import { countText } from '../../../shared/text/count-text.ts';
import { PlaceLink } from '../../parts/links.tsx';
import { Some } from '../../parts/some.tsx';
import { useMoment, usePanel } from '../../state/context.ts';
import './chain.css';
import { foldSteps, MAX_WAYS } from './folding.ts';
import { StepLine } from './step-line.tsx';
import type { Reach, Step } from './steps.ts';

/** How many runs that made writes are followed back before the user has to ask for more. */
const HOPS = 8;
const MAX_UNFOLDED = 20;
const MAX_NAMED = 8;

interface Props {
  stepsOf(reach: Reach): Step[];
  /** The rows that it should fit in. */
  rows: number;
}

/** The steps from an interaction to a write or a run. */
export function Chain({ stepsOf, rows }: Props) {
  const { view } = usePanel();
  const [hops, setHops] = useState(HOPS);
  const [internals, libraries] = [view.showInternals.value, view.showLibraries.value];
  const steps = stepsOf({ at: useMoment(), internals, libraries, hops });
  return (
    <div class="chain">
      <Steps steps={steps} rows={rows} onEarlier={() => setHops(hops + HOPS)} />
    </div>
  );
}

function Steps({ steps, rows, onEarlier }: { steps: Step[]; rows: number; onEarlier?(): void }) {
  const { view } = usePanel();
  const hidden = view.showLibraries.value ? undefined : view.hidden.value;
  const show = (step: Step, key: number, hasDetails = true) =>
    step.type === 'ways' ? (
      <Ways key={key} {...step} />
    ) : step.type === 'earlier' ? (
      <div key={key} class="step origin">
        <button type="button" class="link" onClick={onEarlier}>
          Show what led to this
        </button>
      </div>
    ) : (
      <StepLine key={key} step={step} hasDetails={hasDetails} />
    );
  return foldSteps(steps, rows, hidden).map((line) =>
    'step' in line ? (
      show(line.step, line.index, line.hasDetails)
    ) : (
      <Fold key={line.index} steps={line.folded} isLibrary={line.isLibrary} show={show} />
    ),
  );
}

interface FoldProps {
  steps: Step[];
  isLibrary: boolean;
  show(step: Step, key: number): ComponentChildren;
}

function Fold({ steps, isLibrary, show }: FoldProps) {
  const { view } = usePanel();
  const [isOpen, setOpen] = useState(false);
  if (isOpen) {
    return (
      <Some items={steps} limit={MAX_UNFOLDED}>
        {show}
      </Some>
    );
  }
  const inner = steps.flatMap((step) => (step.type === 'ways' ? step.ways.flat() : step));
  const names = [...new Set(inner.slice(0, MAX_NAMED).flatMap(nameOfStep))].join(', ');
  const tag = isLibrary ? usersTagOf(inner.flatMap(nodeOf).at(-1), view.hidden.value) : undefined;
  return (
    <div class="step fold">
      <div class="line">
        <button type="button" class="link" title={names} onClick={() => setOpen(true)}>
          {countText(inner.length, isLibrary ? 'library step' : 'more step')}
        </button>{' '}
        {isLibrary ? <PlaceLink site={tag} /> : <span class="name quiet">{names}</span>}
      </div>
    </div>
  );
}

function Ways({ ways, hasMore }: { ways: Step[][]; hasMore: boolean }) {
  return (
    <div class="step ways">
      <Some items={ways} limit={MAX_WAYS}>
        {(way, index) => (
          <div key={index} class="way">
            <div class="line quiet">
              Way {index + 1} of {ways.length}
              {way.length === 0 && ': read directly'}
            </div>
            <Steps steps={way} rows={MAX_UNFOLDED} />
          </div>
        )}
      </Some>
      {hasMore && <div class="line aside quiet">Further ways are not listed.</div>}
    </div>
  );
}

function nodeOf(step: Step): TraceNode | [] {
  if (step.type === 'write') return step.write.node;
  if (step.type === 'run') return step.run.node;
  return step.type === 'act' ? step.node : [];
}

function nameOfStep(step: Step): string[] {
  if (step.type === 'wait') return [waitText(step.wait)];
  return [step].flatMap(nodeOf).map((node) => labelOf(node));
}
