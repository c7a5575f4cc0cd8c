import { existsSync, readFileSync } from 'node:fs';
import type { Plugin, ResolvedConfig } from 'vite';
import { fileOf } from './paths.ts';
import { isStories } from './stories.ts';
import type { Transformer } from './transformer.ts';

const adapted = new WeakMap<Plugin, { transformer: Transformer; command: string }>();

/**
 * From version 6, Svelte's plugin applies a preprocessor's source map, and Vite applies it again.
 * The map that later plugins get is then wrong wherever lines have moved. So a preprocessed
 * component gets its sites as it leaves the compiler, whose own map is right.
 */
export function addSitesAtCompiler(
  { plugins, command }: ResolvedConfig,
  transformer: Transformer,
): void {
  const compiler = plugins.find(({ name }) => name === 'vite-plugin-svelte:compile');
  if (typeof compiler?.transform !== 'object') return;
  // A plugin that is given inline outlives a restart of the server, and may go on to a build.
  const known = adapted.get(compiler);
  if (known) return void Object.assign(known, { transformer, command });
  const current = { transformer, command };
  adapted.set(compiler, current);

  const { handler } = compiler.transform;
  compiler.transform.handler = async function (code, id, options) {
    const compiled = await handler.call(this, code, id, options);
    const { config } = this.environment;
    const isOurs = config.consumer === 'client' && config.command === current.command;
    const file = fileOf(id);
    if (!isOurs || file === undefined) return compiled;
    if (typeof compiled !== 'object' || typeof compiled?.code !== 'string') return compiled;
    if (isStories(file)) {
      current.transformer.noteStories(file, {
        code: compiled.code,
        map: JSON.stringify(compiled.map),
      });
      return compiled;
    }
    if (!isPreprocessed(file, code)) return compiled;
    const map = JSON.stringify(compiled.map);
    return { ...compiled, ...current.transformer.sitesThrough(id, compiled.code, map) };
  };
}

function isPreprocessed(file: string, code: string): boolean {
  return existsSync(file) && readFileSync(file, 'utf8') !== code;
}
