// Changes one thing at a time in a copy of the real Svelte's source. The plugin must name each.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { topLevelDeclarations } from '../../instrument/seams/declarations.ts';
import { RuntimePatcher } from '../../instrument/seams/patcher.ts';
import { CLIENT_FOLDER, isFor } from '../../instrument/seams/plan.ts';
import { COLLECTION_FILES } from '../../instrument/seams/svelte-collections.ts';
import { CONSTANTS_FILE, DIAGNOSTIC_FILES, FIELDS } from '../../instrument/seams/svelte.ts';
import { FLAGS, SEAMS, UNSET, VARIABLES } from '../../instrument/seams/svelte.ts';
import { repository, scratchFolder } from '../support/dev-server.js';

// Test files share their modules, and this one needs copies of its own.
vi.hoisted(() => vi.resetModules());
afterAll(() => vi.resetModules());

// The real parser, asked once for each text: all files but one are the same in every case.
vi.mock('../../instrument/seams/declarations.ts', async (importOriginal) => {
  const real = await importOriginal();
  const known = new Map();
  const parseOnce = (code) =>
    known.get(code) ?? known.set(code, real.topLevelDeclarations(code)).get(code);
  return { ...real, topLevelDeclarations: parseOnce };
});

const svelte = scratchFolder();
for (const part of [
  'package.json',
  'src/constants.js',
  'src/internal',
  'src/legacy',
  'src/reactivity',
  'src/store',
]) {
  cpSync(join(repository, 'node_modules/svelte', part), join(svelte, part), { recursive: true });
}
afterAll(() => rmSync(svelte, { recursive: true }));

const { version } = JSON.parse(readFileSync(join(svelte, 'package.json'), 'utf8'));
const current = (rows) => rows.filter((row) => isFor(version, row));
const pathOf = (file) => join(svelte, CLIENT_FOLDER, file);
const read = (file) => readFileSync(pathOf(file), 'utf8');

function start() {
  const warnings = [];
  const noCache = { get: (_name, _inputs, make) => make() };
  const patcher = new RuntimePatcher({}, noCache, (message) => warnings.push(message));
  return { patcher, warnings, plan: patcher.plan(svelte) };
}

const whole = start().plan;
const fileOf = (test) => Object.keys(whole.files).find((file) => test(whole.files[file]));

/** What the terminal says is missing after an edit. */
function missingAfter(file, edit) {
  const before = read(file);
  const after = edit(before);
  expect(after).not.toBe(before);
  writeFileSync(pathOf(file), after);
  try {
    const { patcher, warnings } = start();
    expect(warnings).toHaveLength(1);
    expect(patcher.patch(pathOf('runtime.js'), read('runtime.js'))).toBeUndefined();
    const [, named, missing] = /Svelte (\S+) lacks what Runescope needs: (.*)\. The app runs/.exec(
      warnings[0],
    );
    expect(named).toBe(version);
    return missing.split(', ');
  } finally {
    writeFileSync(pathOf(file), before);
  }
}

const renamed = (name) => (code) => code.replace(new RegExp(`\\b${name}\\b`, 'g'), `${name}_2`);
const pastName = ({ id, start: from, end }) => ({ start: id?.end ?? from, end });
const within =
  ({ start: from, end }, edit) =>
  (code) =>
    code.slice(0, from) + edit(code.slice(from, end)) + code.slice(end);

const probes = current(SEAMS).map((probe) => {
  const file = fileOf((plan) => plan.probes.includes(probe));
  return { ...probe, file, node: topLevelDeclarations(read(file)).functions.get(probe.fn) };
});

test('the installed Svelte has all that the table lists', () => {
  expect(start()).toMatchObject({ warnings: [], plan: { missing: [], limits: [] } });
  expect(probes.length).toBeGreaterThan(50);
});

test.each(probes)('$fn is missed when it is renamed', ({ fn, file }) => {
  expect(missingAfter(file, renamed(fn.split('.').at(-1)))).toContain(fn);
});

