import { DERIVED_ROLES, EFFECT_ROLES } from '../../shared/format/roles.ts';
import { isFragmentFunction, isRuntimeCall, runtimeName } from '../syntax/compiled-svelte.ts';
import { contains, isFunction, type FunctionNode, type Node } from '../syntax/nodes.ts';
import type { Variable } from '../syntax/variables.ts';
import { importedName, isConsoleCall, isContextSetter, isMutatorCall } from './calls.ts';
import { fieldName, isOwnMember, isRuntimeWrite, lastName } from './calls.ts';
import type { Code } from './code.ts';
import { ANY_KEY, pathIn } from './copied-values.ts';

/** How an expression holds the value that is followed. */
export interface Hold {
  /** The keys under which it has the value. None if it is the value, or is made of it. */
  keys: readonly string[];
  /** It is an instance, or what a factory returned: only code that reads those keys gets the value. */
  isInstance?: boolean;
  /** It is a function, which gives the value only to those who call it. */
  isFunction?: boolean;
  /** The keys that have been read of the value itself. Unset once it has been made into another. */
  inside?: readonly string[];
  /** The first of those, which is remembered. */
  taken?: string;
  /** For an edit: a method made it, as `push` does. */
  isCall?: boolean;
  /** For an edit: a `bind:` makes it. */
  isBinding?: boolean;
  /** The last name or expression that it was followed from. */
  start?: Node;
}

export type Destination = Hold &
  (
    | { to: 'reaction'; site: number }
    /** Markup that the compiler gave no effect, as it sees nothing reactive in it. */
    | { to: 'markup' }
    | { to: 'export' | 'import'; name: string }
    /** A plain variable or key that is computed from it in turn. */
    | { to: 'copy'; name: string }
    | { to: 'context' | 'prop' }
    /** Any other use, and any assignment to it or in it. `isLate` if a function of its own does that. */
    | { to: 'use' | 'edit'; isLate: boolean }
  );

interface Options {
  /** The function that has the value. */
  home: Node | undefined;
  /** Whether to go on through deriveds, rows and callbacks, to all that may be a part of it. */
  isDeep?: boolean;
  /** Whether a use does not count. */
  passesOver?: (parent: Node, child: Node) => boolean;
}

/** The calls of Svelte's runtime that give what they are given, or a signal of it. */
const KEEPS =
  /^(tag|tag_proxy|get|safe_get|proxy|state|mutable_source|mutable_state|save|track_reactivity_loss|fallback)$/;
const CHECKS = /^(validate_\w+|deep_read_state)$/;
const PASSES = /^(Chain|Await|Sequence|Logical)Expression$|^SpreadElement$|^ObjectExpression$/;
const MAX_KEYS = 4;
const MAX_STEPS = 4000;

/** Follows a value forwards through one module, to the code that it gets to. */
export class Destinations {
  readonly found: Destination[] = [];
  readonly #code: Code;
  readonly #options: Options;
  readonly #seen = new Map<Node, Set<string>>();
  #steps = MAX_STEPS;

  constructor(code: Code, options: Options) {
    this.#code = code;
    this.#options = options;
  }

  variable(variable: Variable, hold: Hold): this {
    const { tree } = this.#code;
    const { declaration, name } = variable;
    const statement = declaration.type === 'VariableDeclarator' && tree.parent(declaration);
    const outer = tree.parent(statement || declaration);
    const isOwn =
      !isFunction(declaration) || ('id' in declaration && declaration.id?.name === name);
    if (isOwn && outer?.type.startsWith('Export')) this.found.push({ ...hold, to: 'export', name });
    for (const reference of variable.references) this.value(reference, hold);
    return this;
  }

