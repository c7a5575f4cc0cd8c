import type { FunctionComponent } from 'preact';
import { FindingsBadge } from '../findings/findings-badge.tsx';
import { FindingsTab } from '../findings/findings-tab.tsx';
import { ComponentsTab } from '../components/components-tab.tsx';
import { HotSpotsTab } from '../hot-spots/hot-spots-tab.tsx';
import { GraphTab } from '../signals/graph-tab.tsx';
import { SourceTab } from '../source/source-tab.tsx';
import { TimelineTab } from '../timeline/timeline-tab.tsx';
import { TracesTab } from '../traces/traces-tab.tsx';

export interface Tab {
  id: string;
  title: string;
  /** Fills the main pane. It is shown only while there is a trace, so it may call `useTrace`. */
  Content: FunctionComponent;
  /** Shown after the title, likewise. */
  Badge?: FunctionComponent;
}

export const TABS: readonly Tab[] = [
  // In the order of their number keys.
  { id: 'graph', title: 'Graph', Content: GraphTab },
  { id: 'timeline', title: 'Timeline', Content: TimelineTab },
  { id: 'findings', title: 'Findings', Content: FindingsTab, Badge: FindingsBadge },
  { id: 'traces', title: 'Traces', Content: TracesTab },
  { id: 'source', title: 'Source', Content: SourceTab },
  { id: 'components', title: 'Components', Content: ComponentsTab },
  { id: 'hot-spots', title: 'Hot spots', Content: HotSpotsTab },
];
