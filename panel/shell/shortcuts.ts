import { pageActionsOf } from '../actions/page-actions.ts';
import { currentPlace, openInEditor } from '../source/open-place.ts';
import type { Panel } from '../state/panel.ts';
import { stepEvent, stepUpdate } from '../time/stepping.ts';
import { goLive } from '../state/travel.ts';
import { togglePause } from './recording-buttons.tsx';
import { TABS } from './tabs.ts';

export interface Shortcut {
  keys: string[];
  does: string;
  /** Unset for a key that a view handles itself. `index` is that of the key. */
  run?(panel: Panel, index: number): void;
}

export const SHORTCUT_LIST = 'shortcuts';

export const SHORTCUTS: Readonly<Record<string, Shortcut[]>> = {
  Anywhere: [
    {
      keys: TABS.map((_, index) => String(index + 1)),
      does: 'Open a tab',
      run: ({ tab }, index) => (tab.value = TABS[index]?.id ?? tab.value),
    },
    {
      keys: ['/'],
      does: 'Search',
      run: () => document.querySelector<HTMLElement>('.search')?.focus(),
    },
    { keys: ['Esc'], does: 'Go back, then clear the search, then the scope', run: back },
    {
      keys: ['O'],
      does: 'Open in the editor',
      run: (panel) => openInEditor(panel, currentPlace(panel)),
    },
    {
      keys: ['I'],
      does: 'Pick an element in the page',
      run: (panel) => pageActionsOf(panel).startPicking(),
    },
    { keys: ['P'], does: 'Pause or resume recording', run: togglePause },
    {
      keys: ['?'],
      does: 'Show this list',
      run: () => document.getElementById(SHORTCUT_LIST)?.togglePopover(),
    },
  ],
  Time: [
    {
      keys: ['[', ']'],
      does: 'Previous or next update',
      run: (panel, i) => stepUpdate(panel, i ? 1 : -1),
    },
    {
      keys: [',', '.'],
      does: 'Previous or next event',
      run: (panel, i) => stepEvent(panel, i ? 1 : -1),
    },
    { keys: ['L'], does: 'Back to live', run: goLive },
  ],
  'In a list or the source': [
    { keys: ['↑', '↓'], does: 'Select a row' },
    { keys: ['←', '→'], does: 'Fold or unfold, or select a variable in the line' },
  ],
  'In the graph or the flame chart': [
    { keys: ['+', '-', '0'], does: 'Zoom in, zoom out, show all' },
    { keys: ['←', '→', '↑', '↓'], does: 'Move' },
    { keys: ['Enter', '⌫'], does: 'Show more of what is linked to the node, or less' },
    { keys: ['W'], does: 'Show the whole app, or go back' },
    { keys: ['C', 'E', 'U'], does: 'Fold or unfold its component, properties, instances' },
  ],
};

function back(panel: Panel): void {
  const { selected, element, interaction, search, scope } = panel.view;
  if ((selected.value ?? element.value ?? interaction.value) !== undefined) panel.view.back();
  else if (search.value !== '') search.value = '';
  else scope.value = undefined;
}

/** Runs the shortcut for a key that nothing else has taken. */
export function pressShortcut(panel: Panel, event: KeyboardEvent): void {
  const { key, target } = event;
  // On many layouts a bracket needs AltGr or Option.
  const isChord =
    event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && /\w/.test(key));
  if (event.defaultPrevented || isChord || !(target instanceof Element)) return;
  if (target.matches('textarea, select, input:not([type=range], [type=checkbox])')) return;
  if (key === 'Escape' && document.querySelector(':popover-open, dialog[open]')) return;
  const name = key === 'Escape' ? 'Esc' : key.toUpperCase();
  const found = Object.values(SHORTCUTS)
    .flat()
    .find(({ keys, run }) => run && keys.includes(name));
  if (!found) return;
  event.preventDefault();
  // DevTools would otherwise act on it too, as it opens its drawer on Escape.
  event.stopPropagation();
  found.run?.(panel, found.keys.indexOf(name));
}
