import { countUntil } from '../../shared/model/history.ts';
import type { Update } from '../../shared/model/types.ts';
import { Filters } from '../state/filters.ts';
import type { Panel } from '../state/panel.ts';
import { entryRows, isUsersEntry } from '../timeline/entry-rows.ts';
import { goLive, goToEntry, goToUpdate, momentOf, shownUpdate } from './travel.ts';

export type Direction = 1 | -1;

/** Goes to the end of the next or the previous update. After the last comes live. */
export function stepUpdate(panel: Panel, direction: Direction): void {
  const { view } = panel;
  const current = shownUpdate(view);
  const isInside = current && view.moment.value < current.endAt;
  const index = (current?.index ?? -1) + (isInside && direction > 0 ? 0 : direction);
  const next = view.trace.value?.updates[index];
  if (next) goToUpdate(panel, next);
  else if (direction > 0) goLive(panel);
}

/** Goes to the next or the previous write, run or teardown, in the order that they ended. */
export function stepEvent(panel: Panel, direction: Direction): void {
  const { view } = panel;
  const updates = view.trace.value?.updates ?? [];
  const filters = new Filters(view);
  const at = view.moment.value;
  const eventsOf = (update: Update) =>
    entryRows(update, (entry) => isUsersEntry(entry, filters))
      .map(({ entry }) => entry)
      .sort((a, b) => momentOf(a) - momentOf(b));
  for (let i = Math.max(0, countUntil(updates, at) - 1); ; i += direction) {
    const update = updates[i];
    if (!update) break;
    const found =
      direction > 0
        ? eventsOf(update).find((entry) => momentOf(entry) > at)
        : eventsOf(update).findLast((entry) => momentOf(entry) < at);
    if (found) return goToEntry(panel, found);
  }
  if (direction > 0) goLive(panel);
}
