// `runescope/testing` under the oldest Vitest that has `Matchers`, the repository's, and the newest.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { savedTrace } from '../support/command-line.js';
import { repository } from '../support/dev-server.js';
import { findNode22 } from '../support/node-22.js';
import { projectOn } from '../support/stacks.js';
import { shellEnv } from '../support/vite-process.js';

const node22 = findNode22();
if (!node22) console.warn('Vitest 5 is not run: use Node 22.22 or newer, or install micromamba.');

const FILES = {
  'tsconfig.json': {
    compilerOptions: {
      module: 'nodenext',
      strict: true,
      noEmit: true,
      types: [],
      skipDefaultLibCheck: true,
    },
    files: ['types.ts'],
  },
  'types.ts': `import { loadTrace, matchers } from 'runescope/testing';
    import { expect } from 'vitest';
    expect.extend(matchers);
    const replay = await loadTrace('');
    expect(replay).toHaveRun('total', 3) satisfies void;
    expect.soft(replay).not.toHaveRunBecauseOf('total', 'count', { to: expect.any(Number) });
    expect(loadTrace('')).resolves.toHaveNoFindings('error') satisfies Promise<void>;
    // @ts-expect-error
    expect(replay).toHaveNoFindings('grave');
    // @ts-expect-error
    expect(replay).toDependOn('total');`,
  'vitest.config.js': `import { pageAddresses } from './node_modules/runescope/dist/instrument/vite/dev-server.js';
    const configResolved = (config) => console.log('relays:', pageAddresses(config, {}).relays);
    export default { plugins: [{ name: 'relays', configResolved }] };`,
  'replay.test.js': `import { loadTrace, matchers } from 'runescope/testing';
    import { expect, test } from 'vitest';
    expect.extend(matchers);
    test('matchers', async () => {
      const replay = await loadTrace(${JSON.stringify(savedTrace('app'))});
      expect(replay).toHaveRunBecauseOf('total', 'count', { from: 1, to: expect.any(Number) });
      expect(() => expect(replay).not.toHaveRun('total')).toThrow('expected total not to have run');
    });`,
};

function run(node, cwd, ...args) {
  return new Promise((resolve) => {
    execFile(node, args, { cwd, env: shellEnv() }, (_, out, errors) => resolve(out + errors));
  });
}

describe.each([
  // This stack has no Vitest, so the repository's is found above it.
  {
    major: 4,
    stack: 'svelte-5.14',
    node: process.execPath,
    modules: join(repository, 'node_modules'),
  },
  { major: 3, stack: 'vitest-3', node: process.execPath, modules: '../node_modules' },
  { major: 5, stack: 'vitest-5', node: node22, modules: '../node_modules' },
])('Vitest $major', ({ major, stack, node, modules }) => {
  let project;
  beforeAll(() => void (project = projectOn(stack, undefined, FILES)));
  afterAll(() => project.remove());

  test('the types check, without skipLibCheck', async () => {
    const tsc = join(repository, 'node_modules/typescript/bin/tsc');
    const output = await run(process.execPath, project.root, tsc, '--listFiles');
    expect(output).toContain('runescope/dist/testing/matchers.d.ts');
    // Vitest's own types ask for optional packages, which is not for this test to judge.
    const errors = output.split('\n').filter((line) => line.includes('error TS'));
    expect(errors.filter((line) => !line.startsWith('../') || line.includes('TS2428'))).toEqual([]);
  });

  test.skipIf(!node)('the matchers work, and no page looks for a relay, in any mode', async () => {
    const vitest = join(modules, 'vitest/vitest.mjs');
    const output = await run(node, project.root, vitest, 'run', '--mode', 'staging');
    expect(output).toContain(`RUN  v${major}.`);
    expect(output).toMatch(/Tests +1 passed \(1\)/);
    expect(new Set(output.match(/relays: .*/g))).toEqual(new Set(['relays: []']));
  });
});
