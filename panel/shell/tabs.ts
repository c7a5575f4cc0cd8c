import type { FunctionComponent } from 'preact';
import { FindingsBadge } from '../findings/findings-badge.tsx';
import { FindingsTab } from '../findings/findings-tab.tsx';
import { ComponentsTab } from '../components/components-tab.tsx';
import { HotSpotsTab } from '../hot-spots/hot-spots-tab.tsx';
import { GraphTab } from '../signals/graph-tab.tsx';
import { SourceTab } from '../source/source-tab.tsx';
import { TracesTab } from '../traces/traces-tab.tsx';
import { MarkedTimeline } from './marked-timeline.tsx';

export interface Tab {
  id: string;
  title: string;
  /** Fills the main pane. It is shown only while there is a trace, so it may call `useTrace`. */
  Content: FunctionComponent;
  /** Shown after the title, likewise. */
  Badge?: FunctionComponent;
  /**
   * For a tab that needs the width: in a panel both narrow and short, the inspector stays away until
   * something is selected, or until an element is picked.
   */
  keepsRoomUntil?: 'selection' | 'pick';
}

export const TABS: readonly Tab[] = [
  // In the order of their number keys.
  { id: 'graph', title: 'Graph', Content: GraphTab },
  { id: 'timeline', title: 'Timeline', Content: MarkedTimeline },
  {
    id: 'findings',
    title: 'Findings',
    Content: FindingsTab,
    Badge: FindingsBadge,
    keepsRoomUntil: 'pick',
  },
  { id: 'traces', title: 'Traces', Content: TracesTab, keepsRoomUntil: 'selection' },
  { id: 'source', title: 'Source', Content: SourceTab, keepsRoomUntil: 'selection' },
  { id: 'components', title: 'Components', Content: ComponentsTab, keepsRoomUntil: 'selection' },
  { id: 'hot-spots', title: 'Hot spots', Content: HotSpotsTab, keepsRoomUntil: 'selection' },
];
