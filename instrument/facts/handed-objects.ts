import type { CallExpression, MemberExpression } from 'estree';
import { ALTERS, HOLDS, LOOKS } from '../../shared/format/in-place-facts.ts';
import type { ModuleSites } from '../sites/index.ts';
import { isQuoted } from '../sites/quoted-in-errors.ts';
import { isFragmentFunction, runtimeName } from '../syntax/compiled-svelte.ts';
import { children, headOf, isFunction, ownNodes, stringOf, type Node } from '../syntax/nodes.ts';
import { valueOf } from '../syntax/variables.ts';
import type { Code } from './code.ts';
import { CHANGES, classMember, globalName, keyOf, makesContainer } from './plain-objects.ts';
import { memberAround, PICKS } from './plain-objects.ts';

/** Adds the code that hands the hook the objects that are declared, read and changed with no signal. */
export class HandedObjects {
  readonly #code: Code;
  readonly #module: ModuleSites;

  constructor(code: Code, module: ModuleSites) {
    this.#code = code;
    this.#module = module;
  }

  /** For a node that changes an object. Returns its site. */
  change(node: Node): number | undefined {
    if (node.type === 'CallExpression') return this.#call(node);
    const isChange =
      node.type === 'AssignmentExpression' ||
      node.type === 'UpdateExpression' ||
      (node.type === 'UnaryExpression' && node.operator === 'delete');
    const target = isChange ? headOf(node) : undefined;
    if (target?.type !== 'MemberExpression' || target.object.type === 'Super') return undefined;
    if (target.property.type === 'PrivateIdentifier') return undefined;
    const key = keyOf(target.property, target.computed);
    const use = `does: 'assigns'${key === undefined ? '' : `, key: ${JSON.stringify(key)}`}`;
    // V8 names a function after the code that it is assigned to.
    return this.#hand(node, target.object, use, !this.#isQuoted(target) && !hasFunction(node));
  }

  #call(call: CallExpression): number | undefined {
    const { callee } = call;
    const [first, second] = call.arguments;
    const isAssign = runtimeName(call)?.startsWith('assign');
    if (isAssign || globalName(callee, this.#code.tree) === 'Object.assign') {
      const key = isAssign ? stringOf(second) : undefined;
      const use = `does: 'assigns'${key === undefined ? '' : `, key: ${JSON.stringify(key)}`}`;
      const isNamed = first && first.type !== 'SpreadElement' && first.type !== 'ObjectExpression';
      return isNamed && !isFunction(first) ? this.#hand(call, first, use, true) : undefined;
    }
    if (callee.type !== 'MemberExpression' || runtimeName(call)) return undefined;
    const method = keyOf(callee.property, callee.computed) ?? '';
    if (!CHANGES.test(method)) return undefined;
    const site = this.#hand(call, callee.object, "does: 'calls'", false);
    this.#code.note(site, 'changes-by', method);
    return site;
  }

