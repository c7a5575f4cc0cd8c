import fs from 'node:fs';
import { join } from 'node:path';

/** The text of each of a project's own files. */
export function filesOf(root, folder = '') {
  const entries = fs.readdirSync(join(root, folder), { withFileTypes: true });
  const parts = entries.map((entry) => {
    const name = folder + entry.name;
    if (entry.name === 'node_modules') return {};
    if (entry.isDirectory()) return filesOf(root, `${name}/`);
    return { [name]: fs.readFileSync(join(root, name), 'utf8') };
  });
  return Object.assign({}, ...parts);
}
