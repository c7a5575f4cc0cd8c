import type { FunctionComponent } from 'preact';
import type { TraceNode } from '../../shared/model/types.ts';
import { PickedSection } from '../actions/picked-section.tsx';
import { FindingsSection } from '../findings/findings-section.tsx';
import { ComponentSections } from '../components/component-sections.tsx';
import { WhyNotSection } from '../why-not/why-not-section.tsx';
import { HistorySection } from './history-section.tsx';
import { DependenciesSection, DependentsSection } from './relation-sections.tsx';
import { ValueSection } from './value-section.tsx';
import { WhySection } from './why-section.tsx';

type NodePart = FunctionComponent<{ node: TraceNode }>;

/** The inspector's body, from top to bottom. Each renders a `Section`, or nothing. */
export const INSPECTOR_SECTIONS: readonly NodePart[] = [
  PickedSection,
  WhySection,
  FindingsSection,
  ComponentSections,
  ValueSection,
  WhyNotSection,
  DependenciesSection,
  DependentsSection,
  HistorySection,
];
