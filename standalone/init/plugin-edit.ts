import type { AnyNode, ArrayExpression, ObjectExpression } from 'acorn';
import { configObjects, settingOf } from './config-objects.ts';
import { Editor } from './editor.ts';
import { importsOf, isValue, otherLoadsOf } from './imports.ts';
import { CannotEdit, nodesIn, type Module } from './source.ts';
import { initialValueOf, nameOf, unwrapped } from './values.ts';

const FROM = 'runescope/vite';

/** Whether the module uses the plugin, under any name. An import alone is no use. */
export function usesPlugin(module: Module): boolean {
  const isUsed = ({ local }: { local: string }): boolean => module.mentionsOf(local).length > 1;
  return otherLoadsOf(module).includes(FROM) || importedPlugins(module).some(isUsed);
}

/** The text of a config with the plugin at the end of its plugins. */
export function addPlugin(module: Module, { overlay }: { overlay: boolean }): string {
  const editor = new Editor(module);
  let callee = importedPlugins(module)[0]?.callee;
  if (!callee) {
    callee = freeName(module);
    editor.addImport(module, callee === 'runescope' ? callee : `runescope as ${callee}`, FROM);
  }
  const call = `${callee}(${overlay ? editor.braced('overlay: true') : ''})`;

  const placeIn = (object: ObjectExpression) => settingOf(module, object, 'plugins') ?? object;
  const places = new Set(configObjects(module).map(placeIn));
  if (places.size > 1 && nodesIn(module.root).some(readsPlugins)) {
    // The plugin would then be in that config twice.
    throw new CannotEdit('one of its configs may take the plugins of another');
  }
  for (const place of places) {
    if (place.type === 'ObjectExpression') {
      editor.append(place, `plugins: [${call}]`);
      continue;
    }
    const list = listOf(module, place.value);
    if (list) editor.append(list, call);
    // Vite flattens the list, awaits it and drops what is falsy, so this is right for any value.
    else editor.wrap(place, call);
  }
  return editor.toString();
}

function importedPlugins(module: Module): { local: string; callee: string }[] {
  return importsOf(module)
    .filter(({ source }) => source.value === FROM)
    .flatMap(({ specifiers }) => specifiers.filter(isValue))
    .flatMap((specifier) => {
      const local = specifier.local.name;
      if (specifier.type === 'ImportNamespaceSpecifier') {
        return { local, callee: `${local}.runescope` };
      }
      const isPlugin = 'imported' in specifier && nameOf(specifier.imported) === 'runescope';
      return isPlugin ? { local, callee: local } : [];
    });
}

function freeName(module: Module): string {
  let name = 'runescope';
  for (let tries = 1; module.mentionsOf(name).length > 0; tries++) {
    name = `runescopePlugin${tries > 1 ? tries : ''}`;
  }
  return name;
}

function readsPlugins(node: AnyNode): boolean {
  return node.type === 'MemberExpression' && nameOf(node) === 'plugins';
}

/** The array literal behind a value, if nothing else takes plugins from it. */
function listOf(module: Module, node: AnyNode): ArrayExpression | undefined {
  const value = unwrapped(node);
  if (value.type === 'CallExpression' && value.callee.type === 'MemberExpression') {
    const isCompacted = /\.filter\(Boolean\)$/.test(module.textOf(value));
    return isCompacted ? listOf(module, value.callee.object) : undefined;
  }
  if (value.type !== 'Identifier') return value.type === 'ArrayExpression' ? value : undefined;
  const isShared = module.mentionsOf(value.name).some((mention) => {
    const parent = module.parentOf(mention);
    if (parent?.type === 'MemberExpression') return !/^(push|unshift)$/.test(nameOf(parent) ?? '');
    if (parent?.type !== 'VariableDeclarator' || parent.id !== mention) return mention !== value;
    const declaration = module.parentOf(parent);
    return declaration && module.parentOf(declaration)?.type === 'ExportNamedDeclaration';
  });
  const initial = isShared ? undefined : initialValueOf(module, value);
  return initial && initial !== value ? listOf(module, initial) : undefined;
}
