import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import * as v from 'valibot';
import { pathsOfImport, type Project } from './import-paths.ts';

const DEFAULT_UI = '$lib/components/ui';

const alias = v.pipe(v.string(), v.nonEmpty());
/** As much of https://shadcn-svelte.com/schema.json as says where the components are. */
const schema = v.object({
  aliases: v.object({ components: v.optional(alias), ui: v.optional(alias) }),
  tailwind: v.optional(v.object({ config: v.optional(v.string()) })),
  typescript: v.optional(v.union([v.boolean(), v.object({ config: v.string() })])),
});
const hasAliases = v.object({ aliases: v.nonOptional(v.unknown()) });
const namesSchema = v.object({ $schema: v.pipe(v.string(), v.includes('shadcn-svelte')) });

export function findComponentsJson({ root, home }: Project): string | undefined {
  return [root, home].map((folder) => join(folder, 'components.json')).find(existsSync);
}

/**
 * The folder that shadcn-svelte copies its components to, which may not exist yet. Undefined if the
 * file is another tool's. Throws if it is broken.
 */
export function uiFolderOf(file: string, project: Project): string | undefined {
  const json: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  if (!v.is(hasAliases, json) && !v.is(namesSchema, json)) return undefined;
  const parsed = v.safeParse(schema, json);
  if (!parsed.success) throw new Error(`"${v.getDotPath(parsed.issues[0])}" is not valid`);
  const { typescript } = parsed.output;
  const tsconfig =
    typeof typescript === 'object' ? resolve(dirname(file), typescript.config) : undefined;
  const names = uiAliasesOf(parsed.output);
  const paths = names.flatMap((name) => pathsOfImport(project, name, tsconfig));
  const plain = names.map((name) => resolve(dirname(file), name));
  const folder = [...paths, ...plain].find(existsSync) ?? paths[0];
  if (folder === undefined) throw new Error(`"${names[0]}" leads to no folder`);
  return folder;
}

/** Releases before 1.0 had no `ui`, and used that folder of `components`. Only they name Tailwind's config. */
function uiAliasesOf({ aliases, tailwind }: v.InferOutput<typeof schema>): string[] {
  const { ui, components } = aliases;
  if (ui !== undefined) return [ui.replace(/\/$/, '')];
  const old = components === undefined ? [] : [`${components.replace(/\/$/, '')}/ui`];
  return tailwind?.config === undefined ? [DEFAULT_UI, ...old] : [...old, DEFAULT_UI];
}
