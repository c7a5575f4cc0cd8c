import type { SiteFact } from '../../shared/format/facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import { isRuntimeCall } from '../syntax/compiled-svelte.ts';
import type { Node } from '../syntax/nodes.ts';
import type { Tree } from '../syntax/tree.ts';
import { Code } from './code.ts';

/** Vite has resolved the import by now, to the package's file or to its bundle. */
const REACTIVITY = /(^|\/)svelte(\/|_|\/src\/)reactivity\b/;

/** Notes what each `new SvelteMap()` and the like is kept in, in a component or any other module. */
export function findCollectionFacts({ parsed, sites, table }: ModuleSites): SiteFact[] {
  const classes = new Set<Node | undefined>(
    parsed.program.body.flatMap((node) =>
      node.type === 'ImportDeclaration' && REACTIVITY.test(String(node.source.value))
        ? node.specifiers
        : [],
    ),
  );
  if (classes.size === 0) return [];
  const code = new Code(parsed, sites, table);
  for (const [node, site] of code.withRole('call')) {
    if (node.type !== 'NewExpression') continue;
    if (!classes.has(code.tree.variableOf(node.callee)?.declaration)) continue;
    const variable = variableOf(node, code.tree);
    const key = variable ? undefined : keyOf(code.tree.parent(node));
    if (variable) code.note(site, 'collection-variable', variable);
    else if (key) code.note(site, 'collection-key', key);
  }
  return code.facts;
}

/** Like `prices`, `Cart.items` or `store.tags`. What a signal holds goes by that signal. */
function variableOf(value: Node, tree: Tree): string | undefined {
  const parent = tree.parent(value);
  switch (parent?.type) {
    case 'VariableDeclarator':
      return nameOf(parent.id);
    case 'PropertyDefinition':
      return fieldOf(parent, tree);
    case 'AssignmentExpression': {
      const { left } = parent;
      const isField = left.type === 'MemberExpression' && left.object.type === 'ThisExpression';
      return isField ? fieldOf(parent, tree) : nameOf(left);
    }
    case 'Property': {
      const [object, key] = [tree.parent(parent), keyOf(parent)];
      const isState = object && isRuntimeCall(tree.parent(object), 'proxy');
      const owner = object && !isState ? variableOf(object, tree) : undefined;
      return owner && key && `${owner}.${key}`;
    }
    default:
      // A `$state` that is never reassigned has no signal.
      return parent && isRuntimeCall(parent, 'proxy', 'tag_proxy')
        ? variableOf(parent, tree)
        : undefined;
  }
}

function fieldOf(definition: Node, tree: Tree): string | undefined {
  let owner = tree.parent(definition);
  while (owner && owner.type !== 'ClassDeclaration' && owner.type !== 'ClassExpression') {
    owner = tree.parent(owner);
  }
  const [name, key] = [owner?.id?.name, keyOf(definition)];
  return name && key ? `${name}.${key}` : key;
}

function keyOf(node: Node | undefined): string | undefined {
  const target = node?.type === 'AssignmentExpression' ? node.left : node;
  if (!target || !('computed' in target) || target.computed) return undefined;
  return nameOf('key' in target ? target.key : target.property);
}

function nameOf(node: Node): string | undefined {
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  return node.type === 'Identifier' ? node.name : undefined;
}