// Found from the text, so as not to depend on how the plugin finds them.
const NAME = /(?<![\w$.'#])(?!(?:H|undefined|arguments|true|false)\b)[a-z_]\w*/gi;
const locals = probes.flatMap((probe) => {
  const names = `${probe.before ?? ''} ${probe.after ?? ''}`.match(NAME) ?? [];
  return [...new Set([...names, ...(probe.inModule ?? [])])]
    .filter((name) => name !== 'this')
    .map((name) => ({ ...probe, name }));
});

test.each(locals)('$name is missed when $fn no longer has it', (local) => {
  const { fn, file, node, name, inModule } = local;
  const edit = inModule?.includes(name) ? renamed(name) : within(pastName(node), renamed(name));
  expect(missingAfter(file, edit)).toContain(`${fn} with ${name}`);
});

const probeOf = (name) => probes.find(({ fn }) => fn === name);

test.each([
  ['a var that has become a let', 'proxy', 'var sources', 'let sources', 'sources'],
  ['a function that has become async', 'hydrate', 'function', 'async function', 'a plain return'],
  ['a parameter where the app adds its own', 'push', 'fn)', 'fn, more)', 'room for arguments[3]'],
  ['a statement that has gone', 'fork', 'batch.is_fork = false;', '', '"batch.is_fork = false;"'],
])('%s is noticed', (_, fn, from, to, need) => {
  const { file, node } = probeOf(fn);
  const edit = within(node, (code) => code.replace(from, to));
  expect(missingAfter(file, edit)).toEqual([`${fn} with ${need}`]);
});

test('a second function that fits a seam is not chosen at random', () => {
  const twin = (code) => `${code}\nfunction prune_edges(effect) {}`;
  expect(missingAfter(CONSTANTS_FILE, twin)).toEqual(['prune_edges']);
});

test.each(current(VARIABLES))('the variable $variable is missed', ({ variable }) => {
  const file = fileOf((plan) => plan.variables.some((each) => each.variable === variable));
  expect(missingAfter(file, renamed(variable))).toContain(variable);
});

test.each(Object.keys(FLAGS))('the flag %s is missed', (flag) => {
  expect(missingAfter(CONSTANTS_FILE, renamed(flag))).toEqual([flag]);
});

test('the value of an unset signal is missed', () => {
  expect(missingAfter(UNSET.file, renamed(UNSET.name))).toEqual([UNSET.name]);
});

test.each(Object.keys(DIAGNOSTIC_FILES))('%s is missed when it has changed', (file) => {
  expect(missingAfter(file, renamed('values'))).toEqual([`${file} with values`]);
  expect(missingAfter(file, () => '')).toEqual([file]);
});

const FILES = readdirSync(pathOf(''), { recursive: true }).filter((file) => file.endsWith('.js'));
const fields = current(FIELDS).flatMap(({ of, fields }) => fields.map((field) => ({ of, field })));

test.each(fields)('the field $field of $of is missed', ({ of, field }) => {
  const declared = (file) => topLevelDeclarations(read(file)).declared.get(of);
  const file = [...FILES, ...COLLECTION_FILES, UNSET.file].find(declared);
  const missing = missingAfter(
    file,
    within(pastName(declared(file)), renamed(field.replace('#', ''))),
  );
  expect(missing).toContain(`the field ${field} of ${of}`);
});

test("every field that the hook declares for Svelte's objects is in the table", () => {
  const types = readFileSync(join(repository, 'hook/svelte/internals.ts'), 'utf8');
  const objects = /^export interface (?:Signal|Reaction|Effect|ComponentContext|Batch) [^]*?^}/gm;
  const used = types.match(objects).flatMap((body) => body.match(/(?<=^ {2})\w+/gm));
  const listed = new Set(['rs', ...FIELDS.flatMap((row) => row.fields)]);
  expect(used).toContain('is_fork');
  expect(used.filter((field) => !listed.has(field))).toEqual([]);
});
