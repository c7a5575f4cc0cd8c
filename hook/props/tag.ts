import { appended, NONE } from '../../shared/format/lists.ts';
import { BOUND, SPREAD } from '../../shared/format/prop-marks.ts';
import type { Sites } from '../recording/sites.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { ownData } from '../values/built-ins.ts';
import { givers, Instance } from './instance.ts';
import { isObject } from './last-seen.ts';
import type { PropWriter } from './prop-writer.ts';
import { BEHIND_GETTER } from './spread-contents.ts';

/** The objects that a tag's props are made of, each after the index of its first site. */
type Objects = [index: number, object: unknown][];

/** One run of a component's tag. Added code calls these: see `instrument/sites/passed-props.ts`. */
export class Tag {
  readonly site: number;
  /** How many attributes and spreads it has. Their sites follow its own. */
  readonly parts: number;
  /** Hot reloading gives the same props to a new instance. */
  instance: Instance | undefined;
  objects: Objects = NONE;
  readonly #sites: Sites;

  constructor(site: number, parts: number, sites: Sites) {
    this.site = site;
    this.parts = parts;
    this.#sites = sites;
  }

  isSpread(index: number): boolean {
    return this.#sites.name(this.site + index) === SPREAD;
  }

  /** The compiler writes `() => item()` as `item`, which leaves no place for added code. */
  part(index: number, object: unknown): unknown {
    if (typeof object === 'function') return () => this.gave(index, this.reads(), object());
    this.objects = appended(this.objects, [index, object]);
    return object;
  }

  passes(props: object): object {
    givers.set(props, this);
    return props;
  }

  reads(): number {
    return this.instance?.reads() ?? 0;
  }

  gave(index: number, since: number, value: unknown): unknown {
    const { instance } = this;
    instance?.gave(index, since, value, instance.hasSpread && this.isSpread(index));
    return value;
  }
}

/** Not `instanceof`: each copy of Svelte has a class of its own. */
function isTag(giver: object | undefined): giver is Tag {
  return giver !== undefined && 'parts' in giver;
}

/** Starts the record of a new instance's props, with those that need no getter. */
export function startProps(node: GraphNode, props: unknown, writer: PropWriter): void {
  const giver = isObject(props) ? givers.get(props) : undefined;
  const tag = isTag(giver) ? giver : undefined;
  const instance = new Instance(node, tag?.site ?? 0, tag?.parts ?? 0, writer);
  if (!tag) {
    instance.hasSpread = true;
    instance.spreads(0, props);
    if (isObject(props)) givers.set(props, { instance });
    return;
  }
  tag.instance = instance;
  const { objects } = tag;
  let object: unknown;
  for (let index = 1, next = 0; index <= tag.parts; index++) {
    const isFirst = objects[next]?.[0] === index;
    if (isFirst) object = objects[next++]?.[1];
    const site = tag.site + index;
    const name = writer.runtime.recorder.sites.name(site);
    if (name === SPREAD) {
      instance.hasSpread = true;
      if (isFirst) instance.spreads(index, object);
    } else if (isObject(object) && !name.startsWith(BOUND)) {
      const value = ownData(object, name, BEHIND_GETTER);
      if (value !== BEHIND_GETTER) instance.gives(index, value);
    }
  }
}
