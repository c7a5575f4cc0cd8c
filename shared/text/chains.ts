import type { Lead } from '../analysis/chains.ts';
import { interactionText, waitDuration, waitText } from '../analysis/interaction-text.ts';
import { durationText } from '../analysis/wording.ts';
import type { Interaction, Moment, Wait } from '../model/types.ts';
import { counted, type TextLine } from './lines.ts';
import { placePieces } from './nodes.ts';

const MAX_WAITS = 10;

/** The waits that led to something, nearest first. */
export function waitLines({ waits, isCut }: Lead, at: Moment): TextLine[] {
  const shown = waits.slice(-MAX_WAITS).reverse();
  const lines = shown.map((wait): TextLine => [
    ['quiet', 'after '],
    ...waitPieces(wait, at, ' at '),
  ]);
  const more = waits.length - shown.length;
  if (more === 0 && !isCut) return lines;
  return [...lines, [['quiet', `after ${isCut ? 'more steps' : counted(more, 'more step')}`]]];
}

/** Like `interval, set up at Clock.svelte:4:3 by page load`. */
export function sourcePieces(interaction: Interaction): TextLine {
  const { site, startedBy, kind } = interaction;
  const starter = startedBy?.interaction.kind === 'unknown' ? undefined : startedBy?.interaction;
  return [
    ['strong', kind === 'unknown' ? 'an unknown source' : interactionText(interaction)],
    ...(site || starter ? [', set up'] : []),
    ...placePieces(site?.location, ' at '),
    ...(starter ? [` by ${interactionText(starter)}`] : []),
  ];
}

/** Like `GET /api/users 200 (180 ms)  api.ts:12:3`. */
function waitPieces(wait: Wait, at: Moment, gap = '  '): TextLine {
  const duration = waitDuration(wait, at);
  return [
    ['name', waitText(wait, at)],
    ['quiet', duration === undefined ? '' : ` (${durationText(duration)})`],
    ...placePieces(wait.site?.location, gap),
  ];
}
