import { isFoldedCode } from '../../model/libraries.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, Site, TraceNode } from '../../model/types.ts';
import { factTexts } from '../facts.ts';
import { propsOf, type Prop } from '../props.ts';
import { upstreamOf } from './paths.ts';
import { givenTo, lineageOf, scoped, type Scoped } from './references.ts';

const MAX_HANDOVERS = 30;

/** A prop on the way to some code, and the attribute that gives it. */
export type Handover = Prop & { site: Site };

/** The props that a reaction's code takes, and those that their attributes take in turn. Nearest first. */
export function handoversOf(trace: Trace, reader: TraceNode, at: Moment): Handover[] {
  const found = new Map<Site, Handover>();
  const places: Scoped[] = reader.site ? [scoped(reader.site, reader.component)] : [];
  const add = (prop: Prop, instance: TraceNode): void => {
    const { site } = prop;
    if (!site || site.module.kit || found.has(site) || found.size >= MAX_HANDOVERS) return;
    found.set(site, { ...prop, site });
    // With rest props, the attribute is on the tag of a component further out.
    const owner = [...lineageOf(instance)].find((one) => hasAttribute(trace, one, site));
    const given = owner?.site && givenTo(trace, { site: owner.site, instance: owner }, prop.name);
    if (given) places.push(given);
  };
  for (const [prop, instance] of readThroughLibrary(trace, reader, at)) add(prop, instance);
  // The list grows on the way.
  for (const { site, instance } of places) {
    const names = [...factTexts(site, 'takes'), ...factTexts(site, 'may-take')];
    if (!instance || names.length === 0) continue;
    for (const prop of propsOf(trace, instance, at)?.props ?? []) {
      if (names.includes(prop.name)) add(prop, instance);
    }
  }
  return [...found.values()];
}

function hasAttribute({ props }: Trace, instance: TraceNode, { id }: Site): boolean {
  const record = props.of(instance);
  return record !== undefined && id > record.tag && id <= record.tag + record.parts;
}

/** A package has no facts. These are the props of the user's tag whose signals its reaction follows. */
function readThroughLibrary(trace: Trace, reader: TraceNode, at: Moment): [Prop, TraceNode][] {
  if (!reader.site || !isFoldedCode(reader.site.module)) return [];
  const instance = [...lineageOf(reader.component)].find(
    ({ origin }) => origin && !isFoldedCode(origin.module),
  );
  if (!instance) return [];
  const upstream = upstreamOf(reader, at);
  return (propsOf(trace, instance, at)?.props ?? [])
    .filter(({ reads }) => reads.length > 0 && reads.every((node) => upstream.has(node)))
    .map((prop) => [prop, instance]);
}
