// dist/sv is a package of its own, for `sv add`. The `init` command takes its parser from there too,
// so that Runescope ships only one copy.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

export async function buildSvAddon(root) {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir: 'dist/sv',
      target: 'node20',
      minify: true,
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      rolldownOptions: {
        input: {
          index: `${root}standalone/init/sv-addon.ts`,
          parser: `${root}standalone/init/parser.ts`,
        },
      },
    },
  });
  mkdirSync(`${root}dist/standalone/init`, { recursive: true });
  writeFileSync(`${root}dist/standalone/init/parser.js`, "export * from '../../sv/parser.js';\n");

  const { version, license } = JSON.parse(readFileSync(`${root}package.json`));
  const manifest = {
    name: 'runescope-sv',
    description: 'Sets a project up for Runescope, with `sv add`',
    version,
    license,
    type: 'module',
    main: './index.js',
    keywords: ['sv-add'],
    peerDependencies: { sv: '^0.17.1' },
  };
  writeFileSync(`${root}dist/sv/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
}
