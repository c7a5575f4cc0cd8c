import { expect } from 'vitest';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { nameOf } from '../../shared/model/names.ts';
import { readTrace } from '../../shared/model/read-trace.ts';

/** The graph at the end of a trace's text, as plain data. */
export function graphOf(text) {
  const trace = readTrace(text);
  const { nodes, edges } = graphAt(trace);
  return {
    nodes: nodes.map((node) => ({
      id: node.id,
      name: nameOf(node),
      value: valueAt(trace, node),
    })),
    edges: edges.map(({ from, to }) => [from.id, to.id]),
  };
}

/** Waits until `panelText()` gives a trace with the graph of a page or frame, and returns it. */
export async function expectSameGraph(panelText, page) {
  let graph;
  await expect
    .poll(async () => {
      graph = graphOf(await page.evaluate(() => window.__runescope.exportTrace()));
      const text = await panelText();
      expect(text && graphOf(text)).toEqual(graph);
      return graph.edges.length;
    })
    .toBeGreaterThan(0);
  return graph;
}
