import type { ModuleSites } from '../sites/index.ts';
import { isFragmentFunction, isRuntimeCall, runtimeName } from '../syntax/compiled-svelte.ts';
import { isFunction, ownNodes, type Node } from '../syntax/nodes.ts';
import type { Variable } from '../syntax/variables.ts';
import { fieldName, importedName, lastName } from './calls.ts';
import type { Code } from './code.ts';
import { comparesWith } from './comparisons.ts';
import { ANY_KEY, pathIn } from './copied-values.ts';
import { Destinations, type Destination } from './destinations.ts';
import { Keepers, type Keeper } from './keepers.ts';
import { mendedLine } from './mended-lines.ts';
import { PLAIN_KEY, untagged } from './references.ts';
import { noteTakenParts } from './taken-parts.ts';
import type { WrittenCode } from './written-code.ts';

/**
 * Gives a `copy` site to each variable, field, context or argument that keeps a value which is
 * computed once, and notes the reads that go into it and the code that it gets to.
 */
export function noteCopies(code: Code, { locator }: ModuleSites, written: WrittenCode): void {
  const { positions } = locator;
  const keepers = new Keepers(code);
  const copies = new Map<unknown, number | undefined>();
  for (const [node, site] of [...code.withRole('read', 'call')]) {
    const [line = 1, column = 1] = code.table.records[site] ?? [];
    const offset = positions.lines.offset(line, column);
    const copyOf = (keeper: Keeper): number | undefined => {
      const id = 'variable' in keeper ? keeper.variable : keeper.node;
      if (!copies.has(id)) {
        copies.set(id, addCopy(keeper, positions.within(keeper.node)[0] ?? offset, code, written));
      }
      return copies.get(id);
    };
    for (const keeper of startsOf(node).flatMap((start) => keepers.of(start))) {
      const isResult = keeper.kind === 'result';
      const found = (isResult ? keepers.ofCalls(keeper.node) : [keeper]).flatMap(
        (one) => copyOf(one) ?? [],
      );
      if (isResult) code.note(site, 'in-result');
      else if (found.length === 0) continue;
      for (const copy of found) code.note(site, isResult ? 'returned-into' : 'copied-into', copy);
      if ('callee' in node && isFunction(node.callee)) code.note(site, 'called-at-once');
      noteTakenParts(site, node, code);
      if (written.ignores(offset, 'state_referenced_locally')) code.note(site, 'first-value');
    }
  }
}

/** A statement has the site of what it destructures or loops over. */
function startsOf(node: Node): Node[] {
  if (node.type === 'ForOfStatement') return [node.right];
  if (node.type !== 'VariableDeclaration') return [node];
  return node.declarations.flatMap(({ id, init }) => (id.type !== 'Identifier' && init) || []);
}

function addCopy(keeper: Keeper, offset: number, code: Code, written: WrittenCode) {
  const { tree } = code;
  const { kind, node, value } = keeper;
  const home = tree.functionOf(node);
  const destinations = destinationsOf(keeper, code);
  const isHandedOver = kind === 'context' || kind === 'argument';
  if (!isHandedOver && destinations.every((one) => one.to === 'use' && !one.isLate))
    return undefined;
  if (makesStore(keeper, code)) return undefined;
  const isKeptAside = destinations.every(({ to }) => to === 'use');
  if (isKeptAside && isRuntimeCall(value, 'snapshot')) return undefined;
  // To change an object through a second name for it is not to edit that name.
  const isAlias = isRuntimeCall(value, 'get') || value.type === 'MemberExpression';
  const edits = destinations.filter(
    (one) => one.to === 'edit' && one.isLate && one.inside && (!isAlias || one.inside.length === 0),
  );
  const isEdited = edits.length > 0;
  const isExported = destinations.some(({ to, keys }) => to === 'export' && keys.length === 0);
  const isLegacy = home !== undefined && code.isComponent(home) && hasLegacySyntax(code);
  const { start, line } = mendedLine(keeper, written.around(offset), {
    isEdited,
    isLegacy,
    isExported: isExported && !home,
  });
  const site = code.table.add({ start: start ?? offset, role: 'copy', name: nameOf(keeper) });
  code.note(site, 'kept-as', kind === 'variable' && isExported && !home ? 'export' : kind);
  if (isLegacy) code.note(site, 'in-legacy');
  if (line) code.note(site, 'mended', line);
  if (isEdited) code.note(site, 'edited');
  if (isEdited && edits.every(({ isBinding }) => isBinding)) code.note(site, 'only-bound');
  if (kind === 'assigned') code.note(code.sites.get(node), 'makes-copy');
  if (home && isFragmentFunction(home) && !code.isComponent(home)) code.note(site, 'in-block');
  if (kind === 'field' || (home && !isFragmentFunction(home))) code.note(site, 'in-instance');
  const imported = kind === 'argument' && 'callee' in node && importedName(node.callee, tree);
  if (imported) code.note(site, 'given-to', imported);

  const made = untagged(keeper.kind === 'assigned' ? initialValue(keeper.variable) : value);
  if (made && /^(state|raw|proxy|legacy)$/.test(code.roleOf(made))) {
    code.note(site, 'first-value-of', code.sites.get(made));
  }
  if (keeper.kind === 'variable' && node.type === 'VariableDeclarator') {
    const [key] = pathIn(node.id, (part) => tree.variablesIn(part).includes(keeper.variable));
    if (key !== undefined) code.note(site, 'key', PLAIN_KEY.test(key) ? key : ANY_KEY);
  }
  for (const destination of destinations) noteDestination(site, destination, code);
  return site;
}

