import { useContext } from 'preact/hooks';
import { isComposite } from '../../shared/format/value.ts';
import { valueAt } from '../../shared/model/history.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { useMoment, useTrace } from '../state/context.ts';
import { NodeHead } from './node-head.tsx';
import { RoomContext, rowsAfter } from './room.ts';
import { INSPECTOR_SECTIONS } from './sections.ts';
import { ValueSection } from './value-section.tsx';

const VALUE_ROWS = 3;

export function NodeInspector({ node }: { node: TraceNode }) {
  const rows = useContext(RoomContext);
  const value = valueAt(useTrace(), node, useMoment());
  // An object's entries would push its last write out of view.
  const isValueFirst = node.kind === 'state' && !isComposite(value);
  const sections = isValueFirst
    ? new Set([ValueSection, ...INSPECTOR_SECTIONS])
    : INSPECTOR_SECTIONS;
  return (
    <RoomContext.Provider value={isValueFirst ? rowsAfter(rows, VALUE_ROWS) : rows}>
      <NodeHead node={node} />
      {[...sections].map((Part) => (
        <Part key={INSPECTOR_SECTIONS.indexOf(Part)} node={node} />
      ))}
    </RoomContext.Provider>
  );
}
