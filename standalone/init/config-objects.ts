// Finds the object literals that a Vite or Vitest config is made of, and their settings.
import type { AnyNode, CallExpression, ObjectExpression, Property } from 'acorn';
import { importedName } from './imports.ts';
import { CannotEdit, nodesIn, type Module } from './source.ts';
import { isFunction, keyOf, nameOf, ownProperty, resultsOf, valueOf } from './values.ts';

const PASS_THROUGH = new Set(['defineConfig', 'defineProject']);
const SVELTE_PLUGINS = new Set(['svelte', 'sveltekit']);

/** One object for each way through the config, as a function may return several. */
export function configObjects(module: Module): ObjectExpression[] {
  const exported = defaultExport(module);
  if (!exported) throw new CannotEdit('it has no `export default` of its own');
  const objects = objectsOf(module, exported);
  if (!objects) throw new CannotEdit('its settings are not written as an object in this file');
  return [...new Set(objects)];
}

function defaultExport({ root }: Module): AnyNode | undefined {
  for (const statement of root.body) {
    if (statement.type === 'ExportDefaultDeclaration') return statement.declaration;
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue;
    const specifier = statement.specifiers.find(({ exported }) => nameOf(exported) === 'default');
    if (specifier) return specifier.local;
  }
  return undefined;
}

/** The objects that an expression may give. Nothing, unless all of them are known. */
export function objectsOf(
  module: Module,
  node: AnyNode,
  path: AnyNode[] = [],
): ObjectExpression[] | undefined {
  const value = valueOf(module, node);
  if (value.type === 'ObjectExpression') return [value];
  if (path.includes(value)) return undefined;
  const follow = (next: AnyNode): ObjectExpression[] | undefined =>
    objectsOf(module, next, [...path, value]);
  if (value.type === 'CallExpression') return objectsOfCall(module, value, follow);
  const isChoice = value.type === 'ConditionalExpression';
  const ways = isChoice ? [value.consequent, value.alternate] : [];
  const found = (isFunction(value) ? resultsOf(value) : ways).map(follow);
  return found.length > 0 && found.every((way) => way !== undefined) ? found.flat() : undefined;
}

function objectsOfCall(
  module: Module,
  call: CallExpression,
  follow: (node: AnyNode) => ObjectExpression[] | undefined,
): ObjectExpression[] | undefined {
  const name = importedName(module, call.callee) ?? '';
  const given = call.arguments.map(follow).filter((objects) => objects !== undefined);
  if (PASS_THROUGH.has(name)) return given[0];
  const withSvelte = given.find((objects) => objects.some((one) => hasSveltePlugin(module, one)));
  // Merging joins lists, so any one of the configs will do.
  if (name === 'mergeConfig') return withSvelte ?? given[0];
  // What another function takes is a config only if it has Svelte's plugin.
  return withSvelte ?? follow(call.callee);
}

function hasSveltePlugin(module: Module, object: ObjectExpression): boolean {
  const plugins = ownProperty(object, 'plugins');
  return plugins !== undefined && callsSveltePlugin(module, valueOf(module, plugins.value));
}

export function callsSveltePlugin(module: Module, within: AnyNode): boolean {
  return nodesIn(within).some(
    (node) =>
      node.type === 'CallExpression' && SVELTE_PLUGINS.has(importedName(module, node.callee) ?? ''),
  );
}

/** The property that gives a setting its value, which may be in an object that is spread. */
export function settingOf(
  module: Module,
  object: ObjectExpression,
  key: string,
  path: AnyNode[] = [],
): Property | undefined {
  const unknown = (node: AnyNode): CannotEdit =>
    new CannotEdit(`\`${key}\` may be set by the code on line ${node.loc?.start.line}`);
  const assignment = nodesIn(module.root).find(
    (node) =>
      node.type === 'AssignmentExpression' &&
      node.left.type === 'MemberExpression' &&
      nameOf(node.left) === key,
  );
  if (assignment) throw unknown(assignment);

  for (const property of object.properties.toReversed()) {
    if (property.type === 'Property') {
      if (keyOf(property) === undefined) throw unknown(property);
      if (keyOf(property) !== key) continue;
      if (property.kind !== 'init' || property.method) throw unknown(property);
      return property;
    }
    const spread = valueOf(module, property.argument);
    const isOptional = spread.type === 'LogicalExpression' && spread.operator === '&&';
    const objects = objectsOf(module, isOptional ? spread.right : spread);
    // A config that lists Svelte's plugin would not work if a later spread replaced that list.
    if (!objects && key === 'plugins' && hasSveltePlugin(module, object)) continue;
    if (!objects || path.includes(property)) throw unknown(property);
    const found = objects.map((inner) => settingOf(module, inner, key, [...path, property]));
    if (found.every((setting) => setting === undefined)) continue;
    if (isOptional || found.length > 1) throw unknown(property);
    return found[0];
  }
  return undefined;
}
