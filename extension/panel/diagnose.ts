import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { sitePattern } from '../sites.ts';

/** Why no page answers the panel. */
export type Diagnosis =
  | { name: 'no-permission'; hosts: string[]; patterns: string[] }
  | { name: 'waiting' | 'no-svelte' | 'old-svelte' | 'production' | 'no-plugin' }
  | { name: 'closed-page' | 'updated' };

/**
 * Runs in the inspected page, and only looks. It is fixed text: nothing of the page's is evaluated.
 * Svelte puts its major version on the window, and in development a position on each element.
 */
const LOOK = `({ frames: (function look(frame) {
  try {
    const { document } = frame;
    const here = {
      url: frame.origin === 'null' ? frame.location.href : frame.origin,
      loaded: document.readyState === 'complete',
      hook: '__runescope' in frame,
      versions: Array.from(frame.__svelte?.v ?? [], String),
      dev: Array.prototype.some.call(document.querySelectorAll('*'), (e) => e.__svelte_meta),
    };
    const inner = Array.from(document.querySelectorAll('iframe'), (iframe) =>
      iframe.contentDocument ? look(iframe.contentWindow) : [],
    );
    return [here, ...inner.flat()];
  } catch {
    return [];
  }
})(window) })`;

const frames = v.array(
  v.object({
    url: v.string(),
    loaded: v.boolean(),
    hook: v.boolean(),
    versions: v.array(v.string()),
    dev: v.boolean(),
  }),
);
type Frame = v.InferOutput<typeof frames>[number];

export async function diagnose(): Promise<Diagnosis> {
  if (!browser.runtime?.id) return { name: 'updated' };
  const seen = await look();
  const [top] = seen;
  if (!top) return { name: 'closed-page' };

  const hooked = seen.filter(({ hook }) => hook);
  if (hooked.length > 0) {
    if (!hooked.some(({ url }) => sitePattern(url))) return { name: 'closed-page' };
    return (await lackedPermission(hooked)) ?? { name: 'waiting' };
  }
  const modern = seen.filter(({ versions }) => versions.some((major) => parseInt(major) >= 5));
  if (modern.length > 0)
    return { name: modern.some(({ dev }) => dev) ? 'no-plugin' : 'production' };
  // Svelte 3 tells no version.
  if (seen.some(({ versions, dev }) => dev || versions.length > 0)) return { name: 'old-svelte' };
  return { name: top.loaded ? 'no-svelte' : 'waiting' };
}

async function look(): Promise<Frame[]> {
  const answer: unknown = await browser.devtools.inspectedWindow.eval(LOOK).catch(() => undefined);
  // Firefox and the polyfill give a pair of result and error. Chrome's own `browser` gives the result.
  const result = v.safeParse(v.object({ frames }), Array.isArray(answer) ? answer[0] : answer);
  return result.success ? result.output.frames : [];
}

async function lackedPermission(candidates: Frame[]): Promise<Diagnosis | undefined> {
  const lacking = new Map<string, string>();
  for (const { url } of candidates) {
    const pattern = sitePattern(url);
    if (!pattern) continue;
    // There is no answer if the background stops meanwhile, and then nothing is known.
    const isAllowed = await browser.runtime.sendMessage({ isAllowed: pattern }).catch(() => true);
    if (isAllowed !== false) continue;
    lacking.set(new URL(url).hostname, pattern);
  }
  if (lacking.size === 0) return undefined;
  return { name: 'no-permission', hosts: [...lacking.keys()], patterns: [...lacking.values()] };
}
