import { causesOfRebuild } from '../../shared/analysis/causes.ts';
import { hasFact } from '../../shared/analysis/facts.ts';
import { recreationOf, type Rebuild } from '../../shared/analysis/rebuilds.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { loadReasonText, rebuildText, startText } from '../../shared/analysis/wording.ts';
import { isRecord } from '../../shared/format/parse-line.ts';
import { isComposite } from '../../shared/format/value.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { siteOf } from '../../shared/model/names.ts';
import type {
  Entry,
  Mark,
  Moment,
  Run,
  Site,
  TraceNode,
  Update,
} from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';

/** Where an entry happened: the write or read itself, or else the node's declaration. */
export function siteOfEntry(entry: Entry): Site | undefined {
  if ('site' in entry && (entry.site || entry.type === 'write')) return entry.site;
  return entry.node && siteOf(entry.node, entry.at);
}

function markText({ name, data, value, site }: Mark): string {
  if (name === 'trace' && hasFact(site, 'unlabelled')) return '$inspect.trace';
  const key = name === 'hydratable' && isComposite(value) ? value.items[0] : undefined;
  const detail = key ?? (isRecord(data) ? (data.label ?? data.code) : undefined);
  const title = name === 'trace' ? '$inspect.trace' : name.replaceAll('-', ' ');
  return typeof detail === 'string' ? `${title}: ${detail}` : title;
}

export function entryName(entry: Entry): string {
  if (entry.type === 'mark') return markText(entry);
  if (entry.type === 'error') return valueText(entry.error, 200);
  return labelOf(entry.node, entry.at);
}

const MAX_NAMED = 3;

/** Like `after count, todos[0].done`. */
export function triggerText(run: Run): string {
  const { reason, triggers, at } = run;
  if (run.load) return loadReasonText(run);
  const rebuild = recreationOf(run);
  if (rebuild) return `new: ${rebuildCauseText(rebuild, at)}`;
  if (reason === 'first') return 'first run';
  if (reason === 'teardown') return 'read by a teardown';
  if (reason === 'reached') return 'reached by a write, with no change';
  if (reason !== 'changed') return `cause ${reason}`;
  return namesText(triggers, at);
}

/** Like `{#key id} got a new key ← id`. */
export function rebuildCauseText(rebuild: Rebuild, at: Moment): string {
  const writes = causesOfRebuild(rebuild).map(({ write }) => write);
  return rebuildText(rebuild) + (writes.length > 0 ? ` ${namesText(writes, at)}` : '');
}

function namesText(changes: { node: TraceNode }[], at: Moment): string {
  const nodes = [...new Set(changes.map(({ node }) => node))];
  const names = nodes.slice(0, MAX_NAMED).map((node) => labelOf(node, at));
  return `← ${names.join(', ')}${nodes.length > MAX_NAMED ? ', …' : ''}`;
}

export function countsText({ counts: { writes, runs } }: Update): string {
  const parts = [writes > 0 && countText(writes, 'write'), countText(runs, 'run')];
  return parts.filter(Boolean).join(', ');
}

/** What started an update. Of an event it gives only the type, as the interaction names the target. */
export function updateText(update: Update): string {
  const { entries, mounted, flushAt = Infinity } = update;
  const [first] = entries;
  if (mounted || first?.type !== 'write' || !first.event || first.former || first.at > flushAt) {
    return startText(update);
  }
  // Code that dispatched the first event, as with `blur()`, is what started it.
  const outer = entries.findLast((one) => one.at < flushAt && 'event' in one && one.afterDispatch);
  return (outer?.type === 'write' ? outer : first).event?.type ?? startText(update);
}
