import type { Spot } from './types.ts';

const COMMENT = /(?:\/\/|\/\*|<!--)\s*runescope-ignore\s+([a-z][a-z-]*(?:\s*,\s*[a-z][a-z-]*)*)/;

const byModule = new WeakMap<Spot['module'], Set<string>>();

/** Whether a `runescope-ignore` comment names the rule, on this line or alone on the one above. */
export function isIgnoredAt({ module, location }: Spot, rule: string): boolean {
  const ignored = byModule.get(module) ?? ignoredIn(module.source ?? '');
  byModule.set(module, ignored);
  return ignored.size > 0 && ignored.has(`${location.line} ${rule}`);
}

function ignoredIn(source: string): Set<string> {
  const ignored = new Set<string>();
  if (!source.includes('runescope-ignore')) return ignored;
  source.split('\n').forEach((text, index) => {
    const found = COMMENT.exec(text);
    if (!found?.[1]) return;
    const line = index + (text.slice(0, found.index).trim() === '' ? 2 : 1);
    for (const rule of found[1].split(','))
      ignored.add(`${line} ${rule.trim().replace(/-+$/, '')}`);
  });
  return ignored;
}