  /** A member of the class that a node is in. */
  field(member: Node, key: Node, hold: Hold): this {
    const { tree } = this.#code;
    const owner = classOf(member, this.#code);
    const name = fieldName(key);
    if (!owner || !name) return this;
    for (const use of this.#code.ownMembers.get(name) ?? []) {
      if (contains(owner, use) && !isForwarded(use, this.#code)) this.value(use, hold);
    }
    if (key.type === 'PrivateIdentifier') return this;
    const instance = { ...hold, keys: [name, ...hold.keys], isInstance: true };
    const variable = owner.type === 'ClassDeclaration' && tree.variableOf(owner.id ?? undefined);
    return variable ? this.variable(variable, instance) : this.value(owner, instance);
  }

  value(node: Node, from: Hold): this {
    const seen = this.#seen.get(node) ?? new Set<string>();
    // One function can have several expressions of the markup.
    const start = isFunction(node) ? from.start : node;
    const id = `${from.keys} ${from.isFunction} ${from.inside?.length} ${from.taken} ${start?.start}`;
    if (seen.has(id)) return this;
    this.#seen.set(node, seen.add(id));
    const isLost = from.keys.length > MAX_KEYS || (from.inside?.length ?? 0) > MAX_KEYS * 2;
    let hold: Hold = { ...(isLost ? madeOf(from) : from), start };
    for (const [parent, child] of this.#code.tree.above(node)) {
      const next = this.#steps-- > 0 ? this.#step(parent, child, hold) : this.#use(parent, hold);
      if (!next) break;
      hold = next;
    }
    return this;
  }

  /** How the parent holds the value. Nothing if the way ends, or goes on somewhere else. */
  #step(parent: Node, child: Node, hold: Hold): Hold | undefined {
    if (this.#options.passesOver?.(parent, child)) return undefined;
    if (this.#code.tree.isAssignedTo(child)) return this.#edit(parent, hold);
    if (isFunction(parent)) return this.#leave(parent, hold);
    switch (parent.type) {
      case 'MemberExpression':
        if (parent.object !== child) return madeOf(hold);
        return partOf(hold, parent.computed ? ANY_KEY : lastName(parent));
      case 'CallExpression':
      case 'NewExpression':
        return parent.callee === child
          ? this.#called(parent, hold)
          : this.#given(parent, child, hold);
      case 'VariableDeclarator':
        return this.#declare(parent.id, hold);
      case 'AssignmentExpression':
        return this.#assign(parent, parent.left, hold);
      case 'Property':
        if (parent.computed) return madeOf(hold);
        if (parent.kind === 'init') this.#copy(parent, lastName(parent.key), hold);
        return {
          ...hold,
          keys: [lastName(parent.key) || ANY_KEY, ...hold.keys],
          isFunction: hold.isFunction && parent.kind !== 'get',
        };
      case 'PropertyDefinition':
        if (!this.#declaresSignal(parent)) this.#copy(parent, fieldName(parent.key), hold);
        return void this.field(parent, parent.key, hold);
      case 'MethodDefinition':
        if (parent.kind === 'constructor' || parent.kind === 'set') return undefined;
        return void this.field(parent, parent.key, { ...hold, isFunction: parent.kind !== 'get' });
      case 'ReturnStatement': {
        const fn = this.#code.tree.functionOf(parent);
        return fn && this.#leave(fn, hold);
      }
      case 'ExportSpecifier':
        return void this.found.push({ ...hold, to: 'export', name: lastName(parent.exported) });
      case 'ExportDefaultDeclaration':
        return void this.found.push({ ...hold, to: 'export', name: 'default' });
      case 'ConditionalExpression':
        return parent.test === child ? madeOf(hold) : hold;
      case 'UnaryExpression':
        return parent.operator === 'delete' ? this.#edit(parent, hold) : madeOf(hold);
      case 'ForOfStatement':
        if (this.#options.isDeep && parent.left.type === 'VariableDeclaration')
          for (const { id } of parent.left.declarations) this.#declare(id, madeOf(hold));
        return this.#statement(parent, hold);
      default:
        if (PASSES.test(parent.type)) return hold;
        if (/Statement$|^SwitchCase$/.test(parent.type)) return this.#statement(parent, hold);
        return isShut(hold) ? this.#use(parent, hold) : madeOf(hold);
    }
  }

  #called(call: Node & { arguments: Node[] }, hold: Hold): Hold | undefined {
    if (isMutatorCall(call) && hold.keys.length === 0 && !hold.isFunction) {
      this.#edit(call, { ...hold, isCall: true });
      if (this.#code.tree.parent(call)?.type === 'ExpressionStatement') return undefined;
    }
    const tag = this.#tagOf(call);
    if (tag !== undefined) return void this.found.push({ ...hold, to: 'reaction', site: tag });
    this.#callbacks(call, hold);
    // The call of a factory, of a class, or of a prop's getter gives what it stands for.
    const isWhole = hold.keys.length > 0 || hold.inside?.length === 0;
    return isWhole ? { ...hold, isFunction: false } : madeOf(hold);
  }

  #given(call: Node & { callee: Node; arguments: Node[] }, child: Node, hold: Hold) {
    const code = this.#code;
    const name = runtimeName(call) ?? '';
    if (CHECKS.test(name)) return undefined;
    if (KEEPS.test(name)) return hold;
    if (isRuntimeWrite(call) && call.arguments[0] === child) {
      return this.#edit(
        call,
        name === 'assign' || name === 'mutate' ? partOf(hold, ANY_KEY) : hold,
      );
    }
    if (isConsoleCall(call) || name === 'inspect')
      return void this.found.push({ ...hold, to: 'use', isLate: false });
    if (name === 'event' || name === 'delegated') return this.#use(child, hold, true);
    if (name === 'spread_props') return isFunction(child) ? { ...hold, isFunction: false } : hold;
    const tag = this.#tagOf(call);
    if (tag !== undefined) return this.#prop(tag, hold);
    const [role, site] = [code.roleOf(call), code.sites.get(call)];
    if (site !== undefined && (Object.hasOwn(EFFECT_ROLES, role) || DERIVED_ROLES.has(role))) {
      if (!isShut(hold)) this.found.push({ ...hold, to: 'reaction', site });
      this.#callbacks(call, hold);
      const goesOn = this.#options.isDeep || role !== 'derived' || hold.inside || isShut(hold);
      return DERIVED_ROLES.has(role) && goesOn ? { ...hold, isFunction: false } : undefined;
    }
    if (name.startsWith('set_') && this.#isInMarkup(call)) {
      return void this.found.push({ ...hold, to: 'markup' });
    }
    if (isContextSetter(call, code.tree)) this.found.push({ ...hold, to: 'context' });
    const imported = importedName(call.callee, code.tree);
    if (imported) this.found.push({ ...hold, to: 'import', name: imported });
    if (!name) this.found.push({ ...hold, to: 'use', isLate: this.#isLate(call) });
    const fn = this.#options.isDeep ? code.tree.resolveFunction(call.callee) : undefined;
    for (const parameter of fn?.params ?? []) this.#declare(parameter, madeOf(hold));
    // A function like `setContext` gives the instance back.
    const isWhole = isShut(hold) || (hold.inside?.length === 0 && child.type === 'NewExpression');
    return isWhole ? { ...hold, isFunction: false } : madeOf(hold);
  }

  #prop(tag: number, { keys: [, ...keys], ...rest }: Hold): undefined {
    const hold = { ...rest, keys };
    if (isShut(hold)) this.found.push({ ...hold, to: 'prop' });
    else if (hold.isFunction) this.found.push({ ...hold, to: 'use', isLate: true });
    else this.found.push({ ...hold, to: 'reaction', site: tag });
  }

  /** The site of the tag whose component a call makes. */
  #tagOf(call: Node): number | undefined {
    const code = this.#code;
    if (runtimeName(call)) return undefined;
    if (code.roleOf(call) === 'tag') return code.sites.get(call);
    const parent = code.tree.parent(call);
    const fn = parent?.type === 'ExpressionStatement' ? code.tree.functionOf(call) : parent;
    const outer = isFunction(fn) ? code.tree.parent(fn) : undefined;
    return outer && /^(tag|dynamic)$/.test(code.roleOf(outer)) ? code.sites.get(outer) : undefined;
  }

  /** The rows of an each block and the callbacks of a method are given parts of the value. */
  #callbacks(call: { arguments: Node[] }, hold: Hold): void {
    for (const fn of this.#options.isDeep ? call.arguments.filter(isFunction) : []) {
      const parameters = fn.params.slice(isFragmentFunction(fn) ? 1 : 0);
      for (const parameter of parameters) this.#declare(parameter, madeOf(hold));
    }
  }

  #declare(pattern: Node, hold: Hold): undefined {
    const { tree } = this.#code;
    for (const variable of tree.variablesIn(pattern)) {
      const path = pathIn(pattern, (part) => tree.variablesIn(part).includes(variable));
      const part = path.reduce<Hold | undefined>((outer, key) => outer && partOf(outer, key), hold);
      if (!part) continue;
      const { declaration, name } = variable;
      if (!this.#declaresSignal(declaration)) this.#copy(declaration, name, part);
      this.variable(variable, part);
    }
  }

  #assign(assignment: Node, target: Node, hold: Hold): Hold | undefined {
    const { tree } = this.#code;
    const isText = /^(textContent|nodeValue|innerHTML)$/.test(lastName(target));
    if (isText && this.#isInMarkup(assignment)) {
      return void this.found.push({ ...hold, to: 'markup' });
    }
    const variable = tree.variableOf(target);
    if (variable && tree.functionOf(variable.declaration) === tree.functionOf(assignment)) {
      this.variable(variable, { ...hold, inside: undefined });
    } else if (isOwnMember(target) && !this.#isLate(assignment)) {
      this.field(assignment, target.property, { ...hold, inside: undefined });
    }
    return hold;
  }

  /** What a function does may depend on all that its statements use. */
  #statement(statement: Node, hold: Hold): undefined {
    const fn = this.#code.tree.functionOf(statement);
    this.#use(statement, hold);
    if (fn && this.#isLate(statement) && !isShut(hold)) this.#leave(fn, madeOf(hold));
  }

  #leave(fn: FunctionNode, from: Hold): undefined {
    if (isFragmentFunction(fn)) return this.#use(fn, from, true);
    const isInstance = from.isInstance || (fn === this.#options.home && from.keys.length > 0);
    const hold = { ...from, isInstance, isFunction: from.keys.length === 0 || from.isFunction };
    const variable = fn.type === 'FunctionDeclaration' && this.#code.tree.variableOf(fn.id);
    if (variable) this.variable(variable, hold);
    else this.value(fn, hold);
  }

  #use(node: Node, hold: Hold, isLate = this.#isLate(node)): undefined {
    this.found.push({ ...hold, to: 'use', isLate: isLate && !isShut(hold) });
  }

  #edit(node: Node, hold: Hold | undefined): undefined {
    if (hold?.keys.length !== 0) return;
    const { tree } = this.#code;
    const user = tree.parent(tree.functionOf(node) ?? node);
    const isSetter = user?.type === 'Property' && user.kind === 'set';
    const isBinding = isSetter || (runtimeName(user) ?? '').startsWith('bind_');
    this.found.push({ ...hold, to: 'edit', isLate: this.#isLate(node), isBinding });
  }

  #copy(node: Node, name: string, hold: Hold): void {
    const isBeside = this.#code.tree.functionOf(node) === this.#options.home;
    if (!isBeside || hold.isFunction || hold.keys.length > 0) return;
    if (node.type !== 'Property' || this.#isReturned(node))
      this.found.push({ ...hold, to: 'copy', name });
  }

  #isReturned(property: Node): boolean {
    const { tree } = this.#code;
    return tree.parent(tree.parent(property) ?? property)?.type === 'ReturnStatement';
  }

  #declaresSignal(declaration: Node): boolean {
    const value =
      'init' in declaration ? declaration.init : 'value' in declaration && declaration.value;
    const call = typeof value === 'object' && value && 'callee' in value ? value : undefined;
    return isRuntimeCall(call, 'tag', 'derived', 'derived_safe_equal', 'prop');
  }

