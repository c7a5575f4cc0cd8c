import {
  reportDependencies,
  reportReads,
  type TracedCall,
} from '../../shared/analysis/dependency-report.ts';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { instanceText } from '../../shared/analysis/labels.ts';
import { durationText, reasonText } from '../../shared/analysis/wording.ts';
import type { Mark, Run } from '../../shared/model/types.ts';
import { clockText } from '../../shared/text/count-text.ts';
import { Empty } from '../parts/empty.tsx';
import { InteractionLink, NodeLink, PlaceLink } from '../parts/links.tsx';
import { Split } from '../parts/split.tsx';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { isUnderWay } from '../state/moments.ts';
import { useChosenNode } from '../state/use-chosen.ts';
import { Instance } from '../timeline/entry-line.tsx';
import { triggerText } from '../timeline/entry-text.ts';
import { ownerOf } from '../timeline/sections.ts';
import { DependencyTree } from './dependency-tree.tsx';
import { InstancePicker } from './instance-picker.tsx';
import { instanceName } from './trace-names.ts';

type Step = Run | TracedCall;

interface Props {
  /** Those that had begun by the moment. */
  steps: readonly Step[];
  /** Keeps this timeline open when the selection moves on. */
  keep(): void;
}

const runOf = (step: Step): Run | undefined => ('mark' in step ? step.run : step);
const eventOf = (step: Step): Run | Mark => ('mark' in step ? (step.run ?? step.mark) : step);
/** One run can call a traced function many times, so a call is known by its mark. */
const entryOf = (step: Step): Run | Mark => ('mark' in step ? step.mark : step);

/** Runs or calls, and the dependencies of the one that is selected, or else of the latest. */
export function RunTimeline({ steps: all, keep }: Props) {
  const { view } = usePanel();
  const at = useMoment();
  const entry = view.entry.value;
  const [wanted, narrow] = useChosenNode();
  const instances = [...new Set(all.map((step) => runOf(step)?.node))].filter((node) => !!node);
  // At a moment before the chosen instance first ran, all are listed.
  const instance = wanted && instances.includes(wanted) ? wanted : undefined;
  const steps = instance ? all.filter((step) => runOf(step)?.node === instance) : all;
  const hasMany = instances.length > 1;
  const picked = entry
    ? steps.findLastIndex((step) => entryOf(step) === entry || runOf(step) === entry)
    : -1;
  const current = picked < 0 ? steps.length - 1 : picked;
  const shown = steps[current];
  if (!shown) {
    return (
      <Empty title={at === Infinity ? 'No runs in the trace' : 'No runs until this moment'}>
        <p>It has not run while recording. A derived runs only when something reads it.</p>
      </Empty>
    );
  }

  const row = (index: number): ListRow => {
    const step = steps[index];
    if (!step) return { content: null };
    const run = runOf(step);
    const interaction = ownerOf(eventOf(step));
    const source = interaction && interactionText(interaction);
    return {
      node: run?.node,
      selected: index === current,
      content: (
        <>
          <span class="ordinal quiet">{'mark' in step ? index + 1 : step.ordinal}</span>{' '}
          {run && hasMany && !instance && <Instance text={instanceName(run.node, run.at)} />}
          <span class="detail">
            {!run ? 'called' : isUnderWay(run, at) ? 'under way' : triggerText(run)}
          </span>{' '}
          <span
            class="run-source quiet"
            title={`${source ?? ''} at ${clockText(eventOf(step).time)}`}
          >
            {source}
          </span>
        </>
      ),
      activate() {
        keep();
        const next = steps[index + 1];
        const isWholeRun = run && !(next && runOf(next) === run);
        view.select(run?.node, isWholeRun ? run : entryOf(step));
      },
    };
  };
  return (
    <Split
      name="list of runs"
      share={0.42}
      first={
        <>
          {hasMany && (
            <div class="bar">
              <InstancePicker
                instances={instances}
                chosen={instance}
                current={runOf(shown)?.node}
                choose={(node) => {
                  keep();
                  narrow(node);
                }}
              />
            </div>
          )}
          <VirtualList label="Runs" count={steps.length} row={row} reveal={current} />
        </>
      }
      second={<Report step={shown} isLatest={current === steps.length - 1} keep={keep} />}
    />
  );
}

function Report({ step, isLatest, keep }: { step: Step; isLatest: boolean; keep(): void }) {
  const trace = useTrace();
  const moment = useMoment();
  const run = runOf(step);
  const ended = run && !isUnderWay(run, moment) ? run : undefined;
  const { update } = eventOf(step);
  const { at } = entryOf(step);
  const interaction = ownerOf(eventOf(step));
  const reads = 'mark' in step ? step.reads : undefined;
  const reports = ended
    ? reportDependencies(trace, ended, reads)
    : reportReads(trace, reads ?? [], at);
  const isRunning = run !== ended;
  return (
    <section
      class="report"
      aria-label="Dependencies of this run"
      tabIndex={0}
      onClickCapture={keep}
    >
      <div class="line">
        {run && <NodeLink node={run.node} entry={run} />}
        {run && <Instance text={instanceText(run.node, run.at)} />}
        {run && <span class="quiet">{isRunning ? 'under way' : durationText(run.duration)}</span>}
        <PlaceLink site={'mark' in step ? step.mark.site : step.node.site} />
      </div>
      <p class="quiet">
        In update {update.index + 1}
        {interaction && ', of '}
        {interaction && <InteractionLink interaction={interaction} />}.{' '}
        {run ? reasonText(run) : 'It was called outside any reaction, so nothing was tracked.'}
      </p>
      {reports.length === 0 && !isRunning && <p>It read no signals.</p>}
      {/* A dependency of an earlier run is inspected at that run, with the value that is here. */}
      <DependencyTree
        key={at}
        reports={reports}
        at={Math.min(ended?.endAt ?? at, trace.end)}
        detailed
        travels={!isLatest}
      />
    </section>
  );
}
