import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { stepsOf, storyOf, type Story } from '../../shared/analysis/interactions.ts';
import { pageChangeText } from '../../shared/analysis/page-changes.ts';
import { durationText } from '../../shared/analysis/wording.ts';
import type { Interaction } from '../../shared/model/types.ts';
import { timesText } from '../../shared/text/interactions.ts';
import { countText } from '../parts/count-text.ts';
import { InteractionLink, PlaceLink, placeText } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { ToolButton } from '../parts/tool-button.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { EntryLine } from '../timeline/entry-line.tsx';
import { EntryButton } from './entry-button.tsx';
import { KitWriteLine, StepDetails } from './step-details.tsx';
import { WaitLine } from './wait-line.tsx';

/** All that an interaction did, whichever moment is shown. */
export function InteractionSummary({ interaction }: { interaction: Interaction }) {
  const trace = useTrace();
  const { view } = usePanel();
  const libraries = view.showLibraries.value;
  const { site, startedBy, endAt, scripts, paint } = interaction;
  const story = useSliced(
    () => storyOf(trace, interaction, { libraries }),
    [trace],
    [endAt, trace.page.list.length, scripts.length, paint, libraries].join(),
  );
  const text = interactionText(interaction);
  return (
    <>
      <header class="inspector-head">
        <div class="line">
          <h2 class="title" title={text}>
            {text}
          </h2>
          <span class="spacer" />
          <ToolButton
            label="Clear the selection"
            shortcut="Esc"
            icon="m4.5 4.5 7 7m0-7-7 7"
            onClick={() => view.back()}
          />
        </div>
        <div class="quiet">{story && timesText(story)}</div>
        {(site || startedBy) && (
          <div class="line quiet">
            Set up {startedBy && 'by'}{' '}
            {startedBy && <InteractionLink interaction={startedBy.interaction} />}
            <PlaceLink site={site} />
          </div>
        )}
      </header>
      {story && <Steps story={story} />}
      {story && <Changes story={story} />}
      {story && <Script story={story} />}
    </>
  );
}

function Steps({ story }: { story: Story }) {
  const steps = stepsOf(story);
  return (
    <Section title="What happened" note={story.runs > 0 && countText(story.runs, 'run')}>
      {steps.length === 0 && (
        <p class="quiet">It changed none of the app’s state, and made no request.</p>
      )}
      <Some items={steps} limit={10}>
        {(step) =>
          'type' in step ? (
            <EntryButton key={step.at} entry={step}>
              {step.type === 'write' && step.node.kit ? (
                <KitWriteLine write={step} />
              ) : (
                <EntryLine entry={step} />
              )}
            </EntryButton>
          ) : (
            <div key={step.at}>
              <WaitLine wait={step} at={Infinity} />
              <StepDetails wait={step} />
            </div>
          )
        }
      </Some>
    </Section>
  );
}

function Changes({ story: { changes } }: { story: Story }) {
  const at = useMoment();
  if (changes.length === 0) return null;
  return (
    <Section title="On the page" note={countText(changes.length, 'change')}>
      <Some items={changes} limit={6}>
        {(change) => {
          const text = pageChangeText(change);
          const line = (
            <>
              <span class="name" title={text}>
                {text}
              </span>{' '}
              <span class="where quiet">{placeText(change.site, at)}</span>
            </>
          );
          return change.run ? (
            <EntryButton key={change.at} entry={change.run}>
              {line}
            </EntryButton>
          ) : (
            <div key={change.at} class="line">
              {line}
            </div>
          );
        }}
      </Some>
    </Section>
  );
}

function Script({ story: { script, scriptDuration, runs, runsForNothing } }: { story: Story }) {
  if (script.length === 0) return null;
  return (
    <Section title="Script time" note={durationText(scriptDuration)}>
      <Some items={script} limit={5}>
        {({ name, site, microseconds }) => (
          <div key={site?.id} class="line" title={site?.location.file}>
            <span class={name ? 'name' : 'name quiet'}>
              {name ?? 'Svelte, and code with no position'}
            </span>
            <span class="where quiet">{durationText(microseconds)}</span>
          </div>
        )}
      </Some>
      {runsForNothing > 0 && (
        <p class="quiet">
          {runsForNothing.toLocaleString('en')} of {countText(runs, 'run')} changed nothing.
        </p>
      )}
    </Section>
  );
}
