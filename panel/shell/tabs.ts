import type { FunctionComponent } from 'preact';
import { FindingsBadge } from '../findings/findings-badge.tsx';
import { FindingsTab } from '../findings/findings-tab.tsx';
import { GraphTab } from '../signals/graph-tab.tsx';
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
];
