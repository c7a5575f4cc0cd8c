import type { SourceMapInput } from '@jridgewell/trace-mapping';
import type { Program } from 'estree';
import type MagicString from 'magic-string';
import type { SiteFact } from '../../shared/format/facts.ts';
import { Code, findFacts } from '../facts/index.ts';
import { children, isFunction, parse, type Node } from '../syntax.ts';
import {
  isForwardingAccessor,
  isInert,
  isRuntimeMember,
  runtimeName,
  withoutAddedReads,
} from './compiled.ts';
import { constantState } from './declarations.ts';
import { Editor, NO_SITE, suspends } from './editor.ts';
import { addedRead, isAddedRead, pastHead } from './legacy-markup.ts';
import { Locator } from './locator.ts';
import { bareTag } from './markup-effects.ts';
import { Markup, type ParseSvelte } from './markup.ts';
import { textOf, type Found, type Place } from './place.ts';
import { Positions } from './positions.ts';
import { runtimeSite } from './runtime-calls.ts';
import type { Scope } from './scope.ts';
import { SiteTable } from './site-table.ts';
import { changesInPlace, expressionSite, implicitRead } from './user-code.ts';

export interface Module {
  /** Relative to the project root. */
  file: string;
  library: boolean;
  /** JavaScript, as the Svelte and TypeScript compilers have left it. */
  code: string;
  map: SourceMapInput;
  source: string;
  parseSvelte: ParseSvelte;
}

/** Gives a module its sites. Returns undefined if it has none. */
export function instrumentModule(module: Module): MagicString | undefined {
  return new Instrumenter(module).run();
}

const SVELTE_IMPORT = /(^|\/)svelte([/_][\w/-]*)?(\.js)?(\?|$)|\/svelte\/src\//;

class Instrumenter {
  readonly #module: Module;
  readonly #program: Program;
  readonly #locator: Locator;
  readonly #table: SiteTable;
  readonly #editor: Editor;
  /** True unless Svelte has compiled the module. */
  readonly #isPlain: boolean;
  /** The local and exported names of what is imported from Svelte. */
  readonly #fromSvelte = new Map<string, string>();
  readonly #path: Node[] = [];
  readonly #sites = new Map<Node, number>();

