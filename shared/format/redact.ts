import { visitEvents } from './events.ts';
import type { Checkpoint, Chunk, Json, Line, NodeRecord, SourceModule } from './lines.ts';
import { isComposite, isUnset, type Value } from './value.ts';

/** What an export keeps. By default, all. */
export interface ExportOptions {
  /** The app's values, and the keys and labels that it made of them. */
  values?: boolean;
  /** The text of source files. Names and positions stay. */
  source?: boolean;
}

/** The lines of a sound trace, without what the options leave out. */
export function redact(lines: string[], options: ExportOptions = {}): string[] {
  const { values = true, source = true } = options;
  if (values && source) return lines;
  const redactor = values ? undefined : new ValueRedactor(lines);
  return lines.map((text) => {
    const line: Line = JSON.parse(text);
    if (line.type === 'runetrace') {
      const isLeftOut = (part: 'values' | 'source'): boolean =>
        options[part] === false || (line.redacted?.includes(part) ?? false);
      line.redacted = (['values', 'source'] as const).filter(isLeftOut);
      if (!values) line.url = /^\w+:\/\/[^/]*/.exec(line.url)?.[0] ?? '';
    } else {
      redactor?.redact(line);
      if (!source) for (const module of line.modules ?? []) delete module.source;
    }
    return JSON.stringify(line);
  });
}

const WORD = /[\p{L}\p{N}_$-]+/gu;
/** A key that says where, and not what. */
const NEUTRAL_KEY = /^(\d{1,5}|length|#\d+)$/;

/** Gives equal values equal numbers. Causes are worked out from that, and so stay the same. */
class ValueRedactor {
  readonly #numbers = new Map<string, string>();
  /** A key that the code spells out is a name. Any other came from data. */
  readonly #words = new Set<string>();
  readonly #labels = new Map<number, string>();

  constructor(lines: string[]) {
    for (const text of lines) {
      if (!text.includes('"modules":')) continue;
      const { modules = [] }: { modules?: SourceModule[] } = JSON.parse(text);
      for (const { base, source = '', sites } of modules) {
        const code = [source, ...sites.map(([, , , name]) => name)].join(' ');
        for (const [word] of code.matchAll(WORD)) this.#words.add(word);
        sites.forEach(
          ([, , role, name], i) => role === 'trace' && this.#labels.set(base + i, name),
        );
      }
    }
  }

  redact(line: Chunk | Checkpoint): void {
    if (line.type === 'chunk') {
      line.data = this.#data(line);
      line.values = line.values.map((value) => this.#value(value));
      return;
    }
    for (const node of line.nodes) {
      node.name = this.#name(node);
      if (node.value !== undefined) node.value = this.#value(node.value);
    }
  }

  #value(value: Value): Value {
    if (isUnset(value)) return value;
    // Properties are named by following these links.
    if (isComposite(value) && value.ref) {
      return { type: value.type, size: value.size, items: [], ref: value.ref };
    }
    return { type: 'redacted', text: this.#number(JSON.stringify(value)) };
  }

  #data(chunk: Chunk): Json[] {
    const replaced = new Map<Json, Json>();
    // A chunk has each text once, and a key may happen to be a role or a name too.
    const kept = new Set<Json>();
    const take = (old: Json, fresh: Json): void =>
      void (old === fresh ? kept.add(old) : replaced.set(old, fresh));
    const ignore = (): void => {};
    visitEvents(chunk, {
      write: ignore,
      deps: ignore,
      runStart: ignore,
      runEnd: ignore,
      destroy: ignore,
      collect: ignore,
      value: ignore,
      create: (node) => {
        kept.add(node.role);
        take(node.name, this.#name(node));
      },
      domEvent: (type, target) => {
        kept.add(type);
        const ifInCode = (part: string): string => (this.#words.has(part.slice(1)) ? part : '');
        take(target, target.replace(/[#.][^#.]*?(?=[#.]|>?$)/g, ifInCode));
      },
      mark: ({ name, site, data }) => {
        kept.add(name);
        if (name !== 'trace' || typeof data !== 'object' || Array.isArray(data)) return;
        take(data, { ...data, label: this.#labels.get(site) ?? '$inspect.trace' });
      },
    });
    return chunk.data.map((item) => (kept.has(item) ? item : (replaced.get(item) ?? item)));
  }

  #name({ role, name }: NodeRecord): string {
    if (role === 'property') return this.#key(name);
    if (role !== 'counter' && role !== 'collection' && role !== 'internal') return name;
    // Like `ages.get(ann)`. Svelte's own labels for the parts of a proxy are like `users.ann`.
    const entry = /^(.*?\b(?:get|has)\()(.*?)\)?$/s.exec(name);
    if (entry) return `${entry[1]}${this.#number(JSON.stringify(entry[2]))})`;
    if (role !== 'internal' || /^(state|derived|effect)$/.test(name)) return name;
    return name.replace(WORD, (word) => this.#key(word));
  }

  #key(key: string): string {
    return NEUTRAL_KEY.test(key) || this.#words.has(key) ? key : this.#number(JSON.stringify(key));
  }

  #number(json: string): string {
    const number = this.#numbers.get(json) ?? `#${this.#numbers.size + 1}`;
    this.#numbers.set(json, number);
    return number;
  }
}
