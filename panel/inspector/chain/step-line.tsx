import { diffOfWrite, diffValues } from '../../../shared/analysis/value-diff.ts';
import { isComposite } from '../../../shared/format/value.ts';
import { isFoldedCode } from '../../../shared/model/libraries.ts';
import type { Run, Write } from '../../../shared/model/types.ts';
import { countText } from '../../../shared/text/count-text.ts';
import { Excerpt } from '../../parts/excerpt.tsx';
import { ForkTag } from '../../parts/fork-tag.tsx';
import { InteractionLink, NodeLink, PlaceLink } from '../../parts/links.tsx';
import { useMoment, usePanel } from '../../state/context.ts';
import { isUnderWay } from '../../state/moments.ts';
import { ValueDiff } from '../../values/value-diff.tsx';
import { ChangeText, ValueText } from '../../values/value-text.tsx';
import { WaitLine } from '../wait-line.tsx';
import type { Step } from './steps.ts';

interface Props<Type extends Step['type']> {
  step: Extract<Step, { type: Type }>;
  /** Without them, it is one line. */
  hasDetails: boolean;
}

export function StepLine({ step, hasDetails }: Props<Exclude<Step['type'], 'ways' | 'earlier'>>) {
  const at = useMoment();
  switch (step.type) {
    case 'source':
      return <SourceStep step={step} hasDetails={hasDetails} />;
    case 'write':
      return <WriteStep step={step} hasDetails={hasDetails} />;
    case 'run':
      return <RunStep step={step} hasDetails={hasDetails} />;
    case 'origin':
      return <div class="step origin">{step.text}</div>;
    case 'note':
      return <div class="step line aside quiet">{step.text}</div>;
    case 'wait':
      return (
        <div class="step">
          <WaitLine wait={step.wait} at={at} />
        </div>
      );
    case 'act':
      return (
        <div class="step">
          <div class="line">
            <NodeLink node={step.node} at={step.at} entry={step.entry} />{' '}
            <span class="detail quiet">{step.did}</span> <PlaceLink site={step.site} />
          </div>
        </div>
      );
  }
}

function SourceStep({ step: { interaction }, hasDetails }: Props<'source'>) {
  const { site, startedBy } = interaction;
  const starter = startedBy?.interaction.kind === 'unknown' ? undefined : startedBy?.interaction;
  return (
    <>
      <div class="step origin">
        <InteractionLink interaction={interaction} />
      </div>
      {hasDetails && (site || starter) && (
        <div class="step">
          <div class="line aside quiet">
            set up {starter && 'by'} {starter && <InteractionLink interaction={starter} />}{' '}
            <PlaceLink site={site} />
          </div>
          <Excerpt site={site} />
        </div>
      )}
    </>
  );
}

function WriteStep({ step: { write, repeats, isOfKit }, hasDetails }: Props<'write'>) {
  const { view } = usePanel();
  const { node, site, origin } = write;
  const isQuoted = hasDetails && !repeats && !isOfKit;
  const isCallerShown =
    origin && (view.showLibraries.value || !isFoldedCode(origin.module, view.hidden.value));
  return (
    <div class="step">
      <div class="line">
        <NodeLink node={node} entry={write} />{' '}
        {hasDetails ? <ChangeText change={write} /> : <FirstDifference change={write} />}{' '}
        <ForkTag entry={write} /> {!repeats && <PlaceLink site={site} />}
      </div>
      {isQuoted && <Excerpt site={site} />}
      {hasDetails && <ValueDiff change={write} />}
      {isQuoted && isCallerShown && origin !== site && (
        <div class="line aside quiet">
          called from <PlaceLink site={origin} />
        </div>
      )}
    </div>
  );
}

function RunStep({ step: { run, did, otherCauses }, hasDetails }: Props<'run'>) {
  const { view } = usePanel();
  const isOver = !isUnderWay(run, useMoment());
  return (
    <div class="step run">
      <div class="line">
        <NodeLink node={run.node} entry={run} />{' '}
        {!isOver || run.from === undefined || run.threw ? (
          <span class="detail quiet">{did}</span>
        ) : (
          <FirstDifference change={run} />
        )}{' '}
        {!isOver && <span class="tag">under way</span>}
        <ForkTag entry={run} />
        {isOver && run.threw && <span class="tag error">threw</span>}
        {!hasDetails && !!otherCauses && (
          <span class="tag" title={`This run had ${countText(otherCauses, 'other cause')}`}>
            +{otherCauses}
          </span>
        )}
        <PlaceLink site={run.node.site} />
      </div>
      {hasDetails && !!otherCauses && (
        <div class="line aside">
          <button type="button" class="link" onClick={() => view.select(run.node, run)}>
            This run had {countText(otherCauses, 'other cause')}
          </button>
        </div>
      )}
    </div>
  );
}

/** A change in one line. The start of a large object seldom shows what changed in it. */
function FirstDifference({ change }: { change: Write | Run }) {
  const { from, to } = change;
  const diff =
    change.type === 'write'
      ? diffOfWrite(change)
      : isComposite(from) && isComposite(to)
        ? diffValues(from, to)
        : undefined;
  const [first, second] = diff?.differences ?? [];
  if (!first?.path) return <ChangeText change={change} />;
  return (
    <span class="change">
      {first.path}{' '}
      {first.from === undefined || first.to === undefined ? (
        <span class="quiet">{first.to === undefined ? 'removed' : 'added'}</span>
      ) : (
        <>
          <ValueText value={first.from} /> <span class="quiet">→</span>{' '}
          <ValueText value={first.to} />
        </>
      )}
      {second && <span class="quiet">, and more</span>}
    </span>
  );
}
