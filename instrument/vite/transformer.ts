import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import remapping from '@jridgewell/remapping';
import type MagicString from 'magic-string';
import type { SaveMessage } from '../../shared/protocol/saves.ts';
import { carryCauses, maySuspend } from '../async/index.ts';
import { ServedTexts } from '../saves/served-texts.ts';
import { readHook, RuntimePatcher, type PageOptions } from '../seams/patcher.ts';
import type { Plan } from '../seams/plan.ts';
import { hasSites } from '../sites/added-code.ts';
import { DiskCache } from './disk-cache.ts';
import { instrumentModule } from './instrument-module.ts';
import { KitSupport } from './kit.ts';
import { markOf, type MarkedCode } from './marked-code.ts';
import { fileOf, isSvelteSource, projectPath, withForwardSlashes } from './paths.ts';
import type { ProjectSvelte } from './project-svelte.ts';
import { mapOfReprint, type Compiled } from './stories.ts';

export interface Transformed {
  code: string;
  map: string;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
/** What SvelteKit generates is no more the user's than what npm installs. */
const LIBRARY = /\/(node_modules|\.svelte-kit)\//;
/** A navigation's writes are made here, with no call of the app's that they could be placed at. */
const ROUTER = /\/@sveltejs\/kit\/src\/runtime\/client\/client\.js$/;
const COMPILED = /import \* as \$ from/;
/** In the address of a pre-bundled dependency. It can differ at each start, and nothing else does. */
const BUNDLE_KEY = /\?v=[\da-f]{8}/g;

/** Decides what each module needs, in the dev server and in the dependency optimiser alike. */
export class Transformer {
  /** Changes whenever the output could, so that Vite can tell when its cache is stale. */
  readonly fingerprint: string;
  readonly kit: KitSupport;
  readonly #root: string;
  readonly #cacheDir: string;
  readonly #marked: MarkedCode;
  readonly #cache: DiskCache;
  readonly #patcher: RuntimePatcher;
  readonly #warn: (message: string) => void;
  readonly #svelte: ProjectSvelte;
  readonly #served: ServedTexts;
  readonly #stories = new Map<string, Compiled>();

