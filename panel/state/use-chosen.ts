import { useState } from 'preact/hooks';
import type { Header } from '../../shared/format/lines.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { isSameRecording } from './carry-over.ts';
import { useTrace } from './context.ts';

/**
 * A recording's model is made again when old events are dropped, with new objects for all that is
 * left. So this holds a choice by its number, which means something else in another recording.
 */
export function useChosenNode(): [TraceNode | undefined, (node: TraceNode | undefined) => void] {
  const { header, nodes } = useTrace();
  const [chosen, choose] = useState<{ header: Header; id: number }>();
  const isValid = chosen && isSameRecording(chosen.header, header);
  return [
    isValid ? nodes.get(chosen.id) : undefined,
    (node) => choose(node && { header, id: node.id }),
  ];
}
