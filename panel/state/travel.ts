import { latestInteraction } from '../../shared/analysis/summary/notable.ts';
import { lastUntil } from '../../shared/model/history.ts';
import type { Entry, Interaction, Update } from '../../shared/model/types.ts';
import type { Panel } from './panel.ts';
import type { View } from './view.ts';
import { entryEndingAt, momentOf } from './moments.ts';

/** The update that is lit: the last that had begun by the moment. */
export function shownUpdate(view: View): Update | undefined {
  return lastUntil(view.trace.value?.updates ?? [], view.moment.value);
}

/** The interaction that the user has chosen, if this model has it. */
export function chosenInteraction(view: View): Interaction | undefined {
  const at = view.interaction.value;
  return at === undefined ? at : view.trace.value?.interactions.findLast((one) => one.at === at);
}

/** The interaction that is told and lit: the one that was chosen, or else the latest at the moment. */
export function shownInteraction(view: View): Interaction | undefined {
  const trace = view.trace.value;
  const chosen = chosenInteraction(view);
  if (chosen || !trace) return chosen;
  if (view.moment.value === Infinity) return latestInteraction(trace, view.hidden.value);
  return shownUpdate(view)?.interaction;
}

/** What the timeline marks: the selected entry, or else where the moment stands, unless it is live. */
export function markedInTimeline(view: View): { update?: Update; entry?: Entry } {
  const [entry, at] = [view.entry.value, view.moment.value];
  if (entry?.update) return { update: entry.update, entry };
  const update = at === Infinity ? undefined : shownUpdate(view);
  return { update, entry: update && at < update.endAt ? entryEndingAt(update, at) : undefined };
}

export function goToUpdate({ view }: Panel, update: Update): void {
  view.goTo(update.endAt);
}

export function goToEntry({ view }: Panel, entry: Entry): void {
  view.show({ trace: view.trace.peek(), moment: momentOf(entry), entry });
}

export function goLive({ view }: Panel): void {
  view.goTo(Infinity);
}
