import { useMemo } from 'preact/hooks';
import { whyNot } from '../../shared/analysis/why-not/index.ts';
import { whyNotLoad } from '../../shared/analysis/why-not/loads.ts';
import type { WhyNotReason } from '../../shared/analysis/why-not/types.ts';
import { changeText } from '../../shared/analysis/wording.ts';
import { LOAD } from '../../shared/format/kit-marks.ts';
import { isDestroyedAt } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode, Write } from '../../shared/model/types.ts';
import { Sentence } from '../findings/finding-parts.tsx';
import { Excerpt } from '../parts/excerpt.tsx';
import { PlaceLink, placeText } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { useChosenNode, useChosenWrite } from '../state/use-chosen.ts';
import { goToEntry } from '../state/travel.ts';
import { reactionChoices, writeChoices } from './choices.ts';
import { Chooser } from './chooser.tsx';
import './why-not.css';

export function WhyNotSection({ node }: { node: TraceNode }) {
  if (node.kind === 'component' || node.kind === 'object') return null;
  if (node.role === LOAD) return <OfLoad load={node} />;
  return node.kind === 'state' ? <OfSignal signal={node} /> : <OfReaction reaction={node} />;
}

function OfLoad({ load }: { load: TraceNode }) {
  const { run, reasons } = whyNotLoad(useTrace(), load, undefined, useMoment());
  if (run) return null;
  return (
    <Section title="Why did this not run?">
      {reasons.map((reason, index) => (
        <Reason key={index} reason={reason} />
      ))}
    </Section>
  );
}

function OfReaction({ reaction }: { reaction: TraceNode }) {
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(usePanel().view);
  const [write, setWrite] = useChosenWrite();
  return (
    <Section title="Why did this not run?">
      <Chooser<Write>
        label="The write that it should have followed"
        prompt="Choose a write…"
        chosen={write}
        list={() => writeChoices(trace, at, filters)}
        text={(each) =>
          `${labelOf(each.node, each.at)} ${changeText(each, 20)} · ${placeText(each.site, at)} · update ${each.update.index + 1}`
        }
        choose={setWrite}
      />
      {write && <Answer reaction={reaction} expected={write} />}
    </Section>
  );
}

function OfSignal({ signal }: { signal: TraceNode }) {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(panel.view);
  const entry = panel.view.entry.value;
  const [reaction, setReaction] = useChosenNode();
  return (
    <Section title="Why did something not run?">
      <Chooser<TraceNode>
        label="What should have followed it"
        prompt="Choose an effect, a derived or markup…"
        chosen={reaction}
        list={() => reactionChoices(trace, signal, at, filters)}
        text={(each) =>
          `${labelOf(each, at)} · ${placeText(each.site, at)}${isDestroyedAt(each, at) ? ' · destroyed' : ''}`
        }
        choose={setReaction}
      />
      {reaction && (
        <Answer reaction={reaction} expected={entry?.type === 'write' ? entry : signal} />
      )}
    </Section>
  );
}

function Answer({ reaction, expected }: { reaction: TraceNode; expected: Write | TraceNode }) {
  const trace = useTrace();
  const moment = useMoment();
  // At the moment of a write, nothing has had its chance to run.
  const at =
    'type' in expected && expected.at <= moment ? Math.max(moment, expected.update.endAt) : moment;
  const { reasons } = useMemo(
    () => whyNot(trace, reaction, expected, at),
    [trace, reaction, expected, Math.min(at, trace.end)],
  );
  return (
    <div aria-live="polite">
      {reasons.map((reason, index) => (
        <Reason key={index} reason={reason} />
      ))}
    </div>
  );
}

function Reason({ reason: { code, message, places, entry } }: { reason: WhyNotReason }) {
  const panel = usePanel();
  const show = (): void => {
    if (entry) goToEntry(panel, entry);
    panel.tab.value = 'timeline';
  };
  return (
    <div class="why-not-reason" data-reason={code}>
      <p class="finding-message">
        <Sentence text={message} />
      </p>
      {places.map(({ label, site }, index) => (
        <div key={index}>
          <div class="line">
            <span class="quiet">{label}</span> <PlaceLink site={site} />
          </div>
          <Excerpt site={site} />
        </div>
      ))}
      {entry?.update && (
        <button type="button" class="link" onClick={show}>
          Go to this moment
        </button>
      )}
    </div>
  );
}
