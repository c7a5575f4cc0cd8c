// What two models of one recording must agree on, whatever has been dropped from one of them.
import { componentsJson } from '../../shared/analysis/components.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { recordedValueAt, runCountAt } from '../../shared/model/history.ts';

export function stateAt(trace, at = Infinity) {
  const { nodes, edges } = graphAt(trace, at, { internals: true });
  const isAlive = (resource) => resource.at <= at && resource.endedAt > Math.min(at, trace.end);
  return {
    nodes: nodes.map((node) => [node.id, runCountAt(node, at), recordedValueAt(node, at)]),
    edges: edges.map(({ from, to }) => [from.id, to.id]),
    resources: [...trace.resources.values()].filter(isAlive).map(({ id }) => id),
  };
}

export function propsIn(trace) {
  const alive = [...componentsJson(trace).components].filter(({ destroyed }) => !destroyed);
  return alive.map(({ id, props, sources }) => [
    id,
    props,
    Object.values(sources).map(({ status }) => status),
  ]);
}
