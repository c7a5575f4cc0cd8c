import { createHash } from 'node:crypto';
import type { BlockStatement, ForOfStatement, PropertyDefinition, TryStatement } from 'estree';
import MagicString from 'magic-string';
import type { SourceModule } from '../../shared/format/lines.ts';
import { isFunction, type Call, type FunctionNode, type Node } from '../syntax/nodes.ts';
import { cursorCode } from './cursor-code.ts';
import { jumps, suspends, type Body, type Enclosing } from './function-bodies.ts';
import { Insertions, type Range } from './insertions.ts';

/** The variable in which a body keeps the way back from its outermost site. */
const VISIT = '__rs_visit';
/** Those in which it keeps the cursor and its module's first site id. */
const [CURSOR, BASE] = ['__rs_c', '__rs_b'];
/** From the end of an arrow function's parameters to the start of its body's brackets. */
const ARROW = /(?:\/\/.*|\/\*[^]*?\*\/|[^/])*?=>/y;

/**
 * Adds the code that moves the cursor. Its calls return before the user's code runs, so no stack
 * gains a frame. Edits of one node nest in the order that they are made.
 */
export class AddedCode {
  /** The functions that Svelte makes into deriveds, and the site of each. */
  readonly tagged = new Map<Node, number>();
  readonly #code: string;
  /** What the names of our functions start with. */
  readonly #rs: string;
  readonly #insertions = new Insertions();
  readonly #statements: Node[] = [];

  constructor(code: string, file: string) {
    this.#code = code;
    // Another module's function, given to a direct `eval`, must not find the sites of this one.
    this.#rs = /\beval\b/.test(code)
      ? `__rs_${createHash('sha256').update(file).digest('hex').slice(0, 6)}_`
      : '__rs_';
  }

  /** Keeps the cursor on `site` while the node is evaluated. */
  within(node: Node, site: number, enclosing: Enclosing, changesInPlace: boolean): void {
    // In `a.b = await c`, the change comes in a later turn than the start.
    if (changesInPlace && suspends(node, enclosing.body))
      this.#after(node, enclosing.body, 'change', site);
    this.#assign(node, this.#enter(site, enclosing, changesInPlace));
  }

  /** As `within`, for a statement whose reads are not in any one of its expressions. */
  around(statement: Node, site: number, enclosing: Enclosing, changesInPlace: boolean): void {
    const visit = `${VISIT}${site}`;
    const open = `var ${visit} = (${this.#enter(site, enclosing, changesInPlace)});`;
    const leave = this.#call(enclosing.body, 'leave', `${visit}, ${site}`);
    if (jumps(statement)) {
      this.#insertions.add(statement, 'statement', `${open} try { `, ` } finally { ${leave} }`);
    } else {
      this.#insertions.add(statement, 'statement', `${open} `, `; ${leave};`);
    }
  }

  /** As `around`, until a loop's body starts. `whole` is the loop with its labels. */
  aroundHead(
    loop: ForOfStatement,
    whole: Node,
    site: number,
    enclosing: Enclosing,
    changes: boolean,
  ): void {
    const visit = `${VISIT}${site}`;
    const open = `{ var ${visit} = (${this.#enter(site, enclosing, changes)}); `;
    const leave = `${visit}.prototype = 0;`;
    this.#insertions.add(loop.body, 'block', ` { ${leave} `, ' }');
    this.#insertions.add(whole, 'statement', open, `; ${leave} }`);
  }

  /** Gives the caller its place back, as an `await` or `yield` inside a site suspends. */
  pause(node: Node & { argument?: Node | null }, body: Body): void {
    if (node.argument) this.#after(node.argument, body, 'pause', VISIT);
    else this.#insertions.add(node, 'expression', '', ` (${this.#call(body, 'pause', VISIT)})`);
  }

  /** Takes the cursor back to the site that was paused, before a node or when it has its value. */
  resume(node: Node, body: Body, when: 'before' | 'after'): void {
    if (when === 'after') this.#after(node, body, 'resume', VISIT);
    else this.#before(node, this.#call(body, 'resume', VISIT));
  }

