import type { Work } from '../../../shared/model/slices.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Interaction, Moment, TraceNode } from '../../../shared/model/types.ts';
import { neighboursOf } from './neighbours.ts';
import { storyOf } from './story.ts';
import type { Lens, Projection } from './types.ts';
import { wholeOf } from './whole.ts';

/** Chooses what is drawn: the whole app, the story of an interaction, or the neighbours of something. */
export function* project(
  trace: Trace,
  moment: Moment,
  lens: Lens = {},
  wasCrowded = false,
  interaction?: Interaction,
): Work<Projection> {
  // The trace may grow between slices.
  const at = Math.min(moment, trace.end);
  // One component of a large app may well be small enough.
  const isKnownLarge = wasCrowded && !lens.scope;
  const whole = lens.whole || !isKnownLarge ? yield* wholeOf(trace, at, lens) : undefined;
  const crowded = wasCrowded || whole?.crowded === true;
  const { focus, selected = focus } = lens;
  if (whole && ((lens.whole && crowded) || !(whole.crowded || focus))) return { ...whole, crowded };

  // The picture stays for as long as it has the selection.
  const picked = lens.picked?.flatMap((id) => trace.nodes.get(id) ?? []) ?? [];
  const part = yield* focus
    ? neighboursOf(trace, at, lens, { type: 'node', node: focus }, [focus])
    : picked.length > 0
      ? neighboursOf(trace, at, lens, { type: 'element' }, picked)
      : storyOf(trace, at, lens, interaction);
  if (!selected || selected === focus || has(part, selected)) return { ...part, crowded };
  const subject = { type: 'node', node: selected } as const;
  return { ...(yield* neighboursOf(trace, at, lens, subject, [selected])), crowded };
}

function has({ cardOf, cards }: Pick<Projection, 'cardOf' | 'cards'>, node: TraceNode): boolean {
  return (
    cardOf.has(node) || cards.some(({ group }) => group.collapsed && group.instances.has(node))
  );
}

/** Whether cards should keep their places: it has the subject of the one before, or all its cards. */
export function followsOn(now: Projection, before: Projection | undefined): boolean {
  if (!before || subjectOf(now) === subjectOf(before)) return true;
  const keys = new Set(now.cards.map(({ key }) => key));
  return now.part !== undefined && before.cards.every(({ key }) => keys.has(key));
}

/** Differs when the picture is of something else. */
export function subjectOf({ part }: Projection): string {
  const subject = part?.subject;
  if (subject?.type === 'story') return `story ${subject.interaction?.at}`;
  return subject?.type === 'node' ? `node ${subject.node.id}` : (subject?.type ?? 'whole');
}
