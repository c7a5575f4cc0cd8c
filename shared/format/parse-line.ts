import { FORMAT_VERSION, KINDS } from './lines.ts';
import type { Checkpoint, Chunk, Header, Line } from './lines.ts';
import { fieldCount } from './packing.ts';
import { TraceError } from './trace-error.ts';
import { COMPOSITE_TYPES, LEAF_TYPES, type Value } from './value.ts';

/** Recorded values nest 3 deep. */
const MAX_NESTING = 64;
const POSITION = ['seq', 'at', 'time'];

// These checks are written out because they run over every number and value of a long trace.

/** Parses one line of a trace, from a file or a page. Nothing in it is trusted. */
export function parseLine(text: string): Line {
  let line: unknown;
  try {
    line = JSON.parse(text);
  } catch {
    throw new TraceError('it is not valid JSON');
  }
  if (!isRecord(line)) throw new TraceError('it is not a JSON object');
  if (isHeader(line) || isChunk(line) || isCheckpoint(line)) return line;
  throw new TraceError('it is not a header, a chunk or a checkpoint');
}

type Fields = Record<string, unknown>;

function isHeader(line: Fields): line is Fields & Header {
  if (line.type !== 'runetrace') return false;
  check(isCount(line.version) && line.version > 0, 'version');
  if (Number(line.version) > FORMAT_VERSION) {
    throw new TraceError(
      `it has format version ${line.version}, and this Runescope reads up to version ` +
        `${FORMAT_VERSION}. Upgrade Runescope to open it`,
    );
  }
  for (const key of ['runescope', 'svelte', 'url']) check(isText(line[key]), key);
  check(isCount(line.startedAt), 'startedAt');
  for (const key of ['disabledRules', 'redacted']) check(isList(line[key] ?? [], isText), key);
  return true;
}

function isChunk(line: Fields): line is Fields & Chunk {
  if (line.type !== 'chunk') return false;
  checkPosition(line);
  check(line.dropped === undefined || isBefore(line.dropped, line), 'dropped');
  check(isList(line.modules ?? [], isModule), 'modules');
  check(isList(line.data, isShallow), 'data');
  check(isList(line.values, isValue), 'values');
  const { events } = line;
  check(isCountList(events), 'events');
  for (let start = 0; start < events.length;) start += fieldCount(events, start) + 1;
  return true;
}

function isCheckpoint(line: Fields): line is Fields & Checkpoint {
  if (line.type !== 'checkpoint') return false;
  checkPosition(line);
  check(isCount(line.cleared ?? 0), 'cleared');
  check(isList(line.modules, isModule), 'modules');
  check(isList(line.resources ?? [], isShallow), 'resources');
  check(isList(line.nodes, isNode), 'nodes');
  return true;
}

function checkPosition(line: Fields): void {
  for (const key of POSITION) check(isCount(line[key]), key);
}

function isBefore(start: unknown, line: Fields): boolean {
  return (
    isRecord(start) &&
    POSITION.every((key) => isCount(start[key]) && start[key] <= Number(line[key]))
  );
}

function isModule(module: unknown): module is Fields {
  return (
    isRecord(module) &&
    isCount(module.base) &&
    isText(module.file) &&
    typeof module.library === 'boolean' &&
    (module.marked === undefined || isText(module.marked)) &&
    isText(module.route ?? '') &&
    (module.source === undefined || isText(module.source)) &&
    isList(module.sites, isSite) &&
    (module.facts === undefined || isList(module.facts, isFact)) &&
    isList(module.ignores ?? [], isIgnore) &&
    isCount(module.replacedAt ?? 0) &&
    (module.saved === undefined || isSave(module.saved))
  );
}

function isIgnore(ignore: unknown): ignore is unknown[] {
  return Array.isArray(ignore) && isCount(ignore[0]) && isText(ignore[1]);
}

function isSave(save: unknown): boolean {
  return (
    isRecord(save) &&
    isCount(save.at) &&
    isCount(save.replaces) &&
    typeof save.sameCode === 'boolean' &&
    isCountList(save.places ?? [])
  );
}

function isFact(fact: unknown): fact is unknown[] {
  if (!Array.isArray(fact)) return false;
  const [site, name, detail = 0] = fact;
  return isCount(site) && isText(name) && (isCount(detail) || isText(detail));
}

function isSite(site: unknown): site is unknown[] {
  return (
    Array.isArray(site) &&
    site.length >= 4 &&
    site.every((field, i) => (i === 2 || i === 3 ? isText(field) : isCount(field)))
  );
}

function isNode(node: unknown): node is Fields {
  return (
    isRecord(node) &&
    ['id', 'site', 'origin', 'component', 'parent', 'runs'].every((key) => isCount(node[key])) &&
    KINDS.some((kind) => kind === node.kind) &&
    isText(node.role) &&
    isText(node.name) &&
    typeof node.destroyed === 'boolean' &&
    isCountList(node.deps) &&
    isCountList(node.rows ?? []) &&
    (node.value === undefined || isValue(node.value)) &&
    (node.row === undefined ||
      (isRecord(node.row) && isCount(node.row.block) && isValue(node.row.key))) &&
    (node.props === undefined || isList(node.props, isProp))
  );
}

function isProp(prop: unknown): prop is Fields {
  return (
    isRecord(prop) &&
    isCount(prop.site) &&
    isShallow(prop.data) &&
    (prop.value === undefined || isValue(prop.value))
  );
}

const leafTypes = new Set<unknown>(LEAF_TYPES);
const compositeTypes = new Set<unknown>(COMPOSITE_TYPES);

export function isValue(value: unknown, depth = 0): value is Value {
  if (typeof value !== 'object' || value === null) return value !== undefined;
  checkDepth(depth);
  if (!isRecord(value)) return false;
  if (!('items' in value)) {
    return leafTypes.has(value.type) && isText(value.text) && isCount(value.length ?? 0);
  }
  const isInner = (item: unknown): item is Value => isValue(item, depth + 1);
  return (
    compositeTypes.has(value.type) &&
    isCount(value.size) &&
    isCount(value.ref ?? 0) &&
    isText(value.name ?? '') &&
    isList(value.items, isInner) &&
    isList(value.keys ?? [], isInner)
  );
}

function isShallow(json: unknown, depth = 0): json is unknown {
  if (typeof json !== 'object' || json === null) return true;
  checkDepth(depth);
  return Object.values(json).every((item) => isShallow(item, depth + 1));
}

function checkDepth(depth: number): void {
  if (depth >= MAX_NESTING) throw new TraceError(`a value nests more than ${MAX_NESTING} deep`);
}

function check(holds: boolean, field: string): asserts holds {
  if (!holds) throw new TraceError(`its "${field}" is missing or damaged`);
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isList<T>(list: unknown, isItem: (item: unknown) => item is T): list is T[] {
  if (!Array.isArray(list)) return false;
  for (const item of list) if (!isItem(item)) return false;
  return true;
}

/** `isList` calls a different test each time, which the engine cannot inline. */
function isCountList(list: unknown): list is number[] {
  if (!Array.isArray(list)) return false;
  for (let i = 0; i < list.length; i++) if (!isCount(list[i])) return false;
  return true;
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0;
}
