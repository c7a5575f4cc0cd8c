import type { SiteRecord, SourceModule } from '../../shared/format/lines.ts';
import { removeMachinePaths } from '../../shared/format/machine-paths.ts';
import type { Cursor } from '../../shared/protocol/instrumentation.ts';

interface Site {
  record: SiteRecord;
  module: SourceModule;
}

/** The page's site tables. A module enters the trace when an event first uses one of its sites. */
export class Sites {
  /** The files of the modules that have loaded. */
  readonly files = new Set<string>();
  /** Told of each module before any of its sites is used. */
  onLoad: ((module: SourceModule) => void) | undefined;
  readonly #cursor: Cursor;
  readonly #sites: (Site | undefined)[] = [undefined];
  /** Apart from the rest, as the making of each node asks for one. */
  readonly #roles: string[] = [''];
  readonly #used: boolean[] = [true];
  readonly #defined = new Map<string, number>();
  #unsent: SourceModule[] = [];

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  role(id: number): string {
    if (id >= this.#roles.length) this.readNewModules();
    return this.#roles[id] ?? '';
  }

  name(id: number): string {
    return this.#find(id)?.record[3] ?? '';
  }

  module(id: number): SourceModule | undefined {
    return this.#find(id)?.module;
  }

  /**
   * The site of a part of a block's head, such as the `item` of `{#each}`. The plugin lists a
   * block's parts after it, so this is the next site that has the role. 0 if there is none.
   */
  partOf(block: number, role: 'item' | 'index' | 'expression' | 'awaited'): number {
    return Math.max(0, this.#roles.indexOf(role, block + 1));
  }

  /** Returns `id`, having made sure that the trace will know it. */
  use(id: number): number {
    if (this.#used[id]) return id;
    const module = this.module(id);
    if (!module) return 0;
    this.#used.fill(true, module.base, module.base + module.sites.length);
    this.#unsent.push(module);
    return id;
  }

  /** The site with one of these roles at a position, in the newest module of its file. 0 if there is none. */
  at(
    { file, line, column }: { file: string; line: number; column: number },
    roles: string[],
  ): number {
    this.readNewModules();
    const index = this.#sites.findLastIndex((site) => {
      if (site?.record[0] !== line || site.record[1] !== column || !roles.includes(site.record[2]))
        return false;
      // Svelte's paths start at the folder where Vite was run.
      return file.endsWith(site.module.file) || site.module.file.endsWith(file);
    });
    return Math.max(0, index);
  }

  /** A site for a place that no module of the page has, such as a line of the server's code. */
  define(file: string, record: SiteRecord): number {
    const key = JSON.stringify([file, record]);
    let id = this.#defined.get(key);
    if (id !== undefined) return id;
    this.readNewModules();
    this.#defined.set(key, (id = this.#cursor.next++));
    this.#add({ base: id, file, library: false, sites: [record] });
    return id;
  }

  takeUnsent(): SourceModule[] | undefined {
    return this.#unsent.length > 0 ? this.#unsent.splice(0) : undefined;
  }

  #find(id: number): Site | undefined {
    if (id >= this.#sites.length) this.readNewModules();
    return this.#sites[id];
  }

  readNewModules(): void {
    for (const [base, json] of this.#cursor.modules.splice(0)) {
      const module: SourceModule = { base, ...JSON.parse(json) };
      this.files.add(module.file);
      removeMachinePaths(module, this.files);
      this.#add(module);
      this.onLoad?.(module);
    }
  }

  #add(module: SourceModule): void {
    const { base } = module;
    module.sites.forEach((record, i) => {
      this.#sites[base + i] = { record, module };
      this.#roles[base + i] = record[2];
      this.#used[base + i] = false;
    });
  }

  /** Gives a module's sites a new text. Returns whether the trace has them, and so gets it. */
  revise(module: SourceModule): boolean {
    module.sites.forEach((record, i) => (this.#sites[module.base + i] = { record, module }));
    if (this.#used[module.base]) this.#unsent.push(module);
    return this.#used[module.base] === true;
  }

  /** Lets go of an old version's text. If the trace has it, it gets the new one and this is true. */
  replace({ base, file, library, marked, sites }: SourceModule, next: SourceModule): boolean {
    const module = { base, file, library, marked, sites, replacedAt: next.saved?.at };
    sites.forEach((record, i) => (this.#sites[base + i] = { record, module }));
    return this.#used[base] === true && this.use(next.base) !== 0;
  }
}
