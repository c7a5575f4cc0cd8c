import type { ComponentChildren } from 'preact';
import { propNotes, unknownText } from '../../shared/analysis/components.ts';
import type { Prop } from '../../shared/analysis/props.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { roleText } from '../../shared/analysis/wording.ts';
import { valueAt } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { PropCaveat, PropValue } from '../components/prop-value.tsx';
import { countText, timesText } from '../../shared/text/count-text.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { Values } from '../signals/fold-summary.tsx';
import { isLit } from '../signals/node-summary.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import type { Annotations, LineRuns, Meaning } from './annotations.ts';
import type { Outline, Range, Reference } from '../outline/outline-types.ts';
import { within } from '../outline/outline.ts';

export interface SourceMark extends Range {
  reference: Reference;
  meaning: Meaning;
}

/** Selects a node, and keeps the view on this column of the line. */
export type Choose = (node: TraceNode | undefined, column: number) => void;

export const MAX_LINE = 1000;
const PLAIN = 'It is never reassigned, so the compiler made it a plain variable.';

export function rangeOfLine({ lineStarts, text }: Outline, index: number): Range {
  const from = lineStarts[index] ?? 0;
  return { from, to: Math.min(from + MAX_LINE, (lineStarts[index + 1] ?? text.length + 1) - 1) };
}

export function marksIn(outline: Outline, range: Range, annotations?: Annotations): SourceMark[] {
  return within(outline.references, range).flatMap((reference) => {
    const meaning = annotations?.meaningOf(reference);
    return meaning ? [{ from: reference.from, to: reference.to, reference, meaning }] : [];
  });
}

interface Props {
  outline: Outline;
  index: number;
  marks: SourceMark[];
  runs: LineRuns | undefined;
  choose: Choose;
}

export function SourceLine({ outline, index, marks, runs, choose }: Props) {
  const line = rangeOfLine(outline, index);
  const parts: ComponentChildren[] = [];
  let from = line.from;
  for (const mark of marks) {
    parts.push(
      highlighted(outline, { from, to: mark.from }),
      <Mark mark={mark} choose={(node) => choose(node, mark.from - line.from + 1)} />,
    );
    from = mark.to;
  }
  parts.push(highlighted(outline, { from, to: line.to }));
  return (
    <>
      <span class="gutter">
        <span
          class={runs?.isLit ? 'runs lit' : 'runs'}
          title={runs && `${labelOf(runs.node)}: ${countText(runs.count, 'run')}`}
        >
          {runs && <KindIcon kind={runs.node.kind} />}
          {runs && `${runs.count.toLocaleString('en')}×`}
        </span>{' '}
        <span class="line-number">{index + 1}</span>
      </span>{' '}
      <code>
        {parts}
        {line.to - line.from === MAX_LINE && '…'}
      </code>{' '}
      {notesOf(outline, marks).map(([label, mark]) => (
        <Note key={label} label={label} meaning={mark.meaning} />
      ))}
    </>
  );
}

function highlighted({ text, tokens }: Outline, { from, to }: Range): ComponentChildren[] {
  const parts: ComponentChildren[] = [];
  let at = from;
  for (const token of within(tokens, { from, to })) {
    const [start, end] = [Math.max(at, token.from), Math.min(to, token.to)];
    parts.push(text.slice(at, start), <span class={token.style}>{text.slice(start, end)}</span>);
    at = end;
  }
  return [...parts, text.slice(at, to).replace('\r', '')];
}

function Mark({ mark, choose }: { mark: SourceMark; choose(node: TraceNode): void }) {
  const { view } = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const { kind, nodes, prop } = mark.meaning;
  const selected = nodes.find((node) => node === view.selected.value);
  const node = selected ?? nodes[0];
  const title = node
    ? `${roleText(node)} ${labelOf(node, at)} = ${valueText(valueAt(trace, node, at), 200)}`
    : kind === 'plain'
      ? PLAIN
      : 'The trace has no signal for it at this moment.';
  return (
    <span
      class={`mark mark-${kind} ${node ? 'has-node' : ''} ${selected ? 'selected' : ''}`}
      title={
        prop ? propTitle(prop) : nodes.length > 1 ? `${title} (one of ${nodes.length})` : title
      }
      onClick={(event) => {
        if (!node) return;
        event.stopPropagation();
        choose(node);
      }}
      onPointerEnter={() => (view.hovered.value = node)}
      onPointerLeave={() => (view.hovered.value = undefined)}
    >
      {mark.reference.name}
    </span>
  );
}

function propTitle(prop: Prop): string {
  const value =
    prop.value === undefined ? `: ${unknownText(prop)}` : ` = ${valueText(prop.value, 200)}`;
  return [`prop ${prop.name}${value}`, ...propNotes(prop)].join(', ');
}

/** Values stand at declarations, and at the ends of chains, whose signals have none in the file. */
function notesOf({ text }: Outline, marks: SourceMark[]): [string, SourceMark][] {
  const noted = marks.filter(({ reference: { variable, from, isKey, start }, meaning }) => {
    const isLast = !marks.some((other) => other.reference.start === start && other.from > from);
    const isElsewhere = isKey || variable?.isImport || variable?.site?.role === 'store';
    const hasNews = meaning.nodes.length > 0 || meaning.kind === 'plain' || meaning.prop;
    return hasNews && isLast && (variable?.from === from || isElsewhere);
  });
  const label = ({ reference: { name, start, to } }: SourceMark): string => {
    const isIndex = /^\d/.test(name);
    if (to - start > 30) return isIndex ? `[${name}]` : name;
    return text.slice(start, to) + (isIndex ? ']' : '');
  };
  return [...new Map(noted.map((mark) => [label(mark), mark]))];
}

function Note({ label, meaning: { kind, nodes, prop } }: { label: string; meaning: Meaning }) {
  const { view } = usePanel();
  const selected = nodes.find((node) => node === view.selected.value);
  const shown = selected ? [selected] : nodes;
  if (prop) {
    return (
      <span class={isLit(view, nodes) ? 'note lit' : 'note'}>
        {label}
        {prop.value === undefined ? ': ' : ' = '}
        <PropValue prop={prop} limit={80} />
        <PropCaveat prop={prop} />{' '}
      </span>
    );
  }
  return (
    <span class={isLit(view, shown) ? 'note lit' : 'note'}>
      {label}
      {shown.length > 1 && ` ${timesText(shown.length)}`}
      {kind === 'plain' ? ': made plain, as it is never reassigned' : ' = '}
      {shown.length > 0 && <Values nodes={shown} />}{' '}
    </span>
  );
}
