import type { Host } from '../../panel/host.ts';
import { devtools } from './devtools-api.ts';

/** Opens positions in the Sources panel, in a browser that lets an extension do so. */
export function sourceOpener(): Host['openInSources'] {
  const { inspectedWindow, panels } = devtools;
  if (!panels.openResource || !inspectedWindow.getResources) return undefined;
  return ({ file, line, column }, pageUrl) => {
    const ending = encodeURI(`/${file.replace(/^(\.\.\/)+/, '')}`);
    inspectedWindow.getResources?.((resources) => {
      // The app may be served under a base path. The shortest match has no folder too many.
      const [url = new URL(ending, pageUrl).href] = resources
        .map((resource) => resource.url)
        .filter((url) => url.endsWith(ending))
        .sort((a, b) => a.length - b.length);
      panels.openResource?.(url, line - 1, column - 1);
    });
  };
}
