import { walkEntries } from '../../model/entries.ts';
import type { Hidden } from '../../model/libraries.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction } from '../../model/types.ts';
import { isHandedOn, isListed, isUsersWrite } from '../told-writes.ts';
import { keepsElement } from './write-groups.ts';

/** How many entries are looked at. One that has more has done plenty. */
const MAX_ENTRIES = 2000;
/** How far back the latest is looked for. */
const MAX_INTERACTIONS = 500;

/** Whether it changed the user's state, asked for something, or threw. */
function touchesApp({ entries, requests, steps }: Interaction, hidden?: Hidden): boolean {
  if (requests.length + steps.length > 0) return true;
  let left = MAX_ENTRIES;
  for (const [entry] of walkEntries(entries)) {
    if (entry.type === 'error' || left-- === 0) return true;
    if (entry.type !== 'write' || entry.equal || !isListed(entry) || isHandedOn(entry)) continue;
    if (isUsersWrite(entry, hidden) && !keepsElement(entry)) return true;
  }
  return false;
}

/** Whether a person did it on purpose. A click that did nothing counts, as that is an answer too. */
function isDeliberate(interaction: Interaction, hidden?: Hidden): boolean {
  const { kind, action, isInput, entries } = interaction;
  if (action === 'key') return entries.length > 0 && !isOnlyEqual(interaction);
  if (isInput || kind === 'navigation' || kind === 'hot-update' || kind === 'panel') return true;
  // A call from the console has no known source.
  return kind === 'unknown' && touchesApp(interaction, hidden);
}

/** A library may note each key that is pressed, even the one that opens the developer tools. */
function isOnlyEqual({ entries }: Interaction): boolean {
  return entries.every((entry) => entry.type === 'write' && entry.equal);
}

/** Whether it is worth stopping at, when stepping through interactions. */
function isNotable(interaction: Interaction, hidden?: Hidden): boolean {
  return (
    interaction.kind === 'load' ||
    isDeliberate(interaction, hidden) ||
    touchesApp(interaction, hidden)
  );
}

/** The nearest such before or after one. Past a long stretch with none, any will do. */
export function notableBeside(
  { interactions }: Trace,
  { id }: Interaction,
  step: 1 | -1,
  hidden?: Hidden,
): Interaction | undefined {
  for (let far = 1, next; (next = interactions[id - 1 + far * step]); far++) {
    if (far === MAX_INTERACTIONS || isNotable(next, hidden)) return next;
  }
  return undefined;
}

/**
 * The one to tell when none is chosen. The hovers and ticks that follow a click do not take its
 * place, or it would be gone before the pointer had reached the panel.
 */
export function latestInteraction(
  { interactions }: Trace,
  hidden?: Hidden,
): Interaction | undefined {
  const recent = interactions.slice(-MAX_INTERACTIONS);
  return (
    recent.findLast((one) => isDeliberate(one, hidden)) ??
    interactions.findLast((one) => one.isInput && one.action !== 'key') ??
    recent.findLast((one) => isNotable(one, hidden)) ??
    recent.at(-1)
  );
}
