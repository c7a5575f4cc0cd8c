import { useState } from 'preact/hooks';
import { changeText, pageChangeText } from '../../shared/analysis/page-changes.ts';
import type { PageChange } from '../../shared/model/page-changes.ts';
import type { Moment, TraceNode } from '../../shared/model/types.ts';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { NodeLink, PlaceLink } from '../parts/links.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { historyOf } from './parts.ts';
import { EndLines, StepLine } from './path-lines.tsx';
import type { Told } from './tell-element.ts';

/** More steps than this would push the write out of a small inspector. */
const MAX_STEPS = 5;
/** With more values than this inside it, an element's text says little. */
const MAX_VALUES = 3;
const LIMIT = 8;

type Unfolded = 'inputs' | 'parts' | 'changes';

interface Props {
  element: PickedElement;
  paths: Told['paths'];
  /** The moment whose values are shown. */
  until: Moment;
}

export function WhyItShows({ element, paths, until }: Props) {
  const [trace, at] = [useTrace(), useMoment()];
  const [chosen, choose] = useState<number>();
  const [unfolded, unfold] = useState<Unfolded>();
  const path = paths.find(({ part }) => part.reaction.site?.id === chosen) ?? paths[0];
  if (!path) return null;
  const history = historyOf(trace, element);
  const changes = history.filter((change) => (change.run?.at ?? change.at) <= at).reverse();
  const rest = paths.filter((one) => one !== path);
  const isContainer = paths.filter(({ part }) => part.kind === 'inner value').length > MAX_VALUES;
  const toggle = (what: Unfolded, count: number, noun: string) =>
    count > 0 && (
      <button
        type="button"
        class="link"
        aria-expanded={unfolded === what}
        onClick={() => unfold(unfolded === what ? undefined : what)}
      >
        {count} {noun}
        {count === 1 ? '' : 's'}
      </button>
    );
  return (
    <>
      {isContainer ? (
        <p class="quiet">
          {path === paths[0] ? 'It holds many values. Pick one, or start with this:' : 'Inside it:'}
        </p>
      ) : (
        changes.length === history.length && <ShownText text={element.text} />
      )}
      <Path key={path.part.reaction.site?.id} path={path} at={until} />
      <div class="element-more">
        {toggle('inputs', path.others.length, 'more input')}
        {toggle('parts', rest.length, 'more expression')}
        {toggle('changes', changes.length, 'change')}
      </div>
      {unfolded === 'inputs' && (
        <Some items={path.others} limit={LIMIT}>
          {(node) => <StepLine key={node.id} step={{ type: 'signal', node }} at={until} />}
        </Some>
      )}
      {unfolded === 'parts' && (
        <Some items={rest} limit={LIMIT}>
          {({ part: { reaction }, steps: [step] }) =>
            step && (
              <StepLine
                key={reaction.site?.id}
                step={step}
                at={until}
                onChoose={() => (choose(reaction.site?.id), unfold(undefined))}
              />
            )
          }
        </Some>
      )}
      {unfolded === 'changes' && (
        <Some items={changes} limit={LIMIT}>
          {(change) => (
            <Change
              key={`${change.at} ${change.element.key}`}
              change={change}
              isOwn={change.element.key === element.keys[0]}
            />
          )}
        </Some>
      )}
    </>
  );
}

function ShownText({ text }: { text: string | null }) {
  return text === null ? null : (
    <p class="element-text" title={text}>
      “{text}”
    </p>
  );
}

function Path({ path: { steps, end, part }, at }: { path: Told['paths'][number]; at: Moment }) {
  const [isWhole, showWhole] = useState(false);
  const folded = isWhole || steps.length <= MAX_STEPS ? 0 : steps.length - MAX_STEPS + 1;
  const lines = steps.map((step, index) => (
    <StepLine
      key={index}
      at={at}
      step={step}
      write={index === steps.length - 1 && end.type === 'write' ? end.write : undefined}
    />
  ));
  const more = (
    <div key="more" class="line">
      <button type="button" class="link element-aside" onClick={() => showWhole(true)}>
        {folded} more steps
      </button>
    </div>
  );
  if (folded > 0) lines.splice(MAX_STEPS - 2, folded, more);
  return (
    <div class="element-path">
      {lines}
      {part.isUnrecorded && (
        <p class="quiet">
          It last ran while recording was paused, so this is what all the markup beside it read.
        </p>
      )}
      <EndLines end={end} at={at} />
    </div>
  );
}

function Change({ change, isOwn }: { change: PageChange; isOwn: boolean }) {
  const { view } = usePanel();
  const { node, run, site } = change;
  const text = isOwn ? changeText(change) : pageChangeText(change);
  return (
    <div class="line element-change">
      <button
        type="button"
        class="link name"
        title={run ? `${text}. Show the run that made it.` : text}
        disabled={!run}
        onClick={() => view.select(node, run)}
      >
        {text}
      </button>
      <PlaceLink site={site} />
    </div>
  );
}

export function NoExpression({
  element,
  block,
}: {
  element: PickedElement;
  block: TraceNode | undefined;
}) {
  return (
    <div class="element-path">
      <p>
        {element.tag
          ? 'No expression of yours keeps it up to date.'
          : 'Svelte did not make this element, and no expression sets it.'}
      </p>
      {block && (
        <div class="line" data-step="block">
          <span class="quiet">put there by</span> <NodeLink node={block} />{' '}
          <PlaceLink site={block.site} />
        </div>
      )}
    </div>
  );
}
