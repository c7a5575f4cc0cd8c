import { Op } from '../shared/format/events.ts';
import type { Subject } from './recorder.ts';
import type { Runtime } from './runtime.ts';
import type { Effect } from './svelte-internals.ts';

/** Tells the trace how the graph has changed while recording was paused. */
export function catchUp(runtime: Runtime): void {
  const { recorder } = runtime;
  const pending = new Set<Subject>();

  for (const { node, subject } of runtime.missed.splice(0)) {
    node.missed = false;
    if (node.destroyed) recorder.event().push(Op.Destroy, node.id);
    const alive = subject?.deref();
    if (alive) pending.add(alive);
  }

  const effects = new Set<Effect | undefined>([...runtime.roots].map((root) => root.deref()));
  for (const effect of effects) {
    if (!effect?.rs || effect.rs.destroyed) continue;
    if (!effect.rs.hidden && effect.rs.id === 0) pending.add(effect);
    for (let child = effect.first; child; child = child.next) effects.add(child);
  }

  // The set grows on the way, by the deriveds that were made during the pause.
  for (const subject of pending) {
    const node = subject.rs;
    if (!node) continue;
    if ('v' in subject) {
      const id = runtime.signalId(subject);
      const value = recorder.buffer.value(runtime.preview(subject.v));
      recorder.event().push(Op.Value, id, value);
    } else if (node.id === 0) {
      recorder.announce(node, subject);
    }
    if (!('deps' in subject)) continue;
    for (const dep of subject.deps ?? []) if (dep.rs?.id === 0) pending.add(dep);
    runtime.refreshDeps(node, subject.deps);
    if (node.runs > 0) recorder.mark('ran-unrecorded', node.id, 0, node.runs);
  }
}
