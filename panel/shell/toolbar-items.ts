import type { FunctionComponent } from 'preact';
import { ClearButton, PauseButton } from './recording-buttons.tsx';

/** The toolbar, from left to right. Its items are shown with or without a trace. */
export const TOOLBAR_ITEMS: readonly FunctionComponent[] = [
  // Most are a `ToolButton`.
  PauseButton,
  ClearButton,
];
