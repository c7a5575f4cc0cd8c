import { children, isFunction, type FunctionNode, type Node } from '../syntax.ts';

export interface Variable {
  name: string;
  /** A declarator, a function, a class or an import. For a parameter, its function. */
  declaration: Node;
  scope: Node;
  references: Node[];
}

const BLOCKS = new Set([
  'Program',
  'BlockStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
]);

/** A module's syntax with the way back up, and the variable that each name stands for. */
export class Tree {
  /** Every node, in the order of the code. */
  readonly nodes: Node[] = [];
  readonly #parents = new Map<Node, Node>();
  readonly #scopes = new Map<Node, Map<string, Variable>>();
  readonly #variables = new Map<Node, Variable>();

  constructor(program: Node) {
    this.#visit(program, program);
    for (const node of this.nodes) {
      if (node.type !== 'Identifier' || this.#variables.has(node) || this.#isKey(node)) continue;
      for (let scope = this.parent(node); scope; scope = this.parent(scope)) {
        const variable = this.#scopes.get(scope)?.get(node.name);
        if (!variable) continue;
        variable.references.push(node);
        this.#variables.set(node, variable);
        break;
      }
    }
  }

  parent(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** Each ancestor, innermost first, with its child that leads to the node. */
  *above(node: Node): Generator<[parent: Node, child: Node]> {
    for (let child = node, parent; (parent = this.#parents.get(child)); child = parent) {
      yield [parent, child];
    }
  }

  functionOf(node: Node): FunctionNode | undefined {
    for (const [parent] of this.above(node)) if (isFunction(parent)) return parent;
    return undefined;
  }

  variableOf(node: Node | undefined): Variable | undefined {
    return node && this.#variables.get(node);
  }

  /** The variables that a declaration's pattern makes. */
  variablesIn(pattern: Node): Variable[] {
    return namesIn(pattern).flatMap((name) => this.#variables.get(name) ?? []);
  }

  /** The function that an expression is, or that it names in this module. */
  resolveFunction(node: Node | undefined): FunctionNode | undefined {
    if (isFunction(node)) return node;
    const variable = this.variableOf(node);
    const value = variable && valueOf(variable);
    return isFunction(value) ? value : undefined;
  }

  isReassigned({ references }: Variable): boolean {
    return references.some((reference) => this.isAssignedTo(reference));
  }

  isAssignedTo(node: Node): boolean {
    const parent = this.parent(node);
    if (parent?.type === 'AssignmentExpression') return parent.left === node;
    return parent?.type === 'UpdateExpression';
  }

  #visit(node: Node, scope: Node): void {
    this.nodes.push(node);
    const { type } = node;
    if (type === 'VariableDeclarator') this.#declare(node.id, node, scope);
    else if (type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) this.#declare(specifier.local, specifier, scope);
    } else if (type === 'FunctionDeclaration' || type === 'ClassDeclaration') {
      if (node.id) this.#declare(node.id, node, scope);
    } else if (type === 'FunctionExpression' && node.id) this.#declare(node.id, node, node);
    if (isFunction(node)) for (const parameter of node.params) this.#declare(parameter, node, node);
    const inner = BLOCKS.has(type) ? node : scope;
    for (const child of children(node)) {
      this.#parents.set(child, node);
      this.#visit(child, inner);
    }
  }

  #declare(pattern: Node, declaration: Node, scope: Node): void {
    const variables = this.#scopes.get(scope) ?? new Map<string, Variable>();
    this.#scopes.set(scope, variables);
    for (const node of namesIn(pattern)) {
      const variable: Variable = { name: node.name, declaration, scope, references: [] };
      variables.set(node.name, variable);
      this.#variables.set(node, variable);
    }
  }

  #isKey(node: Node): boolean {
    const parent = this.parent(node);
    if (!parent || !('computed' in parent) || parent.computed) return false;
    if (parent.type === 'MemberExpression') return parent.property === node;
    return parent.key === node && parent.value !== node;
  }
}

/** What a variable was declared as: its initialiser, function or class. */
export function valueOf({ declaration, name }: Variable): Node | undefined {
  if (declaration.type === 'VariableDeclarator') return declaration.init ?? undefined;
  const id = 'id' in declaration ? declaration.id : undefined;
  return id?.type === 'Identifier' && id.name === name ? declaration : undefined;
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function namesIn(pattern: Node | null): Extract<Node, { type: 'Identifier' }>[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'Property':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}
