import { labelOf } from '../../shared/analysis/labels.ts';
import { endingOf } from '../state/endings.ts';
import type { GraphState } from './graph-state.ts';
import type { Scene } from './scene.ts';

/** Says why nothing is drawn, and what to do next. */
export function EmptyGraph({ state }: { state: GraphState }) {
  const scene = state.scene.value;
  return scene?.seats.length === 0 ? <p class="graph-empty">{whyEmpty(scene)}</p> : null;
}

function whyEmpty({ request: { trace, lens }, projection: { at, part } }: Scene): string {
  const { scope } = lens;
  const subject = part?.subject;
  const ending = scope && endingOf(trace, scope, at);
  if (scope && ending)
    return `${labelOf(scope, at)} has been ${ending}. Clear the scope to see the rest.`;
  if (subject?.type === 'story') {
    if (!subject.interaction) return 'Use your app, and the path of each change is drawn here.';
    const where = scope ? `in ${labelOf(scope, at)}` : 'of yours';
    return `This changed no state ${where}. Use your app, or choose an interaction in the Timeline.`;
  }
  if (subject?.type === 'element')
    return 'No signal keeps this element up to date. Press Escape to go back.';
  if (subject)
    return `${labelOf(subject.node, at)} has no nodes at this moment. Press Escape to go back.`;
  return scope
    ? 'This part of the graph has no nodes at this moment. Clear the scope to see the rest.'
    : 'There is no state, derived or effect at this moment. Nodes appear here as the app creates them.';
}
