// Follows the expressions of a config to the literals that they stand for, without running it.
import type { AnyNode, Function, Identifier, ObjectExpression, Property } from 'acorn';
import { childrenOf, isNode, nodesIn, type Source } from './source.ts';

const WRAPPER = /^(Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/;

/** An expression without its parentheses, types and `await`. */
export function unwrapped(node: AnyNode): AnyNode {
  if (node.type === 'AwaitExpression') return unwrapped(node.argument);
  const inner: unknown = WRAPPER.test(node.type) && Reflect.get(node, 'expression');
  return isNode(inner) ? unwrapped(inner) : node;
}

/** For a variable that is set once in this file, what it is set to. Otherwise the node itself. */
export function valueOf(source: Source, node: AnyNode): AnyNode {
  const seen = new Set<AnyNode>();
  let value = unwrapped(node);
  while (value.type === 'Identifier' && !seen.has(value)) {
    seen.add(value);
    value = unwrapped(initialValueOf(source, value) ?? value);
  }
  return value;
}

export function initialValueOf(source: Source, variable: Identifier): AnyNode | undefined {
  const mentions = source.mentionsOf(variable.name);
  const isAssigned = mentions.some((mention) => {
    const parent = source.parentOf(mention);
    return parent?.type === 'AssignmentExpression' && parent.left === mention;
  });
  if (isAssigned) return undefined;
  const isBoundBy = (pattern: AnyNode): boolean =>
    nodesIn(pattern).some((node) => mentions.some((mention) => mention === node));

  for (let scope = source.parentOf(variable); scope; scope = source.parentOf(scope)) {
    if (isFunction(scope) && scope.params.some(isBoundBy)) return undefined;
    for (const child of childrenOf(scope)) {
      const statement = child.type === 'ExportNamedDeclaration' ? child.declaration : child;
      if (statement?.type === 'FunctionDeclaration' && statement.id?.name === variable.name) {
        return statement;
      }
      if (statement?.type !== 'VariableDeclaration') continue;
      const declarator = statement.declarations.find(({ id }) => isBoundBy(id));
      if (declarator) return (declarator.id.type === 'Identifier' && declarator.init) || undefined;
    }
  }
  return undefined;
}

export function isFunction(node: AnyNode): node is AnyNode & Function {
  return /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression)$/.test(node.type);
}

/** Each expression that a function may return. */
export function resultsOf({ body }: Function): AnyNode[] {
  const within = (node: AnyNode): AnyNode[] => {
    if (node.type === 'ReturnStatement') return node.argument ? [node.argument] : [];
    return isFunction(node) ? [] : childrenOf(node).flatMap(within);
  };
  return body.type === 'BlockStatement' ? within(body) : [body];
}

/** The name in `a`, `'a'` or `b.a`. */
export function nameOf(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MemberExpression') return keyName(node.property, node.computed);
  return node.type === 'Literal' ? String(node.value) : undefined;
}

export function keyOf({ key, computed }: Property): string | undefined {
  return keyName(key, computed);
}

function keyName(key: AnyNode, isComputed: boolean): string | undefined {
  return isComputed && key.type !== 'Literal' ? undefined : nameOf(key);
}

/** The property that is written in the object itself. Of two, the later one counts. */
export function ownProperty(object: ObjectExpression, key: string): Property | undefined {
  return object.properties.findLast(
    (property): property is Property => property.type === 'Property' && keyOf(property) === key,
  );
}