  /** Puts the cursor back when a throw leaves a function, whoever catches it. */
  guardFunction(fn: FunctionNode, body: Body, isQuoted: boolean): void {
    // A `catch` would move the place at which a debugger stops for an uncaught error.
    const close = `} finally { ${VISIT}?.unwind?.() }`;
    const open = `try { ${body.hasOneExit ? this.#findExit() : `var ${VISIT};`}`;
    if (fn.body.type !== 'BlockStatement') {
      ARROW.lastIndex = fn.params.at(-1)?.end ?? fn.start;
      ARROW.test(this.#code);
      const range = { start: ARROW.lastIndex, end: fn.end };
      return this.#insertions.add(range, 'block', ` { ${open} return (`, `) ${close} }`);
    }
    const statements = fn.body.body;
    const directive = statements.findLast((part) => 'directive' in part && part.directive);
    const { start, end } = inside(fn.body);
    const range = { start: directive?.end ?? start, end };
    if (!body.canBeGuarded) return this.#insertions.add(range, 'block', `; var ${VISIT};`, '');
    // V8 quotes a function as one `(intermediate value)` for each of its statements.
    const counted = statements.filter(
      (part) => part.start >= range.start && !/^(FunctionDecl|Empty)/.test(part.type),
    );
    const padding = isQuoted ? ' 0;'.repeat(counted.length - 1) : '';
    this.#insertions.add(range, 'block', `;${padding} ${open}`, close);
  }

  /** Puts the cursor back before a `catch` or a `finally` runs. */
  guardTry({ start, block, handler, finalizer }: TryStatement, { body, site }: Enclosing): void {
    const add = (part: BlockStatement, open: string, close = ''): void =>
      this.#insertions.add(inside(part), 'block', open, close);
    const [stay, thrown] = [`__rs_stay${start}`, `__rs_thrown${start}`];
    let unwind = body.kept > 0 && site === undefined ? ` ${this.#unwind(body)};` : '';
    // That misses a throw from a site that nobody keeps, as in a class field.
    if (!suspends(block, body)) {
      add(block, ` var ${stay}; ${this.#call(body, 'stay', '', stay)};`);
      unwind += ` ${stay}?.unwind();`;
    }
    if (handler) add(handler.body, `${unwind} ${this.#call(body, 'thrown', 0)};`);
    if (finalizer) {
      const open = `${unwind} var ${thrown}; ${this.#call(body, 'thrown', 0, thrown)};`;
      add(finalizer, open, `; ${this.#call(body, 'thrown', thrown)};`);
    }
  }

  /** Puts the cursor back before a throw from a loop's body closes the iterator. */
  guardLoop(statement: Node, body: Body): void {
    const unwind = this.#unwind(body);
    this.#insertions.add(statement, 'block', ' try { ', ` } finally { ${unwind} }`);
  }

  /** Puts the cursor back before a throw disposes of what a `using` declares. */
  guardUsing(declaration: Node, body: Body): void {
    body.kept++;
    const unwind = `() => ${this.#unwind(body)}`;
    const guard = `using __rs_using${declaration.start} = { [globalThis.Symbol.dispose]: ${unwind} }`;
    this.#insertions.add(declaration, 'statement', '', `; ${guard};`);
  }

  declare(node: Node, site: number, body: Body, isField: boolean): void {
    this.#after(node, body, 'declare', isField ? `${site}, this` : site);
  }

  tagFunction(node: Node, site: number, { isPortable }: Body): void {
    this.tagged.set(node, site);
    const tag = `${this.#rs}tag`;
    const callee = isPortable ? `(typeof ${tag} === 'function' ? ${tag} : (_, fn) => fn)` : tag;
    this.#insertions.add(node, 'expression', ` ${callee}(${site}, `, ')');
  }

  /** Reports that work is put off as the node is evaluated. */
  defer(node: Node, site: number): void {
    const anywhere = { isPortable: true };
    // V8 would name a function after the assignment, in stacks.
    if (isFunction(node)) this.#before(node, this.#call(anywhere, 'defer', site));
    else this.#after(node, anywhere, 'defer', site);
  }

  /** Hands the node's value and a site to the hook's function of this name in `cursor.told`. */
  tell(node: Node, site: number, name: string): void {
    this.#after(node, { isPortable: true }, 'tell', `${site}, '${name}'`);
  }

  /** As `tell`, with no value, before each round of a loop. */
  tellInLoop({ body }: ForOfStatement, site: number, name: string): void {
    const tell = this.#call({ isPortable: true }, 'tell', `${site}, 0, '${name}'`);
    this.#insertions.add(body, 'block', ` { ${tell}; `, ' }');
  }

  /** As `tell`, with the value of other code, before a node of the compiler's is evaluated. */
  tellBefore(node: Node, site: number, name: string, value: string): void {
    this.#before(node, this.#call({ isPortable: false }, 'tell', `${site}, ${value}, '${name}'`));
  }

  /** As `tell`, with the value of other code, before a node of the app's is evaluated or after. */
  tellOf(node: Node, site: number, name: string, value: string, when: 'before' | 'after'): void {
    const [anywhere, args] = [{ isPortable: true }, `${site}, ${value}, '${name}'`];
    if (when === 'before') return this.#before(node, this.#call(anywhere, 'tell', args));
    const after = `${this.#rs}after(() => ${this.#rs}tell(${args}))`;
    this.#assign(node, this.#guarded(anywhere, 'after', after));
  }

  /** Tells `<name>-starts` of a word before the node is evaluated, and `<name>-ends` after it. */
  tellAround(node: Node, name: string, word: string): void {
    this.tell(node, 0, `${name}-ends`);
    this.#before(node, this.#call({ isPortable: true }, 'tell', `0, '${word}', '${name}-starts'`));
  }

  /** Gives `cursor.handed` the node's value. `use` is the code of an `ObjectUse`. */
  hand(node: Node, site: number, use: string): void {
    const rs = this.#rs;
    this.#assign(node, `${this.#mayHand(site)} ? ${rs}after(${rs}hand, ${site}, ${use}) : {}`);
  }

  /** As `hand`, with the value of other code, before an expression or a statement. */
  handBefore(node: Node, site: number, value: string, use: string): void {
    const code = `${this.#mayHand(site)} && ${this.#rs}hand(${site}, ${value}, ${use})`;
    if (/Statement$|Declaration$/.test(node.type))
      this.#insertions.add(node, 'statement', `; ${code}; `, '');
    else this.#before(node, code);
  }

  #mayHand(site: number): string {
    return `typeof ${this.#rs}spare === 'function' && ${this.#rs}spare(${site})`;
  }

