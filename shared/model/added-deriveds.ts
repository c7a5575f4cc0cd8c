import { INTERNAL } from '../format/roles.ts';
import type { Run, TraceNode } from './types.ts';

/** A derived that the user did not write, such as the one for `{label()}` or `{await total}`. */
function isAddedDerived({ kind, role, site }: TraceNode): boolean {
  if (kind !== 'derived') return false;
  return role === INTERNAL || (role === 'async' ? site?.role : role) === 'expression';
}

/** The triggers of the run behind a change to a derived. */
export function triggersBehind(trigger: Run['triggers'][number]): Run['triggers'] {
  return (trigger.type === 'run' ? trigger : trigger.resultOf)?.triggers ?? [];
}

/** The user's own signals behind some triggers. */
export function signalsBehind(triggers: Run['triggers']): TraceNode[] {
  const signals = new Set<TraceNode>();
  const all = new Set(triggers);
  // The set grows on the way.
  for (const trigger of all) {
    const { node } = trigger;
    if (isAddedDerived(node)) for (const inner of triggersBehind(trigger)) all.add(inner);
    else if (node.role !== INTERNAL) signals.add(node);
  }
  return [...signals];
}
