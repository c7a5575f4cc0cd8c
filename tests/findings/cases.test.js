import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findingsOf, reportJson } from '../../shared/findings/index.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { CASES, startRecorder } from './cases.js';

let recorder;
beforeAll(async () => (recorder = await startRecorder()));
afterAll(() => recorder?.close());

async function findingsIn(spec, options) {
  const trace = readTrace(await recorder.record(spec, options));
  expect(trace.updates.length + trace.nodes.size).toBeGreaterThan(0);
  return reportJson(findingsOf(trace)).findings;
}

function expectQuiet(findings, rule) {
  expect(findings.filter((found) => found.rule === rule || found.severity !== 'hint')).toEqual([]);
}

describe.each(CASES.map((spec) => [spec.name, spec]))('%s', (name, spec) => {
  const { rule, culprit, severity, says } = spec;

  if (spec.correct) {
    test('is left in peace', async () => expectQuiet(await findingsIn(spec), rule));
    test('gets no warning when its mounting has been dropped', async () =>
      expectQuiet(await findingsIn(spec, { drop: true })));
  } else if (rule !== null) {
    test(`gets ${rule} at ${culprit}`, async () => {
      const [file, line] = culprit.split(':');
      const isNear = (at) => at.file === `${name}/${file}` && Math.abs(at.line - line) <= 2;
      const findings = await findingsIn(spec);
      const found = findings.find((each) => each.rule === rule && each.locations.some(isNear));
      expect(found, JSON.stringify(findings, null, 1)).toBeDefined();
      if (severity) expect(found.severity).toBe(severity);
      if (says) expect(found.message).toContain(says);
    });
  }

  if (spec.hasFixed) {
    test('is left in peace once fixed', async () =>
      expectQuiet(await findingsIn(spec, { fixed: true }), rule));
  }
});

test.each([
  ['large-constant-in-state', 'prefer-raw'],
  ['state-only-in-handlers', 'state-never-observed'],
])('with events dropped, %s is told only what the rest shows', async (name, rule) => {
  const spec = CASES.find((each) => each.name === name);
  const found = (await findingsIn(spec, { drop: true })).find((each) => each.rule === rule);
  expect(found.message).toContain('in the part that was recorded');
});
