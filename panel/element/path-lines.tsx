import type { ComponentChildren } from 'preact';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import { loadReasonText } from '../../shared/analysis/wording.ts';
import { SPREAD } from '../../shared/format/prop-marks.ts';
import { isComposite } from '../../shared/format/value.ts';
import { interactionOf } from '../../shared/model/contexts.ts';
import { valueAt } from '../../shared/model/history.ts';
import { siteOf } from '../../shared/model/names.ts';
import type { Moment, Run, Site, TraceNode, Write } from '../../shared/model/types.ts';
import { linesOf } from '../outline/source-lines.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { InteractionLink, NodeLink, PlaceLink } from '../parts/links.tsx';
import { usePanel, useTrace } from '../state/context.ts';
import { ChangeText, SignalValue, ValueText } from '../values/value-text.tsx';
import { usersSiteOf } from '../why-not/choices.ts';
import type { PathEnd, PathStep } from './value-path.ts';

interface Props {
  step: PathStep;
  at: Moment;
  /** The write that gave the signal its value, to be shown in place of that. */
  write?: Write;
  /** What a click on its name does, in place of selecting it. */
  onChoose?(): void;
}

export function StepLine({ step, at, write, onChoose }: Props) {
  const trace = useTrace();
  const { view } = usePanel();
  const line = (
    kind: TraceNode['kind'],
    name: string,
    site: Site | undefined,
    rest: ComponentChildren,
    select?: () => void,
  ) => (
    <div class="line" data-step={step.type}>
      <button
        type="button"
        class="node-link"
        title={name}
        disabled={!onChoose && !select}
        onClick={onChoose ?? select}
      >
        <KindIcon kind={kind} />
        <span class="name">{name}</span>
      </button>
      {rest}
      <PlaceLink site={site} />
    </div>
  );
  if (step.type === 'prop') {
    const { name, site, value } = step.prop;
    const text = textAt(site) ?? (site.name === SPREAD ? name : site.name);
    return line(
      'component',
      text,
      site,
      value !== undefined && !isComposite(value) && <ValueText value={value} limit={40} />,
    );
  }
  if (step.type === 'copy') {
    return line('object', step.name, step.site, <span class="detail quiet">computed once</span>);
  }
  const { node } = step;
  const select = (): void => view.select(trace.nodes.get(node.id), write);
  if (step.type === 'code') {
    return line(node.kind, labelOf(node, at), node.site, null, select);
  }
  const site = node.kit ? undefined : siteOf(node, at);
  if (step.name) return line(node.kind, step.name, site, null, select);
  const instance = node.role === 'item' ? instanceText(node, at) : undefined;
  return (
    <div class="line" data-step="signal">
      {onChoose ? (
        <button type="button" class="node-link" onClick={onChoose}>
          <KindIcon kind={node.kind} />
          <span class="name">{labelOf(node, at)}</span>
        </button>
      ) : (
        <NodeLink node={node} entry={write} />
      )}
      {instance && <span class="tag">{instance}</span>}
      {write ? (
        <ChangeText change={write} />
      ) : (
        <SignalValue node={node} value={valueAt(trace, node, at)} />
      )}
      {!write && <PlaceLink site={site} />}
    </div>
  );
}

/** An attribute as it is written, if that takes one line. */
function textAt({ module, location, end }: Site): string | undefined {
  if (end?.line !== location.line) return undefined;
  return (
    linesOf(module)[location.line - 1]?.slice(location.column - 1, end.column - 1) || undefined
  );
}

export function EndLines({ end, at }: { end: PathEnd; at: Moment }) {
  const hidden = usePanel().view.hidden.value;
  const hasGap = useTrace().gaps.some((gap) => gap.at <= at);
  switch (end.type) {
    case 'write': {
      const { write } = end;
      const site = usersSiteOf(write, hidden);
      return (
        <>
          {site && (
            <Aside text="written at">
              <PlaceLink site={site} />
            </Aside>
          )}
          <Occasion entry={write} verb={site ? 'on' : 'written on'} />
        </>
      );
    }
    case 'load':
      return (
        <>
          <div class="line" data-step="load">
            <NodeLink node={end.load} entry={end.run} />
            <PlaceLink site={end.load.site} />
          </div>
          {end.run && <Occasion entry={end.run} verb="ran on" title={loadReasonText(end.run)} />}
        </>
      );
    case 'built':
      return (
        <>
          <p class="quiet element-aside">
            Built from these. Which one this row shows is not known.
          </p>
          {end.inputs.map((step, index) => (
            <StepLine key={index} step={step} at={at} />
          ))}
        </>
      );
    case 'first':
      return (
        <p class="quiet element-aside">
          {hasGap
            ? 'No write to it was recorded. It was declared there.'
            : 'Never changed since it was first set there.'}
        </p>
      );
    case 'none':
      return (
        <p class="quiet element-aside">
          {end.isLibrarys
            ? 'It reads only a library’s state.'
            : 'It reads no state, so nothing updates it.'}
        </p>
      );
  }
}

function Aside({
  text,
  title,
  children,
}: {
  text: string;
  title?: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="line element-aside" title={title}>
      <span class="quiet">{text}</span> {children}
    </div>
  );
}

function Occasion({ entry, verb, title }: { entry: Write | Run; verb: string; title?: string }) {
  const interaction = interactionOf(entry);
  if (!interaction) return null;
  return (
    <Aside text={verb} title={title}>
      <InteractionLink interaction={interaction} />
    </Aside>
  );
}
