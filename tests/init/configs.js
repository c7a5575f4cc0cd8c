// Vite configs, with what `init` adds to each between « and ».
const SVELTE = "import { svelte } from '@sveltejs/vite-plugin-svelte';";
const IMPORT = "«\nimport { runescope } from 'runescope/vite';»";
const HEAD = `${SVELTE}\nimport { defineConfig, mergeConfig } from 'vite';${IMPORT}\n`;
const CALL = 'runescope({ overlay: true })';
const LIST = `[svelte()«, ${CALL}»]`;

export const before = (marked) => marked.replace(/«[^»]*»/g, '');
export const after = (marked) => marked.replace(/[«»]/g, '');

/** Each is a title, the file's ending, and its text. */
export const EDITABLE = [
  ['an object', 'js', `${HEAD}export default { plugins: ${LIST} };\n`],
  ['defineConfig', 'mjs', `${HEAD}export default defineConfig({ 'plugins': ${LIST} });`],
  ['an arrow function', 'js', `${HEAD}export default defineConfig(() => ({ plugins: ${LIST} }));`],
  [
    'an async function with several results',
    'mts',
    `${HEAD}export default async function ({ mode }: { mode: string }) {
  const other = () => { return { plugins: [] }; };
  if (mode === 'a') return { plugins: ${LIST} };
  return mode === 'b' ? { plugins: ${LIST} } : await { worker: other(), plugins: ${LIST} };
}`,
  ],
  [
    'a typed variable',
    'ts',
    `import type { UserConfig } from 'vite';\n${HEAD}enum Port { Dev = 3000 }
const config: UserConfig = { server: { port: <number>Port.Dev }, plugins: ${LIST} };
export { config as default };`,
  ],
  [
    'satisfies and as',
    'ts',
    `${HEAD}export default ({ plugins: ${LIST} as unknown[] } satisfies object);`,
  ],
  [
    'a variable that hides another',
    'js',
    `${HEAD}const config = { plugins: [] };
export default () => { const config = { plugins: ${LIST} }; return config; };`,
  ],
  [
    'a function of its own',
    'js',
    `${HEAD}export default defineConfig(make('a'));
function make(base) { return { base, plugins: ${LIST} }; }`,
  ],
  [
    'a wrapper',
    'js',
    `${HEAD}const wrap = (_, config) => config;
export default wrap({ plugins: [] }, { plugins: ${LIST} });`,
  ],
  [
    'mergeConfig',
    'ts',
    `${HEAD}const base = defineConfig({ plugins: ${LIST} });
export default ({ mode }) => mode === 'a' ? base : mergeConfig({ plugins: [] }, base);`,
  ],
  [
    'mergeConfig with an import',
    'js',
    `import base from './base.js';\n${HEAD}export default mergeConfig(base, { base: '/'«, plugins: [${CALL}]» });`,
  ],
  [
    'vitest/config, under another name',
    'ts',
    `import { defineConfig as define } from 'vitest/config';${IMPORT}
export default define({ test: { projects: [{ plugins: [] }] }, plugins: [«${CALL}»] });`,
  ],
  [
    'plugins by shorthand',
    'js',
    `${HEAD}const plugins = ${LIST};\nplugins.push(null);\nexport default { plugins };`,
  ],
  [
    'plugins that a worker shares',
    'js',
    `${HEAD}const plugins = [svelte()];
export default { plugins«: [plugins, ${CALL}]», worker: { plugins: () => plugins } };`,
  ],
  [
    'plugins from a call',
    'js',
    `${HEAD}const all = async () => [svelte()];\nexport default { plugins: «[»all()«, ${CALL}]» };`,
  ],
  [
    'spread and filtered plugins',
    'js',
    `${HEAD}export default { plugins: [...svelte(), (false && svelte())«, ${CALL}»].filter(Boolean) };`,
  ],
  [
    'plugins in a spread object',
    'js',
    `${HEAD}const shared = { plugins: ${LIST} };
export default { ...shared, ...(process.env.CI && { base: '/' }) };`,
  ],
  ['no plugins', 'js', `${HEAD}export default {\n    base: '/',«\n    plugins: [${CALL}],»\n};\n`],
  [
    'no imports',
    'js',
    `// @ts-check\n«import { runescope } from 'runescope/vite';\n\n»/** @type {object} */\nexport default {« plugins: [${CALL}] »};\n`,
  ],
  [
    'a byte order mark, tabs, CRLF, double quotes, no semicolons and tight braces',
    'ts',
    `\uFEFFimport {svelte} from "@sveltejs/vite-plugin-svelte" // é 🙂«
import {runescope} from "runescope/vite"»

export default {
\tplugins: [
\t\tsvelte()«,» // last, ]«
\t\trunescope({overlay: true})»
\t\t// old(),
\t]
}
`.replaceAll('\n', '\r\n'),
  ],
  [
    'a trailing comma and comments',
    'js',
    `${HEAD}// plugins: [runescope()], '</script>'
export default {\n  plugins: [\n    svelte(), /* a, b */«\n    ${CALL},»\n  ],\n};\n`,
  ],
  [
    'an empty list with a comment',
    'js',
    `${HEAD}export default {\n  plugins: [\n    // none«\n    ${CALL}»\n  ],\n};\n`,
  ],
  [
    'the name taken',
    'js',
    `${SVELTE}«\nimport { runescope as runescopePlugin } from 'runescope/vite';»
const runescope = () => null;
export default { plugins: [svelte(), runescope()«, runescopePlugin({ overlay: true })»] };`,
  ],
  [
    'an import that is not used',
    'js',
    `import { runescope as scope } from 'runescope/vite';
export default { plugins: [«scope({ overlay: true })»] };`,
  ],
  [
    'an import of a type',
    'ts',
    `import type { RunescopeOptions } from 'runescope/vite';${IMPORT}
export default { define: { runescope: '1' }, plugins: [«${CALL}»] };`,
  ],
];

export const SET_UP = [
  "import { runescope } from 'runescope/vite'; export default { plugins: [runescope()] };",
  "import { runescope as r } from 'runescope/vite'; export default { plugins: [r()] };",
  "import * as all from 'runescope/vite'; export default { plugins: [all.runescope()] };",
  "export default { plugins: [import('runescope/vite').then((all) => all.runescope())] };",
  "import { plugins } from './with-plugin'; export default { plugins };",
];

/** Each has a part of the reason that is given. */
export const NOT_EDITABLE = [
  ['export default { plugins: [', 'does not parse'],
  ['', 'no `export default`'],
  ['module.exports = { plugins: [] };', 'no `export default`'],
  ["export { default } from './base.js';", 'no `export default`'],
  ["import base from './base.js'; export default base;", 'not written as an object'],
  ["import make from './base.js'; export default make({ a: 1 });", 'not written as an object'],
  ['let config = {}; config = { plugins: [] }; export default config;', 'not written as an object'],
  ['const a = () => a(); export default a;', 'not written as an object'],
  ["import base from './base.js';\nexport default { ...base };", 'on line 2'],
  ['const config = {};\nconfig.plugins = [];\nexport default config;', 'on line 2'],
  ['export default { get plugins() { return []; } };', 'on line 1'],
  [
    'const a = { plugins: [] }; export default process.env.A ? a : { plugins: [...a.plugins] };',
    'the plugins of another',
  ],
];
