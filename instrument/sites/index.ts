import type { SourceMapInput } from '@jridgewell/trace-mapping';
import type { SourceModule } from '../../shared/format/lines.ts';
import { UNSITED } from '../seams/kit.ts';
import {
  isForwardingAccessor,
  isInert,
  isRuntimeCall,
  isRuntimeMember,
  runtimeName,
  withoutAddedReads,
} from '../syntax/compiled-svelte.ts';
import { Markup, type ParseSvelte } from '../syntax/markup.ts';
import { children, isFunction, type Node } from '../syntax/nodes.ts';
import { ParsedModule } from '../syntax/parsed-module.ts';
import { AddedCode } from './added-code.ts';
import { constantState } from './declarations.ts';
import {
  delegates,
  moduleBody,
  PARAMETERS,
  enclosingOf,
  suspends,
  type Enclosing,
} from './function-bodies.ts';
import { addedRead, isAddedRead, pastHead } from './legacy-markup.ts';
import { Locator } from './locator.ts';
import { bareTag } from './markup-effects.ts';
import type { Nesting } from './markup-parts.ts';
import { textOf, type FoundSite, type NodeContext } from './node-context.ts';
import { Positions } from './positions.ts';
import { isQuoted } from './quoted-in-errors.ts';
import { runtimeSite } from './runtime-calls.ts';
import { SiteTable } from './site-table.ts';
import {
  canWrite,
  changesInPlace,
  expressionSite,
  implicitRead,
  isPartOfOptionalChain,
  quotedPart,
} from './user-code.ts';

export interface Module extends Pick<SourceModule, 'kit' | 'route'> {
  /** Relative to the project root. */
  file: string;
  library: boolean;
  /** JavaScript, as the Svelte and TypeScript compilers have left it. */
  code: string;
  map: SourceMapInput;
  source: string;
  parseSvelte: ParseSvelte;
}

/** A module's sites, and the code that is to be added for them. */
export interface ModuleSites {
  parsed: ParsedModule;
  /** False for a plain module, which Svelte has not compiled. */
  isCompiled: boolean;
  table: SiteTable;
  /** The nodes that have a site, and its index in the table. */
  sites: ReadonlyMap<Node, number>;
  /** The expressions of the markup and of tags' attributes, and their sites. */
  expressions: Map<Node, number>;
  added: AddedCode;
  locator: Locator;
  parseSvelte: ParseSvelte;
}

export function findSites(module: Module): ModuleSites {
  return new SiteFinder(module).run();
}

const SVELTE_IMPORT = /(^|\/)svelte([/_][\w/-]*)?(\.js)?(\?|$)|\/svelte\/src\/|^\$app\//;

class SiteFinder {
  readonly #module: Module;
  readonly #parsed: ParsedModule;
  readonly #locator: Locator;
  readonly #table: SiteTable;
  readonly #added: AddedCode;
  /** True unless Svelte has compiled the module. */
  readonly #isPlain: boolean;
  /** The local and exported names of what is imported from Svelte. */
  readonly #fromSvelte = new Map<string, string>();
  readonly #path: Node[] = [];
  readonly #sites = new Map<Node, number>();

  constructor(module: Module) {
    const { code, map, source, parseSvelte } = module;
    this.#module = module;
    this.#parsed = new ParsedModule(code);
    const { program } = this.#parsed;
    let isCompiled = false;
    for (const node of program.body) {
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
      program,
      positions,
      isComponent ? new Markup(source, parseSvelte) : undefined,
    );
    this.#table = new SiteTable(positions.lines);
    this.#added = new AddedCode(code, module.file);
  }

  run(): ModuleSites {
    this.#visit(this.#parsed.program, {}, { body: moduleBody() }, false);
    return {
      parsed: this.#parsed,
      isCompiled: !this.#isPlain,
      table: this.#table,
      sites: this.#sites,
      expressions: new Map(),
      added: this.#added,
      locator: this.#locator,
      parseSvelte: this.#module.parseSvelte,
    };
  }

