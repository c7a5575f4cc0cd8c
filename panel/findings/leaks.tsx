import { signal, type Signal } from '@preact/signals';
import { useMemo, useState } from 'preact/hooks';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import {
  compareMoments,
  CUT,
  groupText,
  leakedCount,
} from '../../shared/analysis/leaks/compare.ts';
import { NOT_RECORDED, standingText } from '../../shared/analysis/leaks/compare.ts';
import type { LeakGroup } from '../../shared/analysis/leaks/compare.ts';
import { momentAfter, START } from '../../shared/analysis/leaks/moments.ts';
import { isMount } from '../../shared/analysis/leaks/wording.ts';
import { isOldTrace } from '../../shared/analysis/old-traces/is-old.ts';
import { lastUntil } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Interaction, Moment } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { PlaceLink } from '../parts/links.tsx';
import { Some } from '../parts/some.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import type { View } from '../state/view.ts';

const MAX_CHOICES = 50;

interface Choice {
  isOpen: boolean;
  /** The moment to compare with, in the recording that began at `startedAt`. */
  since?: { at: Moment; label: string; id?: number; startedAt: number };
}

/** It is kept while another tab is shown, as the user goes to the timeline and back. */
const choices = new WeakMap<View, Signal<Choice>>();

/** Whether the leaks are shown in place of the findings, and since when they are counted. */
export function useLeaksChoice(): [Choice, (change: Partial<Choice>) => void] {
  const { view } = usePanel();
  const choice = choices.get(view) ?? signal<Choice>({ isOpen: false });
  choices.set(view, choice);
  return [choice.value, (change) => (choice.value = { ...choice.value, ...change })];
}

/** Compares the listeners and timers of the moment shown with those of an earlier one. */
export function Leaks({
  since,
  choose,
}: Pick<Choice, 'since'> & { choose(change: Partial<Choice>): void }) {
  const [showsAll, setShowsAll] = useState(false);
  const trace = useTrace();
  const moment = useMoment();
  const { startedAt } = trace.header;
  const from = since?.startedAt === startedAt ? since : START;
  // Part of the way through an update, a component can be gone while its effects are not.
  const at = Math.min(Math.max(moment, lastUntil(trace.updates, moment)?.endAt ?? -1), trace.end);
  const comparison = useMemo(
    () => compareMoments(trace, from, { at, label: '' }),
    [trace, from, at],
  );
  if (isOldTrace(trace)) return <p class="leaks quiet">{NOT_RECORDED}</p>;

  const inputs = trace.interactions
    .filter(({ isInput, kind }) => isInput || kind === 'load' || kind === 'navigation')
    .slice(-MAX_CHOICES);
  const listed = inputs.find((one) => one.id === since?.id && labelOf(one) === since.label);
  const pick = (value: string): void => {
    const interaction = trace.interactions[Number(value) - 1];
    if (value === 'start') choose({ since: undefined });
    if (!interaction) return;
    const { at: after } = momentAfter(trace, interaction);
    choose({ since: { at: after, label: labelOf(interaction), id: interaction.id, startedAt } });
  };
  const mark = (): void => choose({ since: { at, label: 'the marked moment', startedAt } });
  const leaked = leakedCount(comparison);
  const isBackwards = from.at > at;
  const groups = isBackwards ? [] : comparison.groups.filter((group) => !isAppRoot(trace, group));
  const suspects = groups.filter(({ standing }) => standing === 'leaked' || standing === 'unknown');
  const inUse = groups.length - suspects.length;
  return (
    <div class="leaks">
      <div class="leaks-controls">
        <label>
          From{' '}
          <select
            value={from === START ? 'start' : (listed?.id ?? 'chosen')}
            onChange={({ currentTarget }) => pick(currentTarget.value)}
          >
            <option value="start">the start</option>
            {from !== START && !listed && <option value="chosen">{from.label}</option>}
            {inputs.map((one) => (
              <option key={one.id} value={one.id}>
                {labelOf(one)}
              </option>
            ))}
          </select>
        </label>
        <span>to {moment === Infinity ? 'now' : 'the moment shown'}:</span>
        <strong role="status">
          {isBackwards
            ? 'choose an earlier one'
            : leaked > 0
              ? `${leaked} leaked`
              : 'nothing leaked'}
        </strong>
        <span class="spacer" />
        <button type="button" class="button" onClick={mark}>
          Count from here
        </button>
      </div>
      {comparison.isCut && <p class="quiet">{CUT}</p>}
      {!isBackwards && groups.length === 0 && (
        <p class="quiet">Nothing new remains. Open and close a part of the app a few times.</p>
      )}
      <div class="leaks-list">
        <Some items={showsAll ? groups : suspects} limit={20}>
          {(group) => <Row key={`${group.resource.id} ${group.standing}`} group={group} />}
        </Some>
        {inUse > 0 && (
          <button
            type="button"
            class="link more"
            aria-expanded={showsAll}
            onClick={() => setShowsAll(!showsAll)}
          >
            {showsAll ? 'Hide' : 'Show'} {countText(inUse, 'line')} with listeners or timers in use
          </button>
        )}
      </div>
    </div>
  );
}

/** The `mount` that made the first update is the app itself. */
function isAppRoot({ updates: [first] }: Trace, { resource, owner, count }: LeakGroup): boolean {
  return isMount(resource) && !owner && count === 1 && resource.at <= (first?.endAt ?? -1);
}

function labelOf(interaction: Interaction): string {
  return `after ${interaction.id}. ${interactionText(interaction)}`;
}

function Row({ group }: { group: LeakGroup }) {
  return (
    <div class="leak" data-standing={group.standing}>
      <span>
        <span class="leak-what">{groupText(group)}</span>{' '}
        <span class="quiet">{standingText(group)}</span>
      </span>
      <PlaceLink site={group.site} />
    </div>
  );
}
