// The proof that edges and causes are exact, for any pair of served copies of the random-graph app.
import fc from 'fast-check';
import { expect } from 'vitest';
import { causesOf } from '../../shared/analysis/causes.ts';
import { walkEntries } from '../../shared/model/entries.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { dependenciesAt } from '../../shared/model/history.ts';
import { readTrace } from '../../shared/model/read-trace.ts';

const index = fc.nat(30);
const branch = fc.array(index, { maxLength: 3 });
const body = { test: index, even: branch, odd: branch, quiet: index };
const flag = fc.boolean();
const effect = { ...body, pre: flag, teardown: flag, writes: flag, throws: flag };
const action = fc.constantFrom('cell', 'cell', 'cell', 'box', 'replace', 'key', 'push', 'shift');

const program = fc.record({
  cells: fc.integer({ min: 1, max: 4 }),
  deriveds: fc.array(
    fc.record({ ...body, modulus: fc.integer({ min: 2, max: 5 }), throws: fc.boolean() }),
    { maxLength: 8 },
  ),
  owned: flag,
  effects: fc.array(fc.record({ ...effect, child: fc.option(fc.record(effect)) }), {
    minLength: 1,
    maxLength: 5,
  }),
  steps: fc.array(fc.array(fc.tuple(action, index, fc.nat(5)), { minLength: 1, maxLength: 4 }), {
    minLength: 4,
    maxLength: 10,
  }),
});

/**
 * `recorded` and `plain` are pages with and without the plugin. `throws` is false for a Svelte
 * that never finishes an update in which a derived throws.
 */
export async function proveExactGraph({ recorded, plain, numRuns, pause = false, throws = true }) {
  const totals = { edges: 0, causes: 0 };
  const property = fc.asyncProperty(program, fc.nat(2), async (input, pauseAt) => {
    for (const derived of input.deriveds) derived.throws &&= throws;
    const args = [input, pause ? pauseAt : -1];
    const expected = await plain.evaluate((args) => window.runProgram(...args), args);
    const actual = await recorded.evaluate(async (args) => {
      const { recorder } = globalThis[Symbol.for('runescope.page')];
      recorder.flush();
      recorder.archive.shrink(0);
      return { ...window.runProgram(...args), text: await window.__runescope.exportTrace() };
    }, args);
    expect(actual.log).toEqual(expected.log);

    const trace = readTrace(actual.text);
    const moments = trace.marks.filter(({ name }) => name === 'snapshot').map(({ at }) => at);
    expect(moments.map((at) => edgesOfEffects(trace, at))).toEqual(actual.edges);
    totals.edges += actual.edges.flat().length;

    const runs = [...walkEntries(trace.updates.flatMap(({ entries }) => entries))]
      .map(([entry]) => entry)
      .filter(({ type }) => type === 'run');
    const triggers = runs
      .filter(({ node }) => node.kind === 'effect' && node.role !== 'root')
      .sort((a, b) => a.endAt - b.endAt)
      .map(({ node, triggers }) => [node.id, sorted(triggers.map((trigger) => trigger.node.id))]);
    // A change made during a pause is not in the trace, and so is no trigger.
    const isRecorded = (id, i) => !pause || triggers[i][1].includes(id);
    expect(triggers).toEqual(
      actual.runs.map(([id, changed], i) => [
        id,
        sorted(changed.filter((dep) => isRecorded(dep, i))),
      ]),
    );
    for (const run of runs) totals.causes += checkCauses(run, pause);
  });
  await fc.assert(property, { seed: 20261221, numRuns, endOnFailure: true });
  expect(totals.edges).toBeGreaterThan(numRuns * 10);
  expect(totals.causes).toBeGreaterThan(numRuns * 3);
}

const sorted = (ids) => [...new Set(ids)].sort((a, b) => a - b);

/** The edges upstream of the program's live effects. */
function edgesOfEffects(trace, at) {
  const { nodes, edges } = graphAt(trace, at, { internals: true });
  const upstream = new Set(nodes.filter(({ role }) => role === 'effect' || role === 'pre'));
  for (const node of upstream)
    for (const { from, to } of edges) if (to === node) upstream.add(from);
  return edges
    .filter(({ to }) => upstream.has(to))
    .map(({ from, to }) => `${from.id}>${to.id}`)
    .sort();
}

/** Each cause is a real change, and each step of its way was a dependency of the next. */
function checkCauses(run, paused) {
  const causes = causesOf(run);
  if (!paused && run.node.kind === 'effect') expect(causes.length === 0).toBe(run.ordinal === 1);
  for (const { write, through } of causes) {
    expect(write.to).not.toEqual(write.from);
    let from = write.node;
    for (const step of [...through, run]) {
      expect(dependenciesAt(step.node, step.at).map(({ node }) => node.id)).toContain(from.id);
      if (step !== run && !step.threw) expect(step.to).not.toEqual(step.from);
      from = step.node;
    }
  }
  return causes.length;
}