  constructor(module: Module) {
    const { code, map, source, parseSvelte } = module;
    this.#module = module;
    this.#program = parse(code);
    let isCompiled = false;
    for (const node of this.#program.body) {
      if (node.type !== 'ImportDeclaration') continue;
      if (!SVELTE_IMPORT.test(String(node.source.value))) continue;
      for (const specifier of node.specifiers) {
        if (specifier.type === 'ImportNamespaceSpecifier') {
          isCompiled ||= specifier.local.name === '$';
        } else if (specifier.type === 'ImportSpecifier' && 'name' in specifier.imported) {
          this.#fromSvelte.set(specifier.local.name, specifier.imported.name);
        }
      }
    }
    this.#isPlain = !isCompiled;
    const isComponent = isCompiled && !/\.[cm]?[jt]s$/.test(module.file);
    const positions = new Positions(code, map, source);
    this.#locator = new Locator(
      code,
      this.#program,
      positions,
      isComponent ? new Markup(source, parseSvelte) : undefined,
    );
    this.#table = new SiteTable(positions.lines);
    this.#editor = new Editor(code, this.#isPlain);
  }

  run(): MagicString | undefined {
    const { file, library, source, code } = this.#module;
    this.#visit(this.#program, {}, NO_SITE);
    const sites = this.#table.records;
    if (sites.length === 0 && !code.includes('new Proxy')) return undefined;
    const facts = library || this.#isPlain ? undefined : this.#facts();
    this.#editor.finish({ file, library, source: library ? undefined : source, sites, facts });
    const { text } = this.#editor;
    // Our map is chained to the one that came with the code, so it needs only the same places.
    for (const offset of this.#locator.positions.mapped) text.addSourcemapLocation(offset);
    return text;
  }

  #facts(): SiteFact[] {
    const code = new Code(this.#module.code, this.#program, this.#sites, this.#table);
    return findFacts(code, this.#editor, this.#locator);
  }

  /** `outer` is the innermost site round the node, in its own function. */
  #visit(node: Node, scope: Scope, outer: number): void {
    const editor = this.#editor;
    const { type } = node;
    // Half of all nodes. One has a site only as the whole value of a `$state`.
    const isLeaf = type === 'Identifier' || type === 'Literal';
    if (isLeaf && this.#path.at(-1)?.type !== 'VariableDeclarator') return;
    // Like `$.get`: the call round it is what counts.
    if (type === 'MemberExpression' && !this.#isPlain && isRuntimeMember(node)) return;
    if (!this.#isPlain && (isInert(node) || isForwardingAccessor(node, this.#hasOrigin))) return;
    const { code, file } = this.#module;
    const place: Place = { code, file, locator: this.#locator, scope, path: this.#path };
    if (isAddedRead(node, place)) {
      const read = addedRead(node, place);
      return read && this.#edit(node, read, this.#table.add(read.site), outer);
    }
    const found = this.#find(node, place);
    const site = found ? this.#table.add(found.site) : outer;
    if (found) this.#sites.set(node, site);
    for (const following of found?.following ?? []) this.#table.add(following);

    const innerScope = this.#locator.scopes.inside(node, scope, this.#path);
    const innerSite = isFunction(node) ? NO_SITE : found?.edit === 'argument' ? outer : site;
    this.#path.push(node);
    for (const child of children(node)) this.#visit(child, innerScope, innerSite);
    this.#path.pop();

    if (found) this.#edit(node, found, site, outer);
    const constant = this.#isPlain ? undefined : constantState(node, place);
    if (constant) editor.declare(node, this.#table.add(constant), false);
    if (node.type === 'AwaitExpression' || node.type === 'YieldExpression') {
      if (outer !== NO_SITE) editor.resume(node, outer);
    } else if (node.type === 'NewExpression' && 'name' in node.callee) {
      if (node.callee.name === 'Proxy') editor.markProxy(node);
    } else if (node.type === 'ExpressionStatement' || this.#isDeclarationStatement(node)) {
      editor.separate(node);
    }
  }

  readonly #hasOrigin = (node: Node): boolean =>
    this.#locator.positions.at(node.start) !== undefined;

  #find(node: Node, place: Place): Found | undefined {
    const name = this.#isPlain ? undefined : runtimeName(node);
    const found = name && node.type === 'CallExpression' && runtimeSite(node, name, place);
    if (found) return found;
    // The call that a tag or `{@render}` compiles to.
    if (isFunction(this.#path.at(-1)) && runtimeName(this.#path.at(-2)) === 'add_svelte_meta') {
      return undefined;
    }
    const tag = node.type === 'CallExpression' && bareTag(node, place);
    if (tag) return tag;
    const site = expressionSite(node, place, this.#fromSvelte, this.#isPlain);
    // In legacy code, the compiler adds reads that it maps to the variable's declaration.
    if (site)
      return site.role === 'read' && this.#table.declares(site.start) ? undefined : { site };

    const read = this.#isPlain ? undefined : implicitRead(node);
    if (!read || (!node.type.endsWith('Expression') && !this.#canSurround(node))) return undefined;
    const written = withoutAddedReads(read);
    const start = pastHead(this.#locator.start(written), written, place);
    if (start === undefined) return undefined;
    return { site: { start, role: 'read', name: textOf(written, place) } };
  }

  #edit(node: Node, { edit, thunks = [] }: Found, site: number, outer: number): void {
    const editor = this.#editor;
    for (const thunk of thunks) editor.tagFunction(thunk.node, this.#table.add(thunk.site));
    if (edit === 'argument' && node.type === 'CallExpression') editor.passSite(node, site);
    else if (node.type.endsWith('Expression'))
      editor.within(node, site, outer, changesInPlace(node));
    else editor.around(node, site);
    if (edit?.startsWith('declare')) editor.declare(node, site, edit === 'declare-field');
  }

  #isInStatementList(): boolean {
    const type = this.#path.at(-1)?.type;
    return type === 'BlockStatement' || type === 'Program';
  }

  #isDeclarationStatement(node: Node): boolean {
    return node.type === 'VariableDeclaration' && this.#isInStatementList();
  }

  #canSurround(statement: Node): boolean {
    return this.#isInStatementList() && !suspends(statement);
  }
}
