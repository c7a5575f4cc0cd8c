import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import type { DiskCache } from '../disk-cache.ts';
import { parse } from '../syntax.ts';
import { hasVar, parameterName, topLevelDeclarations, type Declarations } from './declarations.ts';
import { CONSTANTS_FILE, DIAGNOSTIC_FILES, FLAGS, SEAMS, VARIABLES, type Probe } from './seams.ts';

export const CLIENT_FOLDER = 'src/internal/client';

/** The one file with a seam outside that folder, relative to it. */
const LEGACY_FILE = '../../legacy/legacy-client.js';

/** Svelte indents all else. */
const TOP_LEVEL = /^(?!\s).*?\b(?:function|class|let|var)\s+([\w$]+)/gm;

export interface FilePlan {
  probes: Probe[];
  variables: { variable: string; live: string }[];
}

/** How to patch one installed Svelte. It is made before any file is, so that all are or none. */
export interface Plan {
  version: string;
  /** By path within the client folder. */
  files: Record<string, FilePlan>;
  flags: string[];
  missing: string[];
  limits: string[];
}

/** Returns undefined if the folder is not a Svelte package. */
export function planPatches(packageFolder: string, cache: DiskCache): Plan | undefined {
  const manifest = join(packageFolder, 'package.json');
  if (!existsSync(manifest)) return undefined;
  const { name, version }: Record<string, string> = JSON.parse(readFileSync(manifest, 'utf8'));
  if (name !== 'svelte' || !version) return undefined;

  const sources = new Sources(join(packageFolder, CLIENT_FOLDER));
  return cache.get(packageFolder, [version, ...sources.contents], () => planFrom(sources, version));
}

function planFrom(sources: Sources, version: string): Plan {
  const plan: Plan = { version, files: {}, flags: [], missing: [], limits: [] };
  const planFor = (file: string): FilePlan => (plan.files[file] ??= { probes: [], variables: [] });

  for (const { probes, required, limit } of SEAMS) {
    const [found] = probes.flatMap((probe) => {
      const file = sources.find(probe.fn, (declarations) => fits(probe, declarations));
      return file ? [{ probe, file }] : [];
    });
    if (found) planFor(found.file).probes.push(found.probe);
    else if (required) plan.missing.push(probes.map(({ fn }) => fn).join(' or '));
    else if (limit) plan.limits.push(limit);
  }

  for (const { variable, live, required } of VARIABLES) {
    const file = sources.find(
      variable,
      ({ variables, functions }) => variables.has(variable) || functions.has(variable),
    );
    if (file) planFor(file).variables.push({ variable, live });
    else if (required) plan.missing.push(variable);
  }

  const constants = sources.declarations(CONSTANTS_FILE).variables;
  for (const [flag, need] of Object.entries(FLAGS)) {
    if (constants.has(flag)) plan.flags.push(flag);
    else if (need === 'required') plan.missing.push(flag);
  }

  for (const [file, mark] of Object.entries(DIAGNOSTIC_FILES)) {
    for (const [fn, node] of sources.declarations(file).functions) {
      // Newer versions pass the parts of a message in one object.
      const parts =
        parameterName(node, 0) === 'values' ? 'Object.values($0 ?? {})' : '[...arguments]';
      const before = `H.updates.diagnostic('${mark}', '${fn}', ${parts})`;
      planFor(file).probes.push({ fn, before });
    }
  }
  return plan;
}

/** Whether a function has the parameters and variables that a probe's code uses. */
function fits(probe: Probe, { functions }: Declarations): boolean {
  const fn = functions.get(probe.fn);
  if (!fn || fn.async || fn.generator || !functions.has(probe.beside ?? probe.fn)) return false;
  const parameters = [...`${probe.before} ${probe.after}`.matchAll(/\$(\d)/g)];
  return (
    parameters.every(([, index]) => parameterName(fn, Number(index)) !== undefined) &&
    (probe.locals ?? []).every((local) => hasVar(fn, local))
  );
}

/** Svelte's client files. Only those that look likely to declare a name are parsed. */
class Sources {
  readonly #texts = new Map<string, string>();
  readonly #parsed = new Map<string, Declarations>();
  /** The files that seem to declare each name. */
  #likely: Map<string, Set<string>> | undefined;

  constructor(folder: string) {
    if (!existsSync(folder)) return;
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      if (!file.endsWith('.js')) continue;
      this.#texts.set(normalizePath(file), readFileSync(join(folder, file), 'utf8'));
    }
    const legacy = join(folder, LEGACY_FILE);
    if (existsSync(legacy)) this.#texts.set(LEGACY_FILE, readFileSync(legacy, 'utf8'));
  }

  /** Each file's name and text. */
  get contents(): string[] {
    return [...this.#texts].flat();
  }

  declarations(file: string): Declarations {
    const found =
      this.#parsed.get(file) ?? topLevelDeclarations(parse(this.#texts.get(file) ?? ''));
    this.#parsed.set(file, found);
    return found;
  }

  /** The one file that passes the test. Two would leave it unclear which is meant. */
  find(name: string, test: (declarations: Declarations) => boolean): string | undefined {
    this.#likely ??= this.#index();
    const likely = this.#likely.get(name.replace(/\..*/, '')) ?? [];
    const files = [...likely].filter((file) => test(this.declarations(file)));
    return files.length === 1 ? files[0] : undefined;
  }

  #index(): Map<string, Set<string>> {
    const index = new Map<string, Set<string>>();
    for (const [file, text] of this.#texts) {
      for (const [, name = ''] of text.matchAll(TOP_LEVEL)) {
        index.set(name, (index.get(name) ?? new Set<string>()).add(file));
      }
    }
    return index;
  }
}
