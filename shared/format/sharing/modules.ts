import type { SiteFact } from '../facts.ts';
import { ignoresOf } from '../ignore-comments.ts';
import type { Save, SiteRecord, SourceModule } from '../lines.ts';
import type { Policy } from './policy.ts';
import { FACT_DETAILS, ROLES, UNKNOWN } from './vocabulary.ts';

const DETAILS = new Map(Object.entries(FACT_DETAILS));
/** A label of plain words is the name that an effect is asked for by. Svelte's own quote code. */
const PLAIN_LABEL = /^[\p{L}\p{N}_ .-]+$/u;

export function sharedModule(module: SourceModule, policy: Policy): SourceModule {
  const { base, file, library, marked, kit, route, sites, facts, saved, replacedAt } = module;
  const source = policy.keepsSource ? module.source : undefined;
  const ignores = source === undefined ? ignoresOf(module) : [];
  return {
    base,
    file,
    library,
    marked: marked === 'option' || marked === 'shadcn' ? marked : undefined,
    kit: kit === true || undefined,
    route: route !== undefined && file.includes(route) ? route : undefined,
    source,
    sites: sites.map((site) => sharedSite(site, file, policy)),
    facts: facts?.flatMap((fact) => sharedFact(fact, policy)),
    saved: saved && sharedSave(saved),
    replacedAt,
    ignores: ignores.length > 0 ? ignores.map(([line, rule]) => [line, rule]) : undefined,
  };
}

function sharedSave({ at, replaces, sameCode, places }: Save): Save {
  return { at, replaces, sameCode, places };
}

function sharedSite(site: SiteRecord, file: string, policy: Policy): SiteRecord {
  const [line, column, role, , endLine, endColumn] = site;
  const name = siteName(site, file, policy);
  const shared: SiteRecord = [line, column, ROLES.has(role) ? role : UNKNOWN, name];
  if (endLine !== undefined && endColumn !== undefined) shared.push(endLine, endColumn);
  return shared;
}

export function siteName([line, , role, name]: SiteRecord, file: string, policy: Policy): string {
  if (!ROLES.has(role)) return '';
  if (policy.keepsSource) return name;
  // These two are no code: one is the file's name, and the other the text of a label.
  if (role === 'component' && file.includes(name)) return name;
  if (role === 'load' && file.includes(name.replace('load ', ''))) return name;
  if (role !== 'trace') return policy.code(name);
  return PLAIN_LABEL.test(name) ? name : `$inspect.trace (${file}:${line})`;
}

function sharedFact([site, name, detail]: SiteFact, policy: Policy): SiteFact[] {
  const declared = DETAILS.get(name);
  if (declared === 'site' && typeof detail === 'number') return [[site, name, detail]];
  if (declared === 'code' && typeof detail === 'string')
    return [[site, name, policy.code(detail, false)]];
  return declared ? [[site, name]] : [];
}
