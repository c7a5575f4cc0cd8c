import type { FunctionComponent } from 'preact';
import type { TraceNode } from '../../shared/model/types.ts';
import { BreakActions } from '../actions/break-actions.tsx';
import { FindingsSection } from '../findings/findings-section.tsx';
import { ComponentSections } from '../components/component-sections.tsx';
import { CopyAction } from '../actions/copy-action.tsx';
import { WhyNotSection } from '../why-not/why-not-section.tsx';
import { HistorySection } from './history-section.tsx';
import { DependenciesSection, DependentsSection } from './relation-sections.tsx';
import { TraceAction } from './trace-action.tsx';
import { ValueSection } from './value-section.tsx';
import { WhySection } from './why-section.tsx';

export type NodePart = FunctionComponent<{ node: TraceNode }>;

/** Buttons in a row under the selected node's name. One that does not apply renders nothing. */
export const INSPECTOR_ACTIONS: readonly NodePart[] = [
  // Each is a `<button class="button">`.
  TraceAction,
  CopyAction,
  BreakActions,
];

/** The inspector's body, from top to bottom. Each renders a `Section`, or nothing. */
export const INSPECTOR_SECTIONS: readonly NodePart[] = [
  FindingsSection,
  ComponentSections,
  WhySection,
  WhyNotSection,
  ValueSection,
  DependenciesSection,
  DependentsSection,
  HistorySection,
];
