import { useMemo } from 'preact/hooks';
import { tracedCalls, type TracedCall } from '../../shared/analysis/dependency-report.ts';
import { placeOf } from '../../shared/model/code.ts';
import { countUntil } from '../../shared/model/history.ts';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { timesText } from '../../shared/text/count-text.ts';
import { Empty } from '../parts/empty.tsx';
import { EndingTag } from '../parts/ending-tag.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { placeText } from '../parts/links.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import type { TraceLabel } from '../state/view.ts';
import { Instance } from '../timeline/entry-line.tsx';
import { RunTimeline } from './run-timeline.tsx';
import { traceName } from './trace-names.ts';
import './traces.css';

export function isReaction(node: TraceNode | undefined): node is TraceNode {
  return node?.kind === 'derived' || node?.kind === 'effect' || node?.kind === 'template';
}

/** A timeline for each `$inspect.trace` label, and the same for any reaction. */
export function TracesTab() {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const all = useMemo(
    () => tracedCalls(trace, at),
    [trace, trace.marks.length, trace.code.saves, at],
  );
  const labels = new Map(
    [...all]
      .map(([label, calls]) => [label, calls.filter(({ mark }) => mark.at <= at)] as const)
      .filter(([, calls]) => calls.length > 0),
  );
  const { traced, selected } = panel.view;
  const chosen = traced.value;
  const [wanted, reaction] = chosen && 'kind' in chosen ? [undefined, chosen] : [chosen];
  const found = wanted && findLabel(all, wanted);
  // A label that the user chose stays at a moment before its first call.
  if (found !== undefined && !labels.has(found)) labels.set(found, []);
  const nodes = [...new Set([reaction, selected.value])].filter(isReaction);
  const subject = reaction ?? found ?? [...labels.keys()][0] ?? nodes[0];
  const choose = (next: string | TraceNode): void => {
    traced.value =
      typeof next === 'string' ? { label: next, place: placeOfLast(all.get(next)) } : next;
  };
  if (subject === undefined) {
    return (
      <Empty title="Nothing is traced">
        <p>
          Select any effect or derived to see each of its runs here, and which dependencies changed.
        </p>
        <p>
          A function that starts with <code>$inspect.trace('label')</code> is listed under its
          label.
        </p>
      </Empty>
    );
  }
  return (
    <div class="traces">
      <div class="bar" role="group" aria-label="What to trace">
        {[...labels].map(([label, calls]) => (
          <button
            key={label}
            type="button"
            class="chip"
            aria-pressed={label === subject}
            onClick={() => choose(label)}
          >
            <LabelText label={label} calls={calls.length > 0 ? calls : (all.get(label) ?? [])} />{' '}
            <span class="quiet">{timesText(calls.length)}</span>
          </button>
        ))}
        {nodes.map((node) => (
          <button
            key={node.id}
            type="button"
            class="chip"
            aria-pressed={node === subject}
            onClick={() => choose(node)}
          >
            <KindIcon kind={node.kind} /> <span class="chip-name">{labelOf(node, at)}</span>{' '}
            <Instance text={instanceText(node, at)} />
            <EndingTag node={node} /> <span class="quiet">{placeText(node.site, at)}</span>
          </button>
        ))}
      </div>
      <RunTimeline
        key={typeof subject === 'string' ? subject : subject.id}
        steps={
          typeof subject === 'string'
            ? (labels.get(subject) ?? [])
            : subject.runs.slice(0, countUntil(subject.runs, at))
        }
        keep={() => choose(subject)}
      />
    </div>
  );
}

function LabelText({ label, calls }: { label: string; calls: TracedCall[] }) {
  const at = useMoment();
  const { name, site, node } = traceName(label, calls, at);
  return (
    <>
      {node && <KindIcon kind={node.kind} />}
      <span class="chip-name" title={name}>
        {name}
      </span>{' '}
      {site && <span class="quiet">{placeText(site, at)}</span>}
    </>
  );
}

/** Svelte's own label has a line number in it, so a save can change it. Its place is then sought. */
function findLabel(
  all: Map<string, TracedCall[]>,
  { label, place }: TraceLabel,
): string | undefined {
  if (all.has(label)) return label;
  const here = [...all].filter(([, calls]) => place !== undefined && placeOfLast(calls) === place);
  return here.length === 1 ? here[0]?.[0] : undefined;
}

function placeOfLast(calls: TracedCall[] = []): number | undefined {
  const site = calls.at(-1)?.mark.site;
  return site && placeOf(site);
}
