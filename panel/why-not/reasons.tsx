import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import type { WhyNotReason } from '../../shared/analysis/why-not/types.ts';
import { isDestroyedAt } from '../../shared/model/history.ts';
import type { Site, TraceNode, Write } from '../../shared/model/types.ts';
import { Sentence } from '../findings/finding-parts.tsx';
import { Excerpt } from '../parts/excerpt.tsx';
import { KindIcon } from '../parts/kind-icon.tsx';
import { PlaceLink, placeText } from '../parts/links.tsx';
import { useMoment, usePanel } from '../state/context.ts';
import { ChangeText } from '../values/value-text.tsx';
import { usersSiteOf } from './choices.ts';
import './why-not.css';

/** A line that unfolds to its answer, which is worked out only then. */
export function Question({
  head,
  isOpen = false,
  children,
}: {
  head: ComponentChildren;
  isOpen?: boolean;
  children(): ComponentChildren;
}) {
  const [chosen, choose] = useState<boolean>();
  const open = chosen ?? isOpen;
  return (
    <div class="why-not-question">
      <button
        type="button"
        class="line why-not-head"
        aria-expanded={open}
        onClick={() => choose(!open)}
      >
        {head}
      </button>
      {open && <div class="why-not-answer">{children()}</div>}
    </div>
  );
}

export function WriteHead({ write }: { write: Write }) {
  const at = useMoment();
  const site = usersSiteOf(write, usePanel().view.hidden.value);
  return (
    <>
      <Name node={write.node} at={write.at} /> <ChangeText change={write} limit={24} />{' '}
      <span class="where quiet why-not-where">{placeText(site, at)}</span>
    </>
  );
}

export function ReactionHead({ reaction }: { reaction: TraceNode }) {
  const at = useMoment();
  return (
    <>
      <Name node={reaction} at={at} />{' '}
      {isDestroyedAt(reaction, at) && <span class="tag">destroyed</span>}{' '}
      <span class="where quiet">{placeText(reaction.site, at)}</span>
    </>
  );
}

function Name({ node, at }: { node: TraceNode; at: number }) {
  const [name, instance] = [labelOf(node, at), instanceText(node, at)];
  return (
    <>
      <KindIcon kind={node.kind} />
      <span class="name" title={name}>
        {name}
      </span>{' '}
      {instance !== undefined && <span class="tag">{instance}</span>}
    </>
  );
}

export function Reasons({ reasons }: { reasons: WhyNotReason[] }) {
  return (
    <>
      {reasons.map(({ code, message, places }, index) => (
        <Reason key={index} code={code} message={message} places={places} />
      ))}
    </>
  );
}

interface ReasonProps {
  code: string;
  message: string;
  places: { label: string; site?: Site }[];
  fix?: string;
}

/** The reason, the line to change with its code, how to change it, and then the other lines. */
export function Reason({ code, message, places, fix }: ReasonProps) {
  const lines = places.map(({ site }) => site && `${site.module.base} ${site.location.line}`);
  const [first, ...others] = places.filter(
    (_, index) => lines[index] && lines.indexOf(lines[index]) === index,
  );
  const place = ({ label, site }: ReasonProps['places'][number], index = 0) => (
    <div key={index} class="line why-not-place">
      <span class="quiet">{label}</span> <PlaceLink site={site} />
    </div>
  );
  return (
    <div class="why-not-reason" data-reason={code}>
      <p>
        <Sentence text={message} />
      </p>
      {first && place(first)}
      <Excerpt site={first?.site} />
      {fix && (
        <p class="why-not-fix">
          <strong>Fix</strong> <Sentence text={fix} />
        </p>
      )}
      {others.map(place)}
    </div>
  );
}
