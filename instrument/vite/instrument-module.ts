import type MagicString from 'magic-string';
import type { SiteFact } from '../../shared/format/facts.ts';
import type { SourceModule } from '../../shared/format/lines.ts';
import { withInPlaceFacts } from '../facts/in-place.ts';
import { findBindingFacts } from '../facts/bindings.ts';
import { findCollectionFacts } from '../facts/collection-names.ts';
import { findEffectFacts } from '../facts/effect-actions.ts';
import { findFacts } from '../facts/index.ts';
import { findExpressionFacts } from '../facts/expressions.ts';
import { findParentFacts } from '../facts/parent-waits.ts';
import { findResourceFacts } from '../facts/resources.ts';
import { findShortMarkup } from '../facts/short-markup.ts';
import { addAwaitSites } from '../sites/awaits.ts';
import { addCopyAndThrowSites } from '../sites/copies-and-throws.ts';
import { addHydrationSites } from '../sites/hydrated-elements.ts';
import { findSites, type Module, type ModuleSites } from '../sites/index.ts';
import { addLinkSites } from '../sites/links.ts';
import { addPageSites } from '../sites/page-expressions.ts';
import { addPropSites } from '../sites/passed-props.ts';

/** Gives a module its sites, and the facts about them. Returns undefined if it has no site. */
export function instrumentModule(
  module: Module & Pick<SourceModule, 'marked'>,
): MagicString | undefined {
  const { file, library, marked, kit, route, source } = module;
  const found = findSites(module);
  const sites = found.table.records;
  const facts = library ? [] : factsOf(found, module);
  if (!library) addCopyAndThrowSites(found);
  if (found.isCompiled) addPageSites(found);
  const tags = found.isCompiled ? addPropSites(found) : [];
  if (!library) facts.push(...findBindingFacts(found, tags), ...findExpressionFacts(found));
  if (found.isCompiled && !library) addHydrationSites(found);
  if (!library) addAwaitSites(found);
  if (!library) addLinkSites(found);
  if (sites.length === 0) return undefined;
  if (found.isCompiled) facts.push(...findEffectFacts(found), ...findShortMarkup(found));
  const own = library ? { facts: facts.length > 0 ? facts : undefined } : { source, facts };
  const text = found.added.finish({ file, library, marked, kit, route, sites, ...own });
  // Our map is chained to the one that came with the code, so it needs only the same places.
  for (const offset of found.locator.positions.mapped) text.addSourcemapLocation(offset);
  return text;
}

function factsOf(found: ModuleSites, { route }: Module): SiteFact[] {
  const find = found.isCompiled ? findFacts : route ? findParentFacts : undefined;
  const facts = found.table.records.length > 0 ? find?.(found) : undefined;
  const all = found.isCompiled ? facts : withInPlaceFacts(found, facts);
  return [...(all ?? []), ...findResourceFacts(found), ...findCollectionFacts(found)];
}
