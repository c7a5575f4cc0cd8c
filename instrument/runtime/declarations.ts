import type { Program } from 'estree';
import { isFunction, ownNodes, type FunctionNode } from '../syntax.ts';

export interface Declarations {
  /** Top-level functions by name; methods, and a constructor's own functions, as `Class.name`. */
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
          if (member.kind !== 'constructor') continue;
          for (const [name, fn] of localFunctions(member.value)) {
            functions.set(`${node.id.name}.${name}`, fn);
          }
        }
      }
    }
  }
  return { functions, variables };
}

function* localFunctions(outer: FunctionNode): Generator<[string, FunctionNode]> {
  for (const node of ownNodes(outer.body)) {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') continue;
    const fn = node.init ?? undefined;
    if (isFunction(fn) && fn.body.type === 'BlockStatement') yield [node.id.name, fn];
  }
}

/** Whether a function has a `var` of this name, which a `finally` round its body can see. */
export function hasVar(fn: FunctionNode, name: string): boolean {
  return ownNodes(fn.body).some(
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
