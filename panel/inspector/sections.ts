import type { FunctionComponent } from 'preact';
import type { TraceNode } from '../../shared/model/types.ts';

export type NodePart = FunctionComponent<{ node: TraceNode }>;

/** Buttons in a row under the selected node's name. One that does not apply renders nothing. */
export const INSPECTOR_ACTIONS: readonly NodePart[] = [];

/** The inspector's body, from top to bottom. Each renders a `Section`, or nothing. */
export const INSPECTOR_SECTIONS: readonly NodePart[] = [];
