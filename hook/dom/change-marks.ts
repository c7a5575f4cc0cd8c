import type { Detail } from '../../shared/format/marks.ts';
import type { Value } from '../../shared/format/value.ts';
import { markFormField } from './form-fields.ts';
import { TaskBudget } from '../async/task-budget.ts';
import type { Recorder } from '../recording/recorder.ts';
import { clip } from '../values/strings.ts';
import { labelsOf } from './element-labels.ts';
import type { Elements } from './elements.ts';
import { writtenParts, type WrittenPart } from './expressions.ts';
import type { Change } from './net-changes.ts';
import { attributeOf, tagName } from './properties.ts';

const MAX_NAME = 200;
/** Like `{total}` or `title={user.name}`. */
const BARE_VARIABLE = /^([\w-]+=)?\{[\w$.?]+\}$/;

/** How many changes of one task get labels. Nobody reads those of the ten thousandth row. */
const LABELS_OF_A_SITE = 100;
const LABELS_OF_A_TASK = 1000;
const MAX_ALIKE = 1000;
const FIELDS = /^(input|select|textarea)$/;

/** An element that came, went or moved, and the keys of the next ones that differ in nothing else. */
interface Placed extends Pick<Change, 'what' | 'parent'> {
  tag: string;
  classes: string | null;
  detail: Detail<'page-change'>;
  author: Author;
  alike: number[];
}

export interface Author {
  /** The id of the reaction, and which of its runs. */
  id: number;
  run: number;
  site: number;
  /** The reaction's own site, which all its instances share. */
  declaredAt: number;
}

/** Puts changes of the page in the trace. A mark tells all about its element, as older ones get dropped. */
export class ChangeMarks {
  readonly #recorder: Recorder;
  readonly #elements: Elements;
  readonly #preview: (value: unknown) => Value;
  readonly #labels = new TaskBudget(LABELS_OF_A_TASK);
  readonly #labelsBySite = new Map<number, TaskBudget>();
  #last: Placed | undefined;

  constructor(recorder: Recorder, elements: Elements, preview: (value: unknown) => Value) {
    this.#recorder = recorder;
    this.#elements = elements;
    this.#preview = preview;
  }

  /** Call `end` after the last change of an author. */
  add(change: Change, author: Author): void {
    const { what, element, parent, name } = change;
    const tag = tagName(element);
    const ownId = attributeOf(element, 'id');
    const classes = attributeOf(element, 'class');
    const key = this.#elements.key(element);
    const hasLabel = this.#mayLabel(author.declaredAt);
    const isPlain = parent !== undefined && !ownId && !hasLabel && !FIELDS.test(tag);
    const last = this.#last;
    if (isPlain && last?.what === what && last.parent === parent && last.tag === tag) {
      const isAlike = last.classes === classes && last.alike.length < MAX_ALIKE;
      if (isAlike) return void last.alike.push(key);
    }
    this.end();
    const detail: Detail<'page-change'> = {
      what,
      run: author.run,
      key,
      tag: `<${clip(tag, MAX_NAME)}>`,
    };
    if (ownId) detail.id = clip(ownId, MAX_NAME);
    if (classes) detail.classes = wholeNames(classes);
    if (hasLabel) Object.assign(detail, labelsOf(element, change));
    if (parent) detail.parent = this.#elements.key(parent);
    if (isPlain) {
      this.#last = { what, parent, tag, classes, detail, author, alike: [] };
      return;
    }
    if (name !== undefined) detail.name = clip(name, MAX_NAME);
    const by = this.#expressionsOf(change);
    if (by.length > 0) detail.by = by;
    let value: Value | undefined;
    if (!parent) {
      const items = [this.#preview(change.from), this.#preview(change.to)];
      if (this.#isOnlyData(change)) value = { type: 'array', size: 2, items };
      else detail.texts = items;
    }
    this.#recorder.mark('page-change', author.id, author.site, detail, value);
    if (FIELDS.test(tag)) markFormField(this.#recorder, author.id, element, name);
    this.#recorder.flushIfFull();
  }

  end(): void {
    if (!this.#last) return;
    const { detail, author, alike } = this.#last;
    this.#last = undefined;
    if (alike.length > 0) detail.alike = alike;
    this.#recorder.mark('page-change', author.id, author.site, detail);
    this.#recorder.flushIfFull();
  }

  #mayLabel(site: number): boolean {
    let budget = this.#labelsBySite.get(site);
    if (!budget) this.#labelsBySite.set(site, (budget = new TaskBudget(LABELS_OF_A_SITE)));
    return budget.take(1) && this.#labels.take(1);
  }

  /** Whether it is known to have nothing of the source in it, so that an export without that keeps it. */
  #isOnlyData({ what, from, to, statements: [statement, other] }: Change): boolean {
    if (typeof from !== 'string' && typeof to !== 'string') return true;
    if (!statement || other) return false;
    // A binding has no expression.
    if (statement.isEmpty) return what === 'property';
    const site = statement.siteThatGave(from, to);
    return site !== undefined && BARE_VARIABLE.test(this.#recorder.sites.name(site));
  }

  #expressionsOf({ statements, name = '' }: Change): number[][] {
    const all: WrittenPart[] = [];
    for (const statement of statements) {
      for (const shown of statement.expressionsFor(name)) all.push(...writtenParts(shown));
    }
    // If none gave a new result, other code had changed the page, and they put it back.
    const changed = all.length > 1 ? all.filter(({ shown }) => shown.mayDiffer) : all;
    return (changed.length > 0 ? changed : all).map(({ shown: { site, reads = [] }, within }) => [
      this.#recorder.sites.use(site),
      within?.id ?? 0,
      ...(reads.length > 1 ? new Set(reads) : reads),
    ]);
  }
}

function wholeNames(classes: string): string {
  const end = classes.length > MAX_NAME ? classes.lastIndexOf(' ', MAX_NAME) : MAX_NAME;
  return clip(classes, Math.max(0, end));
}