/** A component with none of it can start to use runes. */
function hasLegacySyntax(code: Code): boolean {
  const start = code.tree.nodes.find((node) => isRuntimeCall(node, 'push'));
  const runes = start && 'arguments' in start ? start.arguments[1] : undefined;
  const isLegacy = runes?.type === 'Literal' && runes.value === false;
  return isLegacy && !code.withRole('legacy', 'reactive', 'prop').next().done;
}

/** A store that starts with the value has a life of its own, and so has all that comes with it. */
function makesStore({ node, value }: Keeper, { tree }: Code): boolean {
  if (node.type !== 'VariableDeclarator' || !('callee' in value) || runtimeName(value))
    return false;
  return tree
    .variablesIn(node.id)
    .some(({ references }) =>
      references.some((use) => isRuntimeCall(tree.parent(use), 'store_get')),
    );
}

function initialValue({ declaration }: Variable): Node | undefined {
  return (declaration.type === 'VariableDeclarator' && declaration.init) || undefined;
}

function nameOf(keeper: Keeper): string {
  if ('variable' in keeper) return keeper.variable.name;
  if (!('key' in keeper)) return 'callee' in keeper.node ? lastName(keeper.node.callee) : '';
  // The compiler makes a private field of each `$state` field.
  return isRuntimeCall(keeper.value, 'tag', 'state') ? lastName(keeper.key) : fieldName(keeper.key);
}

function destinationsOf(keeper: Keeper, code: Code): Destination[] {
  const { tree } = code;
  const { node, value } = keeper;
  const home = tree.functionOf('variable' in keeper ? keeper.variable.declaration : node);
  const flow = new Destinations(code, { home, passesOver: comparesWith(value, code) });
  const hold = { keys: [], inside: [] };
  if (keeper.kind === 'field') return flow.field(node, keeper.key, hold).found;
  if (keeper.kind === 'key') return flow.value(value, hold).found;
  if (!('variable' in keeper)) return [];
  if (keeper.kind === 'variable') return flow.variable(keeper.variable, hold).found;
  // The assignment that makes the copy is no edit of it.
  const fn = tree.functionOf(node);
  const own = new Set(isFunction(fn) && fn !== home ? ownNodes(fn) : []);
  const references = keeper.variable.references.filter((reference) => !own.has(reference));
  return flow.variable({ ...keeper.variable, references }, hold).found;
}

function noteDestination(site: number, destination: Destination, code: Code): void {
  const [key] = destination.keys;
  switch (destination.to) {
    case 'reaction':
      if (destination.start)
        code.inExpressions.push([destination.start, (one) => code.note(site, 'reaches', one)]);
      return code.note(site, 'reaches', destination.site);
    case 'markup':
      return code.note(site, 'rendered');
    case 'copy':
      return code.note(site, 'feeds', destination.name);
    case 'use':
      return destination.isLate ? code.note(site, 'used-later') : undefined;
    case 'edit':
      return;
    case 'export':
      code.note(site, 'exported-as', key ? `${destination.name}.${key}` : destination.name);
      break;
    case 'import':
      if (!key) code.note(site, 'given-to', destination.name);
      break;
    case 'context':
      if (!key) code.note(site, 'context');
  }
  if (key) code.note(site, 'held-as', key);
}
