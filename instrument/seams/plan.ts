import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { isOlder } from '../../shared/protocol/svelte-releases.ts';
import { topLevelDeclarations, type Declarations } from './declarations.ts';
import { COLLECTION_FILES } from './svelte-collections.ts';
import { CONSTANTS_FILE, DIAGNOSTIC_FILES, DIAGNOSTIC_PARTS, FIELDS, FLAGS } from './svelte.ts';
import { LIMITS, SEAMS, UNSET, VARIABLES } from './svelte.ts';
import type { Probe, Releases } from './probe.ts';
import { fieldsOf, unmetNeeds } from './unmet-needs.ts';

export const CLIENT_FOLDER = 'src/internal/client';

/** The files outside that folder that the table uses, relative to it. */
const OUTER_FILES = [
  '../../legacy/legacy-client.js',
  '../../reactivity/create-subscriber.js',
  '../../store/shared/index.js',
  '../../store/utils.js',
  ...COLLECTION_FILES,
  UNSET.file,
];

/** The stores have functions of these names too. */
const NAMESAKES = ['derived', 'get'];

/** Svelte indents all else. */
const TOP_LEVEL = /^(?!\s).*?\b(?:function|class|const|let|var)\s+([\w$]+)/gm;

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

/** Keeps the plan of each folder for as long as the inputs are the same. */
export interface PlanCache {
  get(folder: string, inputs: readonly string[], make: () => Plan): Plan;
}

/** Returns undefined if the folder is not a Svelte package. */
export function planPatches(packageFolder: string, cache: PlanCache): Plan | undefined {
  const manifest = join(packageFolder, 'package.json');
  if (!existsSync(manifest)) return undefined;
  const { name, version }: Record<string, string> = JSON.parse(readFileSync(manifest, 'utf8'));
  if (name !== 'svelte' || !version) return undefined;

  const sources = new Sources(join(packageFolder, CLIENT_FOLDER));
  return cache.get(packageFolder, [version, ...sources.contents], () => planFrom(sources, version));
}

/** Whether a row of the seam table is for this release. */
export function isFor(version: string, { since, until }: Releases): boolean {
  return !(since && isOlder(version, since)) && !(until && !isOlder(version, until));
}

function planFrom(sources: Sources, version: string): Plan {
  const plan: Plan = { version, files: {}, flags: [], missing: [], limits: [] };
  const planFor = (file: string): FilePlan => (plan.files[file] ??= { probes: [], variables: [] });
  const applies = (row: Releases): boolean => isFor(version, row);

  for (const probe of SEAMS.filter(applies)) {
    const needs = (module: Declarations): string[] | undefined => unmetNeeds(probe, module);
    const file = sources.find(probe.fn, (module) => needs(module)?.length === 0);
    if (file) {
      planFor(file).probes.push(probe);
      continue;
    }
    const unfit = sources.find(probe.fn, (module) => needs(module) !== undefined);
    const unmet = unfit && needs(sources.declarations(unfit));
    plan.missing.push(unmet ? `${probe.fn} with ${unmet.join(' and ')}` : probe.fn);
  }

  for (const { variable, live } of VARIABLES.filter(applies)) {
    const file = sources.find(variable);
    if (file) planFor(file).variables.push({ variable, live });
    else plan.missing.push(variable);
  }

  for (const { of, fields } of FIELDS.filter(applies)) {
    const file = sources.find(of);
    const declaration = file && sources.declarations(file).declared.get(of);
    const known = declaration && fieldsOf(declaration);
    const lacking = fields.filter((field) => known && !known.has(field));
    plan.missing.push(...(known ? lacking.map((field) => `the field ${field} of ${of}`) : [of]));
  }

  const constants = sources.declarations(CONSTANTS_FILE).declared;
  for (const [flag, releases] of Object.entries(FLAGS)) {
    if (applies(releases)) (constants.has(flag) ? plan.flags : plan.missing).push(flag);
  }
  if (!sources.declarations(UNSET.file).declared.has(UNSET.name)) plan.missing.push(UNSET.name);

  for (const [file, mark] of Object.entries(DIAGNOSTIC_FILES)) {
    const module = sources.declarations(file);
    const unmet = new Set<string>();
    for (const fn of module.functions.keys()) {
      if (fn.includes('.')) continue;
      for (const { parts } of DIAGNOSTIC_PARTS.filter(applies)) {
        const probe = { fn, before: `H.updates.diagnostic('${mark}', '${fn}', ${parts})` };
        for (const need of unmetNeeds(probe, module) ?? []) unmet.add(need);
        planFor(file).probes.push(probe);
      }
    }
    if (module.functions.size === 0) plan.missing.push(file);
    if (unmet.size > 0) plan.missing.push(`${file} with ${[...unmet].join(' and ')}`);
  }
  plan.missing = [...new Set(plan.missing)];
  plan.limits = LIMITS.filter(applies).map(({ text }) => text);
  return plan;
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
    for (const file of OUTER_FILES) {
      const path = join(folder, file);
      if (existsSync(path)) this.#texts.set(file, readFileSync(path, 'utf8'));
    }
  }

  /** Each file's name and text. */
  get contents(): string[] {
    return [...this.#texts].flat();
  }

  declarations(file: string): Declarations {
    const found = this.#parsed.get(file) ?? topLevelDeclarations(this.#texts.get(file) ?? '');
    this.#parsed.set(file, found);
    return found;
  }

  /** The one file that passes the test. Two would leave it unclear which is meant. */
  find(
    name: string,
    test = ({ declared }: Declarations): boolean => declared.has(name),
  ): string | undefined {
    this.#likely ??= this.#index();
    const likely = this.#likely.get(name.replace(/\..*/, '')) ?? [];
    const files = [...likely].filter((file) => test(this.declarations(file)));
    return files.length === 1 ? files[0] : undefined;
  }

  #index(): Map<string, Set<string>> {
    const index = new Map<string, Set<string>>();
    for (const [file, text] of this.#texts) {
      for (const [, name = ''] of text.matchAll(TOP_LEVEL)) {
        if (OUTER_FILES.includes(file) && NAMESAKES.includes(name)) continue;
        index.set(name, (index.get(name) ?? new Set<string>()).add(file));
      }
    }
    return index;
  }
}