  /** As `tellOf`, as an instance gets a field. */
  tellInField({ key, value }: PropertyDefinition, site: number, name: string, told: string): void {
    if (value) return this.tellOf(value, site, name, told, 'before');
    const tell = this.#call({ isPortable: true }, 'tell', `${site}, ${told}, '${name}'`);
    this.#insertions.add(key, 'expression', '', ` = void (${tell})`);
  }

  /** Declares a variable of ours, for the whole of the function that has this statement. */
  declareAfter(statement: Node, name: string, value: string): void {
    this.#insertions.add(statement, 'expression', '', `; var ${name} = ${value};`);
  }

  /** Code that gives a site's id. */
  idOf(site: number): string {
    return this.#call({ isPortable: true }, 'id', site);
  }

  /** Puts any code round an expression. */
  wrap(node: Node, open: string, close: string): void {
    this.#insertions.add(node, 'expression', open, close);
  }

  /** Gives a call to Svelte the site's id as a fourth argument, which only the hook looks at. */
  passSite(call: Call, site: number, body: Body): void {
    const last = call.arguments.at(-1);
    if (!last || call.arguments.length > 3) return;
    const padding = ', void 0'.repeat(3 - call.arguments.length);
    this.#insertions.add(last, 'ending', '', `${padding}, ${this.#call(body, 'id', site)}`);
  }

  /** In code with no semicolons, a bracket of ours must not join this to its neighbours. */
  separate(statement: Node): void {
    this.#statements.push(statement);
  }

