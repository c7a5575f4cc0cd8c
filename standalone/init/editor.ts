import type { ArrayExpression, ObjectExpression, Property } from 'acorn';
import { nodesIn, type Module, type Source } from './source.ts';

/** What may follow a piece of code on its line: a comma, and comments. */
const REST_OF_LINE = /^[ \t]*(,?)(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*(?:\/\/.*)?(?=\r?\n)/;
/** Comments that work only above all code. */
const FILE_COMMENT = /^(#!|\/\/\/|\/\/\s*@ts-(no)?check|\/\*\s*eslint-disable\s)/;

/** Adds code in the style of what is there. It only inserts, so no character of a file is lost. */
export class Editor {
  readonly #source: Source;
  readonly #insertions: { at: number; text: string }[] = [];
  readonly #newline: string;
  readonly #quote: string;
  readonly #padding: string;
  readonly #semicolon: string;
  /** One level of indentation. */
  readonly indent: string;

  /** A new file has no indentation or line ends to follow, and takes those of `model`. */
  constructor(source: Source, model = source.text) {
    const { text, root } = source;
    const nodes = nodesIn(root);
    const string = nodes.find((node) => node.type === 'Literal' && typeof node.value === 'string');
    const braces = nodes
      .filter(({ type }) => type === 'ImportDeclaration' || type === 'ObjectExpression')
      .map((node) => /^[^{]*\{( ?)[^\s}]/.exec(source.textOf(node))?.[1]);
    const statement = nodes.find(({ type }) => /^(Import|Variable|ExportDefault)Decl/.test(type));
    this.#source = source;
    this.#semicolon = statement && text[statement.end - 1] === ';' ? ';' : '';
    this.#newline = model.includes('\r\n') ? '\r\n' : '\n';
    this.#quote = string ? text.charAt(string.start) : "'";
    this.#padding = braces.find((padding) => padding !== undefined) ?? ' ';
    this.indent = /^([ \t]+)[^\s*]/m.exec(model)?.[1] ?? '  ';
  }

  quoted(text: string): string {
    return `${this.#quote}${text}${this.#quote}`;
  }

  braced(code: string): string {
    return `{${this.#padding}${code}${this.#padding}}`;
  }

  /** Adds a last element or property, which may have several lines. */
  append(list: ArrayExpression | ObjectExpression, code: string): void {
    const { text } = this.#source;
    const items = list.type === 'ArrayExpression' ? list.elements : list.properties;
    const last = items.findLast((item) => item !== null);
    if (!last) return this.#fill(list, code);
    const rest = REST_OF_LINE.exec(text.slice(last.end));
    if (!rest || !text.slice(list.start, last.start).includes('\n')) {
      return this.#insert(last.end, `, ${code.replace(/\n\s*/g, ' ')}`);
    }
    const [{ length }, comma] = rest;
    if (!comma) this.#insert(last.end, ',');
    this.#insert(last.end + length, this.#newLines(code, this.#indentAt(last.start)) + comma);
  }

  /** Makes `key: value` into `key: [value, code]`. */
  wrap({ key, value, shorthand }: Property, code: string): void {
    if (shorthand) return this.#insert(value.end, `: [${this.#source.textOf(key)}, ${code}]`);
    this.#insert(value.start, '[');
    this.#insert(value.end, `, ${code}]`);
  }

  /** Adds a `/// <reference types>` line, which counts only above all code. */
  addTypes(name: string): void {
    const at = /^\uFEFF?(#!.*\r?\n)?/.exec(this.#source.text)?.[0].length ?? 0;
    this.#insert(at, `/// <reference types="${name}" />${this.#newline}`);
  }

  /** The text of a new file, in the style of this one. */
  restyled(lines: string[]): string {
    const restyle = (line: string): string =>
      line.replaceAll("'", this.#quote).replace(/;$/, this.#semicolon) + this.#newline;
    return lines.map(restyle).join('');
  }

  addImport({ root, text, comments }: Module, names: string, from: string): void {
    const firstOther = root.body.findIndex(({ type }) => type !== 'ImportDeclaration');
    const last = root.body[firstOther - 1];
    const code = `import ${this.braced(names)} from ${this.quoted(from)}${this.#semicolon}`;
    if (last) {
      const rest = REST_OF_LINE.exec(text.slice(last.end));
      const line = this.#newLines(code, this.#indentAt(last.start));
      return this.#insert(last.end + (rest?.[0].length ?? 0), line);
    }
    // A comment straight above the first statement belongs to it, and may give its type.
    let at = root.body[0]?.start ?? 0;
    for (const { start, end } of comments.toReversed()) {
      if (end > at) continue;
      if (/\n\s*\n/.test(text.slice(end, at)) || FILE_COMMENT.test(text.slice(start))) break;
      at = start;
    }
    this.#insert(at, code + this.#newline.repeat(2));
  }

  toString(): string {
    const { text } = this.#source;
    const sorted = this.#insertions.toSorted((a, b) => a.at - b.at);
    const pieces = sorted.map(({ at, text: added }, index) => {
      return text.slice(sorted[index - 1]?.at ?? 0, at) + added;
    });
    return pieces.join('') + text.slice(sorted.at(-1)?.at ?? 0);
  }

  #fill(list: ArrayExpression | ObjectExpression, code: string): void {
    const inside = this.#source.textOf(list).slice(1, -1);
    const outer = this.#indentAt(list.start);
    const lines = this.#newLines(code, outer + this.indent);
    if (inside.includes('\n')) {
      this.#insert(list.start + 1 + inside.trimEnd().length, lines);
    } else if (code.includes('\n')) {
      this.#insert(list.end - 1, lines + this.#newline + outer);
    } else {
      const padding = list.type === 'ObjectExpression' ? this.#padding : '';
      this.#insert(list.start + 1, padding + code + (inside === '' ? padding : ''));
    }
  }

  #newLines(code: string, indent: string): string {
    return `\n${code}`.replaceAll('\n', this.#newline + indent);
  }

  #indentAt(position: number): string {
    const { text } = this.#source;
    return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position) + 1))?.[0] ?? '';
  }

  #insert(at: number, text: string): void {
    this.#insertions.push({ at, text });
  }
}