  /** Returns whether the node has paused the site round it, and had no place to resume it. */
  #visit(node: Node, nesting: Nesting, enclosing: Enclosing, quoted: boolean): boolean {
    const path = this.#path;
    const { type } = node;
    // Half of all nodes. One has a site only as the whole value of a `$state`.
    const isLeaf = type === 'Identifier' || type === 'Literal';
    if (isLeaf && path.at(-1)?.type !== 'VariableDeclarator') return false;
    if (!this.#isPlain && this.#isSveltes(node)) return false;
    if (this.#module.kit && type === 'FunctionDeclaration' && UNSITED.has(node.id?.name ?? ''))
      return false;
    // What a getter of SvelteKit's reads, as `page.url` does, is then placed at the user's own line.
    if (this.#module.kit && 'kind' in node && node.kind === 'get') return false;
    const { code, file, library } = this.#module;
    const context: NodeContext = { code, file, library, locator: this.#locator, nesting, path };
    if (isAddedRead(node, context)) {
      const read = quoted ? undefined : addedRead(node, context);
      if (read) this.#edit(node, read, this.#table.add(read.site), enclosing);
      return false;
    }
    const found = this.#findUsable(node, context, enclosing, quoted);
    const site = found && this.#table.add(found.site);
    if (site !== undefined) this.#sites.set(node, site);
    for (const following of found?.following ?? []) this.#table.add(following);

    const innerNesting = this.#locator.parts.inside(node, nesting, path);
    const own = found && found.edit !== 'argument' ? { ...enclosing, site } : enclosing;
    const { kept } = enclosing.body;
    let isPaused = false;
    path.push(node);
    for (const child of children(node)) {
      const isPastHead = found?.edit === 'head' && 'body' in node && child === node.body;
      const inner = enclosingOf(child, node, isPastHead ? enclosing : own, this.#parsed);
      if (this.#visit(child, innerNesting, inner, isQuoted(child, node, quoted))) isPaused = true;
      if (inner.body.kept > 0 && isFunction(node)) {
        this.#added.guardFunction(node, inner.body, quoted);
      }
    }
    path.pop();

    if (
      (type === 'AwaitExpression' || type === 'YieldExpression') &&
      enclosing.site !== undefined
    ) {
      this.#added.pause(node, enclosing.body);
      isPaused = true;
    }
    if (isPaused) isPaused = !this.#resume(node, enclosing, quoted);
    if (found && site !== undefined) this.#edit(node, found, site, enclosing);
    const constant = this.#isPlain ? undefined : constantState(node, context);
    if (constant) this.#added.declare(node, this.#table.add(constant), enclosing.body, false);
    this.#guard(node, enclosing, (!found || found.edit === 'head') && enclosing.body.kept > kept);
    if (endsInExpression(node, path.at(-1))) this.#added.separate(node);
    return isPaused;
  }

  /** Code of the compiler's with nothing in it to place. Of `$.get`, the call is what counts. */
  #isSveltes(node: Node): boolean {
    if (node.type === 'MemberExpression') return isRuntimeMember(node);
    return isInert(node) || isForwardingAccessor(node, this.#hasOrigin);
  }

  readonly #hasOrigin = (node: Node): boolean =>
    this.#locator.positions.at(node.start) !== undefined;

  /** The node's site, if the code for it can be added here. */
  #findUsable(
    node: Node,
    context: NodeContext,
    { body }: Enclosing,
    quoted: boolean,
  ): FoundSite | undefined {
    if (body === PARAMETERS || (quoted && !isRuntimeCall(node, 'store_get'))) return undefined;
    if (node.type.endsWith('Expression')) {
      const found = this.#find(node, context) ?? this.#findQuotedWrite(node, context);
      return found && !delegates(node, body) ? found : undefined;
    }
    const fits = (): boolean => this.#isInStatementList() && !suspends(node, body);
    const read = this.#find(node, context);
    if (read && fits()) return read;
    const write = this.#findQuotedWrite(node, context);
    if (node.type !== 'ForOfStatement') return write && fits() ? write : undefined;
    if (!write || node.await || suspends(node.left, body) || suspends(node.right, body)) return;
    return { ...write, edit: 'head' };
  }

  /** In `list.sort().map(…)`, the whole takes the site that the part cannot have. */
  #findQuotedWrite(node: Node, context: NodeContext): FoundSite | undefined {
    const write = quotedPart(node, canWrite);
    if (!write || isPartOfOptionalChain(node, context.path)) return undefined;
    return this.#find(write, { ...context, path: [] });
  }

  #find(node: Node, context: NodeContext): FoundSite | undefined {
    const name = this.#isPlain ? undefined : runtimeName(node);
    const found = name && node.type === 'CallExpression' && runtimeSite(node, name, context);
    if (found) return found;
    // The call that a tag or `{@render}` compiles to.
    if (isFunction(this.#path.at(-1)) && runtimeName(this.#path.at(-2)) === 'add_svelte_meta') {
      return undefined;
    }
    const tag = node.type === 'CallExpression' && bareTag(node, context);
    if (tag) return tag;
    // What a load reads becomes its dependencies, so each read of its file gets a site.
    const isSparse = this.#isPlain && this.#module.route === undefined;
    const site = expressionSite(node, context, this.#fromSvelte, isSparse);
    // In legacy code, the compiler adds reads that it maps to the variable's declaration.
    if (site)
      return site.role === 'read' && this.#table.declares(site.start) ? undefined : { site };

    const read = isSparse ? undefined : implicitRead(node);
    if (!read) return undefined;
    const written = withoutAddedReads(read);
    const start = pastHead(this.#locator.start(written), written, context);
    if (start === undefined) return undefined;
    return { site: { start, role: 'read', name: textOf(written, context) } };
  }

  #edit(node: Node, { edit, thunks = [] }: FoundSite, site: number, enclosing: Enclosing): void {
    const added = this.#added;
    const { body } = enclosing;
    for (const thunk of thunks) added.tagFunction(thunk.node, this.#table.add(thunk.site), body);
    const changes = changesInPlace(node) || quotedPart(node, changesInPlace) !== undefined;
    if (edit === 'argument' && node.type === 'CallExpression') added.passSite(node, site, body);
    else if (node.type.endsWith('Expression')) added.within(node, site, enclosing, changes);
    else if (edit === 'head' && node.type === 'ForOfStatement') {
      const labelled =
        this.#path[this.#path.findLastIndex(({ type }) => type !== 'LabeledStatement') + 1];
      added.aroundHead(node, labelled ?? node, site, enclosing, changes);
    } else added.around(node, site, enclosing, changes);
    if (edit?.startsWith('declare')) added.declare(node, site, body, edit === 'declare-field');
  }

  /** Resumes a site as soon after the pause as code can be added. Returns whether that is done. */
  #resume(node: Node, { body }: Enclosing, quoted: boolean): boolean {
    const [first] = 'arguments' in node ? node.arguments : [];
    if (first && first.type !== 'SpreadElement') this.#added.resume(first, body, 'before');
    if (quoted || !node.type.endsWith('Expression')) return false;
    if (isPartOfOptionalChain(node, this.#path)) return false;
    this.#added.resume(node, body, 'after');
    return true;
  }

  /** Sees to the statements that run other code after a throw, before their function ends. */
  #guard(node: Node, enclosing: Enclosing, keepsInside: boolean): void {
    if (node.type === 'TryStatement') {
      this.#added.guardTry(node, enclosing);
    } else if (node.type === 'ForOfStatement' && keepsInside) {
      this.#added.guardLoop(node.body, enclosing.body);
    } else if (node.type === 'VariableDeclaration' && node.kind.endsWith('using')) {
      if (enclosing.body.keepsVisit && enclosing.site === undefined && this.#isInStatementList()) {
        this.#added.guardUsing(node, enclosing.body);
      }
    }
  }

  #isInStatementList(): boolean {
    const type = this.#path.at(-1)?.type;
    return /^(BlockStatement|Program|SwitchCase|StaticBlock)$/.test(type ?? '');
  }
}

/** Whether a semicolon can follow a node's last expression. */
function endsInExpression(node: Node, parent: Node | undefined): boolean {
  switch (node.type) {
    case 'VariableDeclaration':
      return !parent?.type.startsWith('For') || ('body' in parent && parent.body === node);
    case 'ExpressionStatement':
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'ExportDefaultDeclaration':
    case 'PropertyDefinition':
      return true;
    default:
      return false;
  }
}
