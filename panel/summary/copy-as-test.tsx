import { useState } from 'preact/hooks';
import { inputOf } from '../../shared/analysis/input/index.ts';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import type { Interaction, Moment } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { playwrightTest } from '../../shared/text/playwright/index.ts';
import { copyText } from '../parts/clipboard.ts';
import { hangFrom, MenuList } from '../parts/menu.tsx';
import { Icon } from '../parts/tool-button.tsx';
import { usePanel, useTrace } from '../state/context.ts';

const MENU = 'copy-as-test';
const LABEL = 'Copy as test';
const FLASK = 'M6 2.5h4M6.8 2.5v4L3.3 12.6a.6.6 0 0 0 .5.9h8.4a.6.6 0 0 0 .5-.9L9.2 6.5v-4M5 10h6';
/** How many interactions are offered on each side of the one that is told. */
const NEARBY = 25;

/** It keeps moments and texts, as the model may be replaced while the menu is open. */
interface Choices {
  offered: { at: Moment; text: string }[];
  chosen: Moment[];
  missing?: string;
}

/** Copies a Playwright test of the interaction that is told, and of any others that are ticked. */
export function CopyAsTest({ interaction }: { interaction: Interaction }) {
  const [panel, trace] = [usePanel(), useTrace()];
  const [choices, setChoices] = useState<Choices>({ offered: [], chosen: [] });
  const { offered, chosen, missing } = choices;

  const open = (): void => {
    const input = inputOf(trace);
    const all = [...new Set(input.steps.flatMap(({ interactions }) => interactions))];
    const index = Math.max(
      0,
      all.findLastIndex(({ time }) => time <= interaction.time),
    );
    const nearby = all.slice(Math.max(0, index - NEARBY), index + NEARBY + 1);
    setChoices({
      offered: nearby.map((one) => ({ at: one.at, text: interactionText(one) })).reverse(),
      chosen: all.includes(interaction) ? [interaction.at] : [],
      missing: input.missing,
    });
  };
  const toggle = (at: Moment): void => {
    const others = chosen.filter((one) => one !== at);
    setChoices({ ...choices, chosen: others.length < chosen.length ? others : [...others, at] });
  };
  const copy = async (): Promise<void> => {
    const wanted = trace.interactions.filter(({ at }) => chosen.includes(at));
    if (wanted.length < chosen.length) throw new Error('Those interactions have been dropped.');
    const { lines, warnings } = playwrightTest(trace, wanted);
    await copyText(`${lines.join('\n')}\n`);
    if (warnings.length > 0) panel.message.value = `The test is copied. ${warnings.join(' ')}`;
  };

  return (
    <>
      <button
        type="button"
        class="tool-button"
        aria-label={LABEL}
        title={LABEL}
        popovertarget={MENU}
        onClick={({ currentTarget }) => {
          open();
          hangFrom(currentTarget, MENU);
        }}
      >
        <Icon path={FLASK} />
      </button>
      <MenuList id={MENU} label={LABEL}>
        {missing ? (
          <p class="quiet">{missing}</p>
        ) : (
          <button
            type="button"
            class="link"
            disabled={chosen.length === 0}
            onClick={() => panel.attempt(copy())}
          >
            {chosen.length === 0
              ? 'Choose the interactions to test'
              : `Copy a Playwright test of ${countText(chosen.length, 'interaction')}`}
          </button>
        )}
        {offered.map(({ at, text }) => (
          <label key={at} title={text}>
            <input type="checkbox" checked={chosen.includes(at)} onChange={() => toggle(at)} />
            <span>{text}</span>
          </label>
        ))}
      </MenuList>
    </>
  );
}
