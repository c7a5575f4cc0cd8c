import type { Checkpoint, Chunk, Header, Line, NodeState } from './lines.ts';
import { propDetailOf } from './prop-marks.ts';
import { sharedEvents } from './sharing/chunks.ts';
import { sharedModule } from './sharing/modules.ts';
import { Names } from './sharing/names.ts';
import { sharedResource } from './sharing/resources.ts';
import { Policy } from './sharing/policy.ts';
import { NodeFacts } from './sharing/node-facts.ts';

/** What an export keeps. By default, all. */
export interface ExportOptions {
  /** The app's values, and the keys and labels that it made of them. */
  values?: boolean;
  /** The text of source files, and the literals in pieces of it. Names and positions stay. */
  source?: boolean;
}

/** Any other host can name a customer or a project. */
const LOOPBACK_ORIGIN = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?(?=\/|$)/;

/**
 * The lines of a sound trace, without what the options leave out. Each line is built anew from the
 * fields that are known to be safe, so a field that nobody has thought about is not in it.
 */
export function redact(lines: string[], options: ExportOptions = {}): string[] {
  checkOptions(options);
  const { values = true, source = true } = options;
  if (values && source) return lines;
  const policy = new Policy(values, source);
  // Each line is parsed twice, as a long trace would not fit in memory whole.
  const nodeFacts = new NodeFacts();
  for (const text of lines) nodeFacts.add(JSON.parse(text));
  const names = new Names(nodeFacts, policy);
  return lines.map((text) => {
    const line: Line = JSON.parse(text);
    if (line.type === 'runetrace') return JSON.stringify(sharedHeader(line, policy));
    if (line.type === 'chunk') return JSON.stringify(sharedChunk(line, names, policy));
    return JSON.stringify(sharedCheckpoint(line, names, policy));
  });
}

/** A slip such as `value: false` would otherwise export everything. */
function checkOptions(options: ExportOptions): void {
  const wrong = Object.entries(options).find(
    ([name, kept]) =>
      (name !== 'values' && name !== 'source') || (kept !== undefined && typeof kept !== 'boolean'),
  );
  if (!wrong) return;
  throw new TypeError(
    `An export takes the options "values" and "source", each true or false. Check "${wrong[0]}".`,
  );
}

function sharedHeader(header: Header, { keepsValues, keepsSource }: Policy): Header {
  const { type, version, runescope, svelte, startedAt, disabledRules } = header;
  const hasEvidence = header.hasEvidence === true || undefined;
  const url = keepsValues ? header.url : (LOOPBACK_ORIGIN.exec(header.url)?.[0] ?? '');
  const kept = { values: keepsValues, source: keepsSource };
  const redacted = (['values', 'source'] as const).filter(
    (part) => !kept[part] || header.redacted?.includes(part),
  );
  return { type, version, runescope, svelte, url, startedAt, hasEvidence, disabledRules, redacted };
}

function sharedChunk(chunk: Chunk, names: Names, policy: Policy): Chunk {
  const { type, seq, at, time } = chunk;
  const modules = chunk.modules?.map((module) => sharedModule(module, policy));
  const start = chunk.dropped;
  const dropped = start && { seq: start.seq, at: start.at, time: start.time };
  return { type, seq, at, time, dropped, modules, ...sharedEvents(chunk, names, policy) };
}

function sharedCheckpoint(checkpoint: Checkpoint, names: Names, policy: Policy): Checkpoint {
  const { type, seq, at, time, cleared } = checkpoint;
  const modules = checkpoint.modules.map((module) => sharedModule(module, policy));
  const nodes = checkpoint.nodes.map((node) => sharedNode(node, names, policy));
  const resources = checkpoint.resources?.flatMap((data) => sharedResource(data, names));
  return { type, seq, at, time, cleared, modules, resources, nodes };
}

function sharedNode(node: NodeState, names: Names, policy: Policy): NodeState {
  const { id, kind, site, origin, component, parent, deps, runs, destroyed, rows } = node;
  const [role, name] = [names.role(node.role), names.node(node)];
  const value = node.value === undefined ? undefined : policy.value(node.value);
  const props = node.props?.map((prop) => ({
    site: prop.site,
    data: propDetailOf(prop.data),
    value: prop.value === undefined ? undefined : policy.value(prop.value),
  }));
  const record = { id, kind, role, name, site, origin, component, parent };
  const row = node.row && { block: node.row.block, key: policy.value(node.row.key) };
  return { ...record, value, deps, runs, destroyed, props, rows, row };
}
