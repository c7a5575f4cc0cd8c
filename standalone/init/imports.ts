import type { AnyNode, ImportDeclaration } from 'acorn';
import { nodesIn, type Module } from './source.ts';
import { nameOf } from './values.ts';

/** A module's imports, but for those of types alone. */
export function importsOf({ root }: Module): ImportDeclaration[] {
  return root.body.filter((node) => node.type === 'ImportDeclaration').filter(isValue);
}

export function isValue(node: AnyNode): boolean {
  return Reflect.get(node, 'importKind') !== 'type';
}

/** What a module loads with `import()`, `require()` or `export … from`. */
export function otherLoadsOf({ root }: Module): string[] {
  return nodesIn(root).flatMap((node) => {
    const isRequire = node.type === 'CallExpression' && nameOf(node.callee) === 'require';
    const isLoad = node.type !== 'ImportDeclaration' && 'source' in node;
    const from = isRequire ? node.arguments[0] : isLoad ? node.source : undefined;
    return from?.type === 'Literal' ? [String(from.value)] : [];
  });
}

/** The name that a function has where it comes from, whatever it is imported as. */
export function importedName(module: Module, callee: AnyNode): string | undefined {
  const specifier = importsOf(module)
    .flatMap(({ specifiers }) => specifiers)
    .find(({ local }) => callee.type === 'Identifier' && local.name === callee.name);
  return nameOf(specifier?.type === 'ImportSpecifier' ? specifier.imported : callee);
}
