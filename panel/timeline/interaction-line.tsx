import type { Group } from '../../shared/analysis/groups.ts';
import { pageChangesOf } from '../../shared/analysis/change-sources.ts';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import { SEVERITIES } from '../../shared/findings/types.ts';
import type { Finding } from '../../shared/findings/index.ts';
import { runAtOnce } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Interaction } from '../../shared/model/types.ts';
import { clockText, countText, timesText } from '../../shared/text/count-text.ts';
import { placeText } from '../parts/links.tsx';
import { useMoment, useTrace } from '../state/context.ts';
import { updateText } from './entry-text.ts';
import type { Section } from './sections.ts';

interface Props {
  /** One interaction, or several from one source. */
  sections: Group<Section>;
  findings: ReadonlyMap<Interaction | undefined, Finding[]>;
}

/** The actions that go on for many events. */
const BURSTS = new Set<Interaction['action']>(['type', 'drag', 'hover', 'scroll']);

export function InteractionLine({ sections, findings }: Props) {
  const trace = useTrace();
  const at = useMoment();
  const [first] = sections;
  const { interaction } = first;
  const update = (first.parts.find((part) => part.first) ?? first.parts[0])?.update;
  // What an update with no known source did says more than that its source is unknown.
  const isUnknown = !interaction || (interaction.kind === 'unknown' && update !== undefined);
  const text = isUnknown ? update && updateText(update) : interactionText(interaction);
  const [count, counted] =
    sections.length > 1 ? [sections.length, `${sections.length} times`] : countOf(first);
  const found = sections.flatMap((section) => findings.get(section.interaction) ?? []);
  const severity = SEVERITIES.find((level) => found.some((one) => one.severity === level));
  const parts = sections.flatMap((section) => section.parts);
  const threw = parts.some((part) => part.threw);
  const warnings = parts.reduce((sum, part) => sum + part.warnings, 0);
  const details = [
    interaction && isUnknown && interactionText(interaction),
    placeText(interaction?.site, at),
    parts.length === 0 && 'no update',
  ];
  const duration = sections.reduce((sum, section) => sum + durationOf(trace, section), 0);
  return (
    <>
      <span class="title" title={text}>
        {text}
      </span>{' '}
      {count > 1 && (
        <span class="times" title={counted}>
          {timesText(count)}
        </span>
      )}{' '}
      {threw && <span class="tag error">threw</span>}{' '}
      {warnings > 0 && !severity && (
        <span class="tag warning">{countText(warnings, 'warning')}</span>
      )}{' '}
      {severity && !(threw && found.every((one) => one.severity === 'error')) && (
        <span class={`tag ${severity}`} title={found.map(({ message }) => message).join('\n')}>
          {countText(found.length, 'finding')}
        </span>
      )}{' '}
      <span class="detail quiet">{details.filter(Boolean).join(' · ')}</span> <span class="where" />
      <span
        class="duration quiet"
        title={`Began at ${clockText(interaction?.time ?? update?.time ?? 0)}`}
      >
        {durationText(duration)}
      </span>
    </>
  );
}

/** How many frames a loop had, or how many of a burst's commonest event the app wrote in. */
function countOf({ interaction, parts }: Section): [count: number, text: string] {
  const action = interaction?.action;
  if (action === 'frames' || action === 'timeouts') {
    return [parts.length, countText(parts.length, 'update')];
  }
  const counts = new Map<string, number>();
  for (const { events } of BURSTS.has(action) ? parts : []) {
    for (const type of events) counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  const [type, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return [count, `${countText(count, `${type} event`)} wrote to state`];
}

function durationOf(trace: Trace, { interaction, parts }: Section): number {
  if (!interaction) return parts[0]?.update.duration ?? 0;
  const script = interaction.scripts.at(-1);
  const scriptEnd = script ? script.time + script.duration : 0;
  const change = runAtOnce(pageChangesOf(trace, interaction)).at(-1);
  return Math.max(interaction.endTime, scriptEnd, change?.time ?? 0) - interaction.time;
}
