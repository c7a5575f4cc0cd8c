/** Loaded late, so that the rest works in a browser. There, `instead` says what to do. */
export async function fileSystem(instead: string): Promise<typeof import('node:fs/promises')> {
  if (!globalThis.process?.versions?.node) throw new Error(`A browser has no files. ${instead}`);
  return import('node:fs/promises');
}
