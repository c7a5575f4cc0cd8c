import type { MarkEvent } from '../../format/events.ts';
import type { Json } from '../../format/lines.ts';
import { appended, NONE } from '../../format/lists.ts';
import { CHANGE_KINDS } from '../../format/page-marks.ts';
import { isRecord, isValue } from '../../format/parse-line.ts';
import { isComposite, type Value } from '../../format/value.ts';
import { signalsBehind, triggersBehind } from '../added-deriveds.ts';
import type { PageChange, PageElement } from '../page-changes.ts';
import type { TraceData } from '../trace-data.ts';
import type { Run, TraceNode } from '../types.ts';
import { adaptChange } from './kit-names.ts';
import type { Timeline } from './timeline.ts';

const PLACINGS = new Set(['added', 'removed', 'moved']);
const LEFT_OUT: Value = { type: 'redacted', text: '' };

type Author = Pick<PageChange, 'site' | 'signals'>;

/** Adds what changed on the page. The marks of a run come after its end, when its triggers are known. */
export class PageMarks {
  readonly #trace: TraceData;
  readonly #timeline: Timeline;
  /** The rows of one run of a block share a list. */
  #last: { run: Run; signals: TraceNode[] } | undefined;

  constructor(trace: TraceData, timeline: Timeline) {
    this.#trace = trace;
    this.#timeline = timeline;
  }

  /** Returns whether the mark is one of its own. */
  add(event: MarkEvent): boolean {
    if (event.name === 'page-change') {
      if (isRecord(event.data)) this.#addChange(event, event.data);
    } else if (event.name === 'page-unchanged') {
      const run = runOf(this.#trace.nodes.get(event.id), event.data);
      if (run) this.#trace.page.unchanged.add(run);
    } else {
      return false;
    }
    return true;
  }

  #addChange({ id, site, value }: MarkEvent, data: Record<string, Json | undefined>): void {
    const { nodes, sites } = this.#trace;
    const what = CHANGE_KINDS.find((kind) => kind === data.what);
    if (!what) return;
    const node = nodes.get(id);
    const run = runOf(node, data.run);
    const [from, to] = PLACINGS.has(what) ? [] : pairOf(value, data.texts);
    const author = this.#expressionOf(data.by, run) ?? {
      site: sites.get(site),
      signals: run ? this.#signalsOf(run) : NONE,
    };
    const change: PageChange = {
      at: this.#timeline.at,
      time: this.#timeline.time,
      run,
      update: this.#timeline.current,
      node,
      what,
      element: this.#elementOf(data),
      parent: typeof data.parent === 'number' ? data.parent : undefined,
      name: typeof data.name === 'string' ? data.name : undefined,
      from,
      to,
      site: author.site,
      signals: author.signals,
    };
    if (!adaptChange(change)) return;
    this.#list(change);
    for (const key of Array.isArray(data.alike) ? data.alike : []) {
      if (typeof key === 'number') this.#list({ ...change, element: { ...change.element, key } });
    }
  }

  #list(change: PageChange): void {
    const { page } = this.#trace;
    const { run } = change;
    page.list.push(change);
    if (run) page.byRun.set(run, appended(page.byRun.get(run) ?? NONE, change));
  }

  #signalsOf(run: Run): TraceNode[] {
    if (this.#last?.run !== run) this.#last = { run, signals: signalsBehind(run.triggers) };
    return this.#last.signals;
  }

  /** Of the expressions that may have made a change, the first whose signals changed. */
  #expressionOf(by: Json | undefined, run: Run | undefined): Author | undefined {
    const candidates = (Array.isArray(by) ? by : []).filter(Array.isArray).map((row): Author => {
      const [id, within, ...rest] = row;
      const reads = new Set(rest);
      let triggers = run?.triggers ?? [];
      if (within)
        triggers = triggers.filter(({ node }) => node.id === within).flatMap(triggersBehind);
      const site = this.#trace.sites.get(Number(id));
      const signals = signalsBehind(triggers.filter(({ node }) => reads.has(node.id)));
      return { site: site?.name ? site : undefined, signals };
    });
    if (candidates.length < 2) return candidates[0];
    const authors = candidates.filter(({ signals }) => signals.length > 0);
    const { site } = authors[0] ?? candidates[0] ?? {};
    return { site, signals: [...new Set(authors.flatMap(({ signals }) => signals))] };
  }

  #elementOf(data: Record<string, Json | undefined>): PageElement {
    const { key, tag, id, classes, label, role, within } = data;
    const hasValues = !this.#trace.header.redacted?.includes('values');
    const text = (field: Json | undefined): string =>
      hasValues && typeof field === 'string' ? field : '';
    return {
      key: typeof key === 'number' ? key : 0,
      tag: typeof tag === 'string' && !tag.startsWith('<#') ? tag.slice(1, -1) : '',
      id: text(id),
      classes: text(classes),
      label: text(label),
      role: text(role),
      within: text(within),
    };
  }
}

function pairOf(value: Value | undefined, texts: Json | undefined): Value[] {
  const found: unknown = isComposite(value) ? value.items : texts;
  const [from, to]: unknown[] = Array.isArray(found) ? found : [];
  return isValue(from) && isValue(to) ? [from, to] : [LEFT_OUT, LEFT_OUT];
}

function runOf(node: TraceNode | undefined, ordinal: Json | undefined): Run | undefined {
  if (typeof ordinal !== 'number' || ordinal < 1) return undefined;
  const run = node?.runs.findLast((one) => one.ordinal <= ordinal);
  return run?.ordinal === ordinal ? run : undefined;
}
