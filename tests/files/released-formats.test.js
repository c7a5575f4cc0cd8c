// The files here were saved by a release. Never record one again: add another beside it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTrace } from 'runescope/testing';
import { expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../shared/format/lines.ts';
import { repository } from '../support/dev-server.js';

const root = join(repository, 'tests/fixtures/traces');
const folders = Array.from({ length: FORMAT_VERSION }, (_, index) => `v${index + 1}`);
const files = folders.flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.includes('.runetrace'))
    .map((name) => `${folder}/${name}`),
);

test.each(files)('%s opens whole', async (file) => {
  const replay = await loadTrace(join(root, file));
  const { nodes, edges } = replay.graph();
  const steps = {};
  replay.rewind();
  for (let step; (step = replay.step());) steps[step.type] = (steps[step.type] ?? 0) + 1;
  const expected = readFileSync(join(root, file.replace(/\.runetrace.*/, '.json')), 'utf8');

  expect(replay.warning).toBeUndefined();
  expect({
    updates: replay.updateCount,
    steps,
    nodes: nodes.map(({ id, kind, name, location, value }) =>
      [id, kind, name, location?.line, JSON.stringify(value)].join(' ').trim(),
    ),
    edges: edges.map(({ from, to }) => `${from}>${to}`).join(' '),
  }).toEqual(JSON.parse(expected));
});