  finish(module: Omit<SourceModule, 'base'>): MagicString {
    const insertions = this.#insertions;
    for (const statement of this.#statements) {
      const { type, start, end } = statement;
      const open = type === 'ExpressionStatement' && insertions.opensAt(start) ? '0,' : '';
      const close = this.#code[end - 1] !== ';' && insertions.closesAt(end) ? ';' : '';
      if (open || close) insertions.add(statement, 'ending', open, close);
    }
    const text = new MagicString(this.#code);
    insertions.applyTo(text);
    return text.append(cursorCode(module, this.#rs));
  }

  /** An expression that moves the cursor to a site, and gives the way back. */
  #enter(
    site: number,
    { body, site: outer, isInClass }: Enclosing,
    changesInPlace: boolean,
  ): string {
    const rs = this.#rs;
    const n = changesInPlace ? `${rs}change(${site})` : site;
    const isKept = outer === undefined && body.keepsVisit;
    if (isKept) body.kept++;
    // Most sites that run are these. They take half the time without a call and a branch.
    if (body.hasOneExit && !isInClass) {
      const id = `${BASE} + ${changesInPlace ? `(${this.#guarded(body, 'change', `${n}`, '0')})` : n}`;
      return isKept
        ? `${CURSOR}.site = ${VISIT}.origins.origin = ${id}, ${VISIT}`
        : `${CURSOR}.site = ${id}, ${CURSOR}.exits[${BASE} + ${outer}]`;
    }
    const canSuspend = body.isAsync || body.isGenerator;
    const call = isKept && canSuspend ? `${rs}begin(${n}, ${VISIT})` : `${rs}enter(${n})`;
    return this.#guarded(body, 'enter', isKept ? `${VISIT} = ${call}` : call);
  }

  /** Sets a call's variables. Away from its module they get a stand-in, and every id is `NaN`. */
  #findExit(): string {
    // Most of an app's functions run too seldom to be optimised, so this calls and declares none.
    return (
      `var ${VISIT}, ${CURSOR}, ${BASE}; if (typeof ${this.#rs}stay === 'function') ` +
      `${CURSOR} = __rs_cursor ?? __rs_start(), ${VISIT} = ${CURSOR}.exits[${CURSOR}.site], ${BASE} = __rs_base; ` +
      `else ${VISIT} = ${CURSOR} = { origins: {}, exits: { NaN: {} } };`
    );
  }

  #unwind(body: Body): string {
    return this.#guarded(body, 'enter', `${VISIT}?.unwind()`, 'void 0');
  }

  /** `code` uses one of our functions, which a worker that is sent the body's text does not have. */
  #guarded({ isPortable }: Pick<Body, 'isPortable'>, name: string, code: string, otherwise = '{}') {
    return isPortable ? `typeof ${this.#rs}${name} === 'function' ? ${code} : ${otherwise}` : code;
  }

  #call(body: Pick<Body, 'isPortable'>, name: string, argument: string | number, result = '') {
    const call = `${result && `${result} = `}${this.#rs}${name}(${argument})`;
    return this.#guarded(body, name, call, 'void 0');
  }

  #before(node: Node, code: string): void {
    this.#insertions.add(node, 'expression', ` (${code}, `, ')');
  }

  /** Calls one of our functions when the node has its value. */
  #after(node: Node, body: Pick<Body, 'isPortable'>, name: string, args: string | number): void {
    const rs = this.#rs;
    this.#assign(node, this.#guarded(body, 'after', `${rs}after(${rs}${name}, ${args})`));
  }

  /**
   * Runs a setter of `target` when the node has its value. Firefox quotes any value's expression in
   * messages, and looks through an assignment as it does not through a call. Of all keys, V8 leaves
   * only `prototype` out of the names that it makes up for functions in stacks.
   */
  #assign(node: Node, target: string): void {
    const [open, close] = node.type === 'SequenceExpression' ? ['(', '))'] : ['', ')'];
    this.#insertions.add(node, 'expression', ` ((${target}).prototype = ${open}`, close);
  }
}

function inside({ start, end }: BlockStatement): Range {
  return { start: start + 1, end: end - 1 };
}

export function hasSites(code: string): boolean {
  return code.includes('\nfunction __rs_start() {');
}

/** The code without the record of its source and of its sites' positions. */
export function withoutRecord(code: string): string {
  return code.replace(/^ {2}c\.modules\.push\(\[__rs_base, [^\n]*/m, '');
}