  /** Nothing may be added to a callee, so there the hook is told the way to the object. */
  #hand(node: Node, object: Node, fields: string, canWrap: boolean): number | undefined {
    const { added } = this.#module;
    const place = this.#placeBefore(node);
    const site = place && this.#siteOf(node, object);
    if (!place || site === undefined) return undefined;
    const waits = ownNodes(node).some(({ type }) => type === 'AwaitExpression');
    const use = waits ? `${fields}, waits: true` : fields;
    const [root, ...way] = this.#wayTo(object);
    if (way.length === 0 && root !== 'void 0')
      added.handBefore(place, site, `${root}`, `{ ${use} }`);
    else if (canWrap) added.hand(object, site, `{ ${use} }`);
    else {
      const [first] = 'arguments' in node ? node.arguments : [];
      const arrives = "{ does: 'arrives' }";
      if (first && first.type !== 'SpreadElement') added.handBefore(first, site, '0', arrives);
      else if (place.type.endsWith('Expression')) added.hand(place, site, arrives);
      added.handBefore(place, site, `${root}`, `{ ${use}, way: [${way.join()}] }`);
    }
    return site;
  }

  /** The code of a value that can be had with nothing run, and of the keys from it to an object. */
  #wayTo(node: Node): string[] {
    const { tree } = this.#code;
    if (node.type === 'ThisExpression' || tree.variableOf(node) || this.#isPrivateField(node))
      return [this.#text(node)];
    const keyCode = (key: Node | undefined): string =>
      key && (key.type === 'Literal' || tree.variableOf(key)) ? this.#text(key) : 'null';
    if (node.type === 'MemberExpression') {
      const key = node.computed ? keyCode(node.property) : `'${keyOf(node.property, false)}'`;
      return [...this.#wayTo(node.object), key];
    }
    if (node.type === 'ChainExpression') return this.#wayTo(node.expression);
    if (node.type === 'AssignmentExpression' || node.type === 'LogicalExpression')
      return node.left.type === 'Identifier' ? ['void 0'] : this.#wayTo(node.left);
    if (node.type !== 'CallExpression' || runtimeName(node)) return ['void 0'];
    const { callee } = node;
    const method = callee.type === 'MemberExpression' && keyOf(callee.property, callee.computed);
    if (callee.type !== 'MemberExpression' || !method || !PICKS.test(method)) return ['void 0'];
    return [...this.#wayTo(callee.object), method === 'get' ? keyCode(node.arguments[0]) : 'null'];
  }

  #siteOf(node: Node, object: Node): number | undefined {
    const { sites, tree } = this.#code;
    const parent = tree.parent(node);
    const own = sites.get(parent?.type === 'ChainExpression' ? parent : node);
    if (own !== undefined) return own;
    const start = this.#module.locator.positions.within(node)[0];
    if (start === undefined) return undefined;
    return this.#module.table.add({ start, role: ALTERS, name: this.#code.textOf(object) });
  }

  /** For a node that gives a variable, a field or a property a new container as its first value. */
  declaration(node: Node): void {
    const { tree } = this.#code;
    const around = node.type === 'AssignmentExpression' ? memberAround(node, tree) : undefined;
    const isInConstructor = around?.type === 'MethodDefinition' && around.kind === 'constructor';
    let id: Node | undefined, value: Node | null | undefined;
    if (node.type === 'VariableDeclarator') [id, value] = [node.id, node.init];
    else if (node.type === 'PropertyDefinition' && !node.computed)
      [id, value] = [node.key, node.value];
    else if (node.type === 'Property' && !node.computed && node.value.type === 'NewExpression')
      [id, value] = [node.key, node.value];
    else if (node.type === 'AssignmentExpression' && isInConstructor && isOfThis(node.left))
      [id, value] = [node.left.property, node.right];
    if (!id || !value || !('name' in id) || !makesContainer(value, tree)) return;
    if (this.#placeBefore(value) !== value) return;
    if (node.type === 'VariableDeclarator' && !this.#outlivesCall(id)) return;
    const isField = node.type === 'PropertyDefinition' || isInConstructor;
    const { table, added, locator } = this.#module;
    const start = locator.positions.at(id.start) ?? locator.positions.within(value)[0];
    if (start === undefined || String(id.name).startsWith('$$')) return;
    const owner = isField && [...tree.above(node)].find(([part]) => part.type === 'ClassBody');
    const declared = owner && tree.parent(owner[0]);
    const className = declared && 'id' in declared && declared.id && keyOf(declared.id, false);
    const name = (isField ? `${className || '[class]'}.` : '') + this.#text(id);
    const site = table.add({ start, role: HOLDS, name });
    added.hand(value, site, `{ does: 'declares'${isField ? ', owner: this' : ''} }`);
  }

  /** Whether a variable is a module's or a component's, or is used by an object that a call gives. */
  #outlivesCall(name: Node): boolean {
    const { tree } = this.#code;
    const variable = tree.variableOf(name);
    if (!variable) return false;
    const fn = isFunction(variable.scope) ? variable.scope : tree.functionOf(variable.scope);
    if (!fn || isFragmentFunction(fn)) return true;
    return variable.references.some((reference) =>
      [...tree.above(reference)].some(
        ([parent, child]) =>
          isFunction(child) &&
          child.start > fn.start &&
          (parent.type === 'Property' || parent.type === 'ReturnStatement'),
      ),
    );
  }

  /** For a name or a `this.key` that is read. Returns its site, if it may be a plain object. */
  read(node: Node): number | undefined {
    const isOwn = isOfThis(node) && node.property.type !== 'PrivateIdentifier';
    const place = this.#mayBePlain(node) ? this.#placeBefore(node) : undefined;
    if (!place) return undefined;
    const { table, added, locator } = this.#module;
    const { positions } = locator;
    const start = positions.within(node)[0] ?? positions.before(node.start);
    const value = isOwn ? 'this' : this.#text(node);
    const site = table.add({ start, role: LOOKS, name: value });
    added.handBefore(place, site, value, `{ does: 'reads'${isOwn ? ', isOwn: true' : ''} }`);
    return site;
  }

  #mayBePlain(node: Node): boolean {
    const { tree } = this.#code;
    if (isOfThis(node)) {
      const member = classMember(node, tree);
      if (!memberAround(node, tree) || member?.type === 'MethodDefinition') return false;
      if (runtimeName(tree.parent(node)) || runtimeName(member?.value ?? undefined)) return false;
      return node.property.type !== 'PrivateIdentifier' || (!!member && isObjectCode(member.value));
    }
    const variable = tree.variableOf(node);
    if (!variable || variable.name.startsWith('$$') || !this.#outlivesCall(node)) return false;
    const { type } = variable.declaration;
    if (type === 'ImportNamespaceSpecifier' || this.#isSetBySvelte(node)) return false;
    const value = valueOf(variable);
    // A plain module may be hot code, so only what it plainly declares as data is followed.
    if (!this.#module.isCompiled) return value !== undefined && makesContainer(value, tree);
    return isObjectCode(value) && (!runtimeName(value) || isUnproxied(value));
  }

  /** What is given to `$.set`, or the compiler's own `div` and `last` in `last = $.set_class(div, …, last)`. */
  #isSetBySvelte(node: Node): boolean {
    const { tree } = this.#code;
    const call = tree.parent(node);
    const name = runtimeName(call) ?? '';
    if (call?.type !== 'CallExpression' || !name.startsWith('set_')) return name === 'set';
    const outer = tree.parent(call);
    const last = outer?.type === 'AssignmentExpression' ? tree.variableOf(outer.left) : undefined;
    return node === call.arguments[0] || tree.variableOf(node) === last;
  }

  #isPrivateField(node: Node): boolean {
    return (
      isOfThis(node) &&
      node.property.type === 'PrivateIdentifier' &&
      classMember(node, this.#code.tree)?.type === 'PropertyDefinition'
    );
  }

  /** The nearest expression or statement round a node that code can be put before. */
  #placeBefore(node: Node): Node | undefined {
    const { tree } = this.#code;
    // V8's message for what `yield*` cannot iterate changes with any code in or round it.
    const fn = tree.functionOf(node);
    if (fn?.generator && ownNodes(fn.body).some((part) => 'delegate' in part && part.delegate))
      return undefined;
    for (const [parent, child] of tree.above(node)) {
      if (/Statement$|Declaration$/.test(child.type))
        return /^(BlockStatement|Program|SwitchCase)$/.test(parent.type) ? child : undefined;
      if (parent.type.endsWith('Pattern')) return undefined;
      const isExpression = /Expression$|^Identifier$|^TemplateLiteral$/.test(child.type);
      const isShorthand = parent.type === 'Property' && parent.shorthand;
      if (isExpression && !isShorthand && headOf(parent) !== child && !this.#isQuoted(child))
        return child;
      // It may never be evaluated.
      if (parent.type === 'LogicalExpression' && child === parent.right) return undefined;
    }
    return undefined;
  }

  #isQuoted(node: Node): boolean {
    const parent = this.#code.tree.parent(node);
    return parent !== undefined && isQuoted(node, parent, this.#isQuoted(parent));
  }

  #text({ start, end }: Node): string {
    return this.#module.parsed.code.slice(start, end);
  }
}

function isOfThis(node: Node): node is MemberExpression {
  return (
    node.type === 'MemberExpression' && node.object.type === 'ThisExpression' && !node.computed
  );
}

function hasFunction(node: Node): boolean {
  return isFunction(node) || node.type === 'ClassExpression' || children(node).some(hasFunction);
}

/** False for a first value that is plainly no data to change. */
function isObjectCode(value: Node | null | undefined): boolean {
  if (value?.type === 'Literal') return value.value === null;
  return !/Function|^Class|^(Template|Binary|Unary)/.test(value?.type ?? '');
}

/** A `$state` with no signal, of something that Svelte may leave as it is. */
function isUnproxied(value: Node | undefined): boolean {
  const [inner] = value?.type === 'CallExpression' ? value.arguments : [];
  if (runtimeName(value)?.startsWith('tag')) return isUnproxied(inner);
  return runtimeName(value) === 'proxy' && !/^(Array|Object)Expression$/.test(inner?.type ?? '');
}
