import type { Program } from 'estree';
import { ownNodes, type FunctionNode } from '../syntax.ts';

export interface Declarations {
  /** Top-level functions by name, and methods as `Class.method`. */
  functions: Map<string, FunctionNode>;
  variables: Set<string>;
}

export function topLevelDeclarations(program: Program): Declarations {
  const functions = new Map<string, FunctionNode>();
  const variables = new Set<string>();
  for (const statement of program.body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration') {
      functions.set(node.id.name, node);
    } else if (node?.type === 'VariableDeclaration') {
      for (const { id } of node.declarations) if (id.type === 'Identifier') variables.add(id.name);
    } else if (node?.type === 'ClassDeclaration') {
      for (const member of node.body.body) {
        if (member.type === 'MethodDefinition' && member.key.type === 'Identifier') {
          functions.set(`${node.id.name}.${member.key.name}`, member.value);
        }
      }
    }
  }
  return { functions, variables };
}

/** Whether a function has a `var` of this name, which a `finally` round its body can see. */
export function hasVar(fn: FunctionNode, name: string): boolean {
  return [...ownNodes(fn.body)].some(
    (node) =>
      node.type === 'VariableDeclaration' &&
      node.kind === 'var' &&
      node.declarations.some(({ id }) => id.type === 'Identifier' && id.name === name),
  );
}

export function parameterName(fn: FunctionNode, index: number): string | undefined {
  const parameter = fn.params[index];
  const pattern = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return pattern?.type === 'Identifier' ? pattern.name : undefined;
}