  #isLate(node: Node): boolean {
    const fn = this.#code.tree.functionOf(node);
    return fn !== undefined && fn !== this.#options.home && !isFragmentFunction(fn);
  }

  #isInMarkup(node: Node): boolean {
    const fn = this.#code.tree.functionOf(node);
    return fn !== undefined && isFragmentFunction(fn);
  }
}

/** Whether the value is still shut in an instance, under a key that has not been read. */
function isShut({ isInstance, keys }: Hold): boolean {
  return isInstance === true && keys.length > 0;
}

function madeOf({ taken, start }: Hold): Hold {
  return { keys: [], taken, start };
}

function partOf(hold: Hold, key: string): Hold | undefined {
  const [first, ...keys] = hold.keys;
  if (first !== undefined) {
    const fits = first === key || first === ANY_KEY || key === ANY_KEY;
    if (fits) return { ...hold, keys, isInstance: hold.isInstance && keys.length > 0 };
    return undefined;
  }
  const { inside, taken, start } = hold;
  return {
    keys,
    start,
    inside: inside && [...inside, key],
    taken: inside?.length === 0 ? key : taken,
  };
}

function classOf(node: Node, { tree }: Code): Node | undefined {
  for (const [parent] of tree.above(node)) {
    if (parent.type === 'ClassDeclaration' || parent.type === 'ClassExpression') return parent;
  }
  return undefined;
}

/** The compiler gives each `$state` field a setter, which says nothing of whether it is used. */
function isForwarded(use: Node, { tree }: Code): boolean {
  const fn = tree.functionOf(use);
  const method = fn && tree.parent(fn);
  const isSetter = method?.type === 'MethodDefinition' && method.kind === 'set';
  return (
    isSetter &&
    lastName(method.key) === lastName(use) &&
    fn?.body.type === 'BlockStatement' &&
    fn.body.body.length === 1
  );
}
