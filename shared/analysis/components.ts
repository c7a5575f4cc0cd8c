import type { Json } from '../format/lines.ts';
import { isDestroyedAt } from '../model/history.ts';
import { nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Moment, Site, TraceNode } from '../model/types.ts';
import { valueJson } from './json.ts';
import { isKits } from './kit-steps.ts';
import { signalsBehind } from './prop-signals.ts';
import { propsOf, type Prop, type PropStatus } from './props.ts';
import { mapped } from './streamed.ts';

interface PropSourceJson {
  status: PropStatus;
  from: Prop['from'];
  bound: boolean;
  /** The parent's attribute or spread. */
  location: Location | null;
  /** The spreads of rest props that passed it on. */
  through: Location[];
  /** The names of what the parent's expression read. */
  signals: string[];
}

interface ComponentJson {
  id: number;
  name: string;
  parent: number | null;
  /** Its tag, or for an instance with none, its own file. */
  location: Location | null;
  file: string | null;
  destroyed: boolean;
  /** Those whose values are known. */
  props: Record<string, Json>;
  /** For every prop, also one with no known value. */
  sources: Record<string, PropSourceJson>;
  /** False if it may have props that are not listed. */
  complete: boolean;
}

/** Every instance that the trace has had by a moment, oldest first, but for SvelteKit's root. */
export function componentsOf({ created }: Trace, at: Moment = Infinity): TraceNode[] {
  return created.filter(
    (node) => node.kind === 'component' && node.createdAt <= at && !isKits(node),
  );
}

export function componentsJson(trace: Trace): { components: Iterable<ComponentJson> } {
  return {
    components: mapped(componentsOf(trace), (node) => componentJson(trace, node, Infinity)),
  };
}

function componentJson(trace: Trace, node: TraceNode, at: Moment): ComponentJson {
  const { props = [], isComplete = false } = propsOf(trace, node, at) ?? {};
  const known = props.flatMap(({ name, value }) =>
    value === undefined ? [] : [[name, valueJson(value)] as const],
  );
  return {
    id: node.id,
    name: node.name,
    parent: isKits(node.component) ? null : (node.component?.id ?? null),
    location: placeOfInstance(trace, node)?.location ?? null,
    file: node.site?.location.file ?? null,
    destroyed: isDestroyedAt(node, at),
    props: Object.fromEntries(known),
    sources: Object.fromEntries(props.map((prop) => [prop.name, sourceJson(prop, at)])),
    complete: isComplete,
  };
}

function sourceJson(prop: Prop, at: Moment): PropSourceJson {
  return {
    status: prop.status,
    from: prop.from,
    bound: prop.isBound,
    location: placed(prop.site)?.location ?? null,
    through: prop.through.flatMap((site) => placed(site)?.location ?? []),
    signals: signalsOf(prop).map((signal) => nameOf(signal, at)),
  };
}

/** The user's signals that a prop's expression read. */
export function signalsOf({ reads, since }: Prop): TraceNode[] {
  return signalsBehind(reads, since);
}

/** The site of an attribute or a tag, unless the plugin could not find it in the source. */
export function placed(site: Site | undefined): Site | undefined {
  return site?.end && !site.module.kit ? site : undefined;
}

export function tagOf(trace: Trace, instance: TraceNode): Site | undefined {
  const { origin } = instance;
  const tag = placed(trace.sites.get(trace.props.of(instance)?.tag ?? 0));
  return tag ?? (origin?.module.kit ? undefined : origin);
}

export function placeOfInstance(trace: Trace, instance: TraceNode): Site | undefined {
  return tagOf(trace, instance) ?? instance.site;
}

/** What there is to say of a prop beside its value. */
export function propNotes({ status, from, isBound }: Prop): string[] {
  return [
    status === 'stale' && 'as last read',
    from === 'default' && 'default',
    from === 'child' && 'overridden',
    isBound && 'bound',
  ].filter((note) => typeof note === 'string');
}

/** In place of a value that is not known. */
export function unknownText({ status }: Prop): string {
  return status === 'unread' ? 'never read' : 'not recorded';
}
