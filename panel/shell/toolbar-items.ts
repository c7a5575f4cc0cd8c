import type { FunctionComponent } from 'preact';
import { BreakpointsChip, FlashButton, PickButton } from '../actions/page-buttons.tsx';
import { HiddenChip } from '../components/hiding.tsx';
import { ExportMenu, OpenButton } from '../files/file-buttons.tsx';
import { PagePicker } from './page-picker.tsx';
import { ClearButton, PauseButton } from './recording-buttons.tsx';
import { ScopeChip, SearchBox } from './search-box.tsx';
import { SettingsMenu } from './settings-menu.tsx';

/** The toolbar, from left to right. Its items are shown with or without a trace. */
export const TOOLBAR_ITEMS: readonly FunctionComponent[] = [
  // Most are a `ToolButton`.
  PauseButton,
  ClearButton,
  OpenButton,
  ExportMenu,
  PickButton,
  FlashButton,
  SearchBox,
  ScopeChip,
  HiddenChip,
  BreakpointsChip,
  PagePicker,
  SettingsMenu,
];
