import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isBuilt, stampBuild } from '../../scripts/build-stamp.js';
import { project, writeFiles } from '../support/projects.js';

test.each([
  ['stands when a test changes', true, (root) => writeFiles(root, { 'tests/a.js': '2' })],
  ['is stale when a source changes', false, (root) => writeFiles(root, { 'hook/a.ts': '2' })],
  ['is stale when a library does', false, (root) => writeFiles(root, { 'package-lock.json': {} })],
  ['is stale when a part of it has gone', false, (root) => rmSync(join(root, 'dist/hook.js'))],
])('a build %s', (_, stands, change) => {
  const root = project({ 'hook/a.ts': '1', 'dist/hook.js': '1' });
  expect(isBuilt(root)).toBe(false);
  stampBuild(root);
  expect(isBuilt(root)).toBe(true);
  change(root);
  expect(isBuilt(root)).toBe(stands);
});
