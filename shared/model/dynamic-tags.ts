import type { Site } from './types.ts';

const found = new WeakMap<Site, Site | undefined>();

/** The site of a tag like `<Table.Row>`, from that of the props that it passes. Both start at its `<`. */
export function dynamicTagAt(
  sites: { get(id: number): Site | undefined },
  passes: number,
): Site | undefined {
  const site = sites.get(passes);
  if (!site) return undefined;
  if (!found.has(site)) {
    const { module, location } = site;
    const index = module.sites.findIndex(
      ([line, column, role]) =>
        role === 'dynamic' && line === location.line && column === location.column,
    );
    found.set(site, index < 0 ? undefined : sites.get(module.base + index));
  }
  return found.get(site);
}
