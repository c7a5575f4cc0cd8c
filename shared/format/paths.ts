/** Svelte's own positions, which have a zero-width space after each slash. */
const SVELTE_POSITION = /(?<=["( `])(?:[A-Za-z]:)?\/\u200B(?:[^/"\\]+\/\u200B)*[^/"\\:]*/g;
/** Vite's address for a file outside the root, and a file's own. */
const FILE_ADDRESS = /(\/@fs|file:\/\/)\/(?:[^/"\\\s]+\/)+/g;
const COMPONENT_FILE = /(?<=")(?:[A-Za-z]:)?\/[^"\\]{1,500}?\.svelte(?=[":])/g;
/** Most chunks have none of these, and are not searched further. */
const TELLTALES = ['\u200B', '/@fs/', 'file://', '.svelte'];

/**
 * Takes the folders above the project out of JSON text. Svelte and Vite put them in labels,
 * warnings and addresses. `files` are the project's, as a trace names them.
 */
export function withoutAbsolutePaths(json: string, files: Iterable<string> = []): string {
  if (!TELLTALES.some((part) => json.includes(part))) return json;
  const inProject = (path: string): string | undefined =>
    [...files]
      .filter((file) => path.slice(1).endsWith(`/${file.replace(/^(\.\.\/)+/, '')}`))
      .sort((a, b) => b.length - a.length)[0];
  return json
    .replace(SVELTE_POSITION, (found) => {
      const path = found.replaceAll('\u200B', '');
      return inProject(path) ?? `…${path.slice(path.lastIndexOf('/'))}`;
    })
    .replace(FILE_ADDRESS, '$1/…/')
    .replace(COMPONENT_FILE, (path) => inProject(path) ?? path);
}
