import { useContext } from 'preact/hooks';
import { destroyerOf, replacesInstance, sequelOf } from '../../shared/analysis/destructions.ts';
import { gapCauseText, gapsOfRuns } from '../../shared/analysis/gaps.ts';
import { recreationOf } from '../../shared/analysis/rebuilds.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { reasonText } from '../../shared/analysis/wording.ts';
import { countUntil, runCountAt } from '../../shared/model/history.ts';
import type { Destruction, Run, Teardown, TraceNode, Write } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { Excerpt } from '../parts/excerpt.tsx';
import { NodeLink, PlaceLink } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { isUnderWay } from '../state/moments.ts';
import { ValueDiff } from '../values/value-diff.tsx';
import { Chain } from './chain/chain.tsx';
import { causeGroupsOf, rebuildSteps, runSteps, stepsBefore, writeSteps } from './chain/steps.ts';
import type { Reach, Step } from './chain/steps.ts';
import { historyOf, inspectedRun } from './node-history.ts';
import { RoomContext, rowsAfter } from './room.ts';

/** A further cause is shown unasked only where each has this many rows. */
const ROWS_PER_CAUSE = 6;

export function WhySection({ node }: { node: TraceNode }) {
  const trace = useTrace();
  const at = useMoment();
  const entry = usePanel().view.entry.value;
  if (entry?.type === 'teardown' || entry?.type === 'destroy') return <WhyEnd entry={entry} />;
  if (node.kind === 'component') return null;
  if (entry?.type === 'write') return <WhyWrite write={entry} />;
  if (node.kind === 'state') {
    const { entries, isComplete } = historyOf(trace, node, at);
    const writes = entries.filter((write) => write.type === 'write');
    // A proxy's keys and length follow from the write that the user made.
    const isOwn = ({ node: { role, name } }: Write): boolean =>
      role !== 'keys' && name !== 'length';
    const last =
      writes.filter(({ update }) => update === writes[0]?.update).find(isOwn) ?? writes[0];
    if (last) return <WhyWrite write={last} />;
    return isComplete ? <p class="section-note">The trace has no write to it.</p> : null;
  }
  const run = inspectedRun(node, entry, at);
  const override = node.writes[countUntil(node.writes, at) - 1];
  const isOverridden = !entry && override && !override.resultOf && override.at > (run?.at ?? -1);
  if (isOverridden) return <WhyWrite write={override} />;
  if (run) return <WhyRun key={run.node.id} run={run} />;
  return (
    <Section title="Why did this run?">
      <p>
        {runCountAt(node, at) > 0
          ? `Its runs until now are not in the trace: ${gapCauseText(gapsOfRuns(node, at))}.`
          : node.kind === 'derived'
            ? 'It has not run. A derived runs only when something reads it.'
            : 'It has not run yet.'}
      </p>
    </Section>
  );
}

function WhyWrite({ write }: { write: Write }) {
  const rows = useContext(RoomContext);
  return (
    <Section
      title={write.equal ? 'What wrote to this?' : 'Why did this change?'}
      note={`update ${write.update.index + 1}`}
    >
      <Chain key={write.at} rows={rows} stepsOf={(reach) => writeSteps([write], reach)} />
    </Section>
  );
}

function WhyEnd({ entry }: { entry: Teardown | Destruction }) {
  const trace = useTrace();
  const { type, node, update } = entry;
  const end = type === 'teardown' ? sequelOf(trace, entry) : destroyerOf(trace, node);
  const did = type === 'teardown' ? 'torn down' : 'destroyed';
  const rows = useContext(RoomContext);
  const before = (reach: Reach): Step[] => {
    if (!end)
      return [{ type: 'origin', text: 'No recorded run did this. It may have been unmounted.' }];
    return 'what' in end ? rebuildSteps(end, reach) : runSteps(end, 'had to run again', reach);
  };
  const last: Step = { type: 'act', node, did: `was ${did}`, site: node.site, entry };
  return (
    <Section title={`Why was this ${did}?`} note={`update ${update.index + 1}`}>
      <Chain key={entry.at} rows={rows} stepsOf={(reach) => [...before(reach), last]} />
    </Section>
  );
}

/** The reads that made a load depend on what then changed. */
function LoadReasons({ run }: { run: Run }) {
  const because = run.load?.because ?? [];
  if (because.length === 0) return <p class="quiet">{reasonText(run)}</p>;
  return because.map(({ node, site }) => (
    <div key={node.id}>
      <div class="line">
        <span class="quiet">It depends on</span> <NodeLink node={node} /> <PlaceLink site={site} />
      </div>
      <Excerpt site={site} />
    </div>
  ));
}

function WhyRun({ run }: { run: Run }) {
  const panel = usePanel();
  const { node } = run;
  const at = useMoment();
  const groups = causeGroupsOf(run, at, panel.view.showInternals.value).reverse();
  const index = countUntil(node.runs, run.at) - 1;
  const [before, after] = [node.runs[index - 1], node.runs[index + 1]];
  const trace = useTrace();
  const rebuild = recreationOf(run);
  const isReplacement = rebuild && replacesInstance(trace, node, rebuild);
  const failure = run.children.find((child) => child.type === 'error');
  const room = rowsAfter(useContext(RoomContext), (run.load?.because.length ?? 0) * 2);
  const causes = Math.max(1, Math.min(groups.length, Math.floor(room / ROWS_PER_CAUSE)));
  const rows = causes < groups.length ? (room - 1) / causes : room / causes;
  const uncaused = run.reason === 'first' ? 'ran for the first time' : 'ran';
  const did = groups.length > 0 ? 'ran' : rebuild ? 'was created, and ran' : uncaused;
  return (
    <Section
      title="Why did this run?"
      note={groups.length > 1 && countText(groups.length, 'cause')}
    >
      <div class="stepper">
        <ToolButton
          label="Previous run"
          icon="M10 4 6 8l4 4"
          disabled={!before}
          onClick={() => panel.view.select(node, before)}
        />
        <span class="quiet">
          Run {run.ordinal} of {runCountAt(node, at)}
          <small>, in update {run.update.index + 1}</small>
        </span>
        <ToolButton
          label="Next run"
          icon="m6 4 4 4-4 4"
          disabled={!after || after.at > at}
          onClick={() => panel.view.select(node, after)}
        />
      </div>
      {run.load && <LoadReasons run={run} />}
      <Some
        key={`${run.at} ${causes}`}
        items={groups.length > 0 ? groups : [undefined]}
        limit={causes}
      >
        {(group, i) => (
          <Chain
            key={i}
            rows={rows}
            stepsOf={(reach) => [...stepsBefore(run, group, reach), { type: 'run', run, did }]}
          />
        )}
      </Some>
      {isReplacement && <p class="quiet">It replaced an earlier instance.</p>}
      {run.reachedBy && groups.length > 0 && <p class="quiet">{reasonText(run)}</p>}
      {run.omittedTriggers > 0 && (
        <p class="quiet">{countText(run.omittedTriggers, 'older change')} not listed.</p>
      )}
      {failure && failure.at <= at && <p class="error">{valueText(failure.error, 400)}</p>}
      {!isUnderWay(run, at) && !run.load && <ValueDiff change={run} />}
    </Section>
  );
}