  constructor(
    paths: { root: string; cacheDir: string; marked: MarkedCode },
    svelte: ProjectSvelte,
    options: PageOptions,
    warn: (message: string) => void,
  ) {
    this.#root = paths.root;
    this.#cacheDir = withForwardSlashes(paths.cacheDir);
    this.#marked = paths.marked;
    this.#warn = warn;
    this.#svelte = svelte;
    this.#served = new ServedTexts(svelte.parse);
    this.fingerprint = fingerprintOf(options, paths.marked);
    this.#cache = new DiskCache(join(paths.cacheDir, 'runescope'), this.fingerprint);
    this.#patcher = new RuntimePatcher(options, this.#cache, warn);
    this.kit = new KitSupport(paths.root, this.#cache, warn);
  }

  /** Warns now if the project's Svelte cannot be patched: a warm cache loads none of its files. */
  checkSvelte(): Plan | undefined {
    const { folder } = this.#svelte;
    return folder === undefined ? undefined : this.#patcher.plan(withForwardSlashes(folder));
  }

  /** Saves what the next start can use again. */
  close(): void {
    this.#cache.save();
  }

  /** For Svelte's and SvelteKit's own files. */
  runtime(id: string, code: string): Transformed | undefined {
    const path = fileOf(id);
    if (path === undefined) return undefined;
    return finish(this.#patcher.patch(path, code) ?? this.kit.patch(path, code), path, true);
  }

  /** Keeps a file of Storybook's stories as it leaves the compiler, for `sites`. */
  noteStories(path: string, compiled: Compiled): void {
    this.#stories.set(path, compiled);
  }

  /** For the project's modules, and the Svelte components and modules of libraries. */
  sites(id: string, code: string, combinedMap: () => string): Transformed | undefined {
    const path = fileOf(id);
    if (path === undefined || path.startsWith(this.#cacheDir) || isSvelteSource(path)) return;
    const library = LIBRARY.test(path);
    const isWanted = COMPILED.test(code) || (SCRIPT.test(path) && (!library || ROUTER.test(path)));
    if (!isWanted || hasSites(code) || !existsSync(path)) return undefined;
    const file = projectPath(this.#root, path);
    try {
      const stories = this.#stories.get(path);
      const map = stories ? mapOfReprint(stories, code) : combinedMap();
      const source = withoutByteOrderMark(readFileSync(path, 'utf8'));
      if (!library) this.#served.note(file, source);
      const parseSvelte = this.#svelte.parse;
      const marked = library ? undefined : markOf(this.#marked, path);
      const part = { ...this.kit.describe(path), marked };
      const module = { file, library, ...part, code, map, source, parseSvelte };
      const inputs = [
        this.#svelte.version,
        file,
        JSON.stringify(part),
        code.replace(BUNDLE_KEY, ''),
        map,
        source,
      ];
      const made = this.#cache.get(path, inputs, () =>
        finish(instrumentModule(module), path, false),
      );
      return made && { ...made, code: withKeysOf(code, made.code) };
    } catch (error) {
      this.#warn(`[runescope] ${file} will have no names or positions: ${String(error)}`);
      return undefined;
    }
  }

  /** For all JavaScript that the page gets, libraries included. */
  awaits(id: string, code: string): { code: string; map: string | null } | undefined {
    if (!maySuspend(code)) return undefined;
    const [path = ''] = id.split('?');
    try {
      const made = this.#cache.get(`awaits:${path}`, [code.replace(BUNDLE_KEY, '')], () => {
        const text = carryCauses(code);
        if (!text.hasChanged()) return undefined;
        // A library is large, and its own map still fits: every line keeps its number.
        return LIBRARY.test(path) ? { code: text.toString(), map: null } : finish(text, path, true);
      });
      return made && { ...made, code: withKeysOf(code, made.code) };
    } catch (error) {
      const file = projectPath(this.#root, path);
      this.#warn(
        `[runescope] Causes will not be followed across an await in ${file}: ${String(error)}`,
      );
      return undefined;
    }
  }

  /** What a save has changed since pages got the file. */
  describeSave(path: string, text: string, reloads: boolean): SaveMessage {
    const file = projectPath(this.#root, path);
    return this.#served.describeSave(file, withoutByteOrderMark(text), reloads);
  }

  /** As `sites`, with a map that leads all the way back, for where nothing will chain the two. */
  sitesThrough(id: string, code: string, map: string): Transformed | undefined {
    const sited = this.sites(id, code, () => map);
    return sited && { ...sited, map: remapping([sited.map, map], () => null).toString() };
  }
}

/** Svelte's offsets, like an editor's columns, leave it out. */
function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, '');
}

/** A release's number is not enough: a checkout or a git URL changes without one. */
function fingerprintOf(options: PageOptions, marked: MarkedCode): string {
  const settings = JSON.stringify([options, marked]);
  const hash = createHash('sha256').update(settings).update(readHook());
  const folder = fileURLToPath(new URL('..', import.meta.url));
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    if (name.endsWith('.js')) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** Sites add code round the module's own and after it, so its keys come first, in their order. */
function withKeysOf(code: string, sited: string): string {
  const keys = code.match(BUNDLE_KEY) ?? [];
  let next = 0;
  return sited.replace(BUNDLE_KEY, (old) => keys[next++] ?? old);
}

function finish(
  text: MagicString | undefined,
  source: string,
  mapsEveryWord: boolean,
): Transformed | undefined {
  if (!text) return undefined;
  const map = text.generateMap({ hires: mapsEveryWord && 'boundary', source });
  return { code: text.toString(), map: map.toString() };
}
