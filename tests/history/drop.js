import { visitEvents } from '../../shared/format/events.ts';
import { StretchFold } from '../../shared/format/stretch-fold.ts';

/** The places between a trace's chunks at which no update is under way. */
export function restsIn(chunks) {
  let isUpdating = false;
  const [update, pass] = [() => (isUpdating = true), () => {}];
  const visitor = {
    ...Object.fromEntries(['create', 'deps', 'collect', 'value'].map((name) => [name, pass])),
    ...Object.fromEntries(['write', 'runStart', 'runEnd', 'destroy'].map((name) => [name, update])),
    idle: () => (isUpdating = false),
  };
  return chunks.flatMap((line, i) => {
    visitEvents(JSON.parse(line), visitor);
    return isUpdating ? [] : i + 1;
  });
}

/** The lines, with those from `start` up to `end` dropped as the middle of a long interaction is. */
export function withDropped(chunks, start, end) {
  const [first, ...rest] = chunks.slice(start, end).map((line) => JSON.parse(line));
  const stretch = new StretchFold(first);
  for (const chunk of rest) stretch.add(chunk);
  const lines = Array.from(stretch.chunks(), (chunk) => JSON.stringify(chunk));
  return [...chunks.slice(0, start), ...lines, ...chunks.slice(end)];
}
