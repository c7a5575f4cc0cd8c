import { lstat, rename, rm, writeFile } from 'node:fs/promises';
import { encodeLines } from '../../shared/files/write.ts';
import { CommandError } from './command.ts';

/** A file that is there, such as the input, is replaced only once the new one is whole. */
export async function save(path: string, lines: Iterable<string>): Promise<void> {
  const isThere = await lstat(path).then(
    (found) => found.isFile(),
    () => false,
  );
  const draft = isThere ? `${path}.${process.pid}.tmp` : path;
  try {
    await writeFile(draft, encodeLines(lines, { gzip: path.endsWith('.gz') }));
    if (isThere) await rename(draft, path);
  } catch (cause) {
    if (!(cause instanceof Error && 'syscall' in cause)) throw cause;
    if (isThere) await rm(draft, { force: true });
    throw new CommandError(`Cannot write ${path}: ${cause.message.split(', ')[0]}.`, { cause });
  }
}
