import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const manifests = ['packages', 'apps']
  .flatMap((top) => readdirSync(join(root, top)).map((name) => join(root, top, name)))
  .concat(join(root, 'tools/bench'))
  .map((folder) => ({ folder, ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) }));

/**
 * The folder of a workspace, after those of all that it imports.
 *
 * @param {string} wanted
 * @returns {string[]}
 */
function withImports(wanted) {
  const found = manifests.find(({ name }) => name === wanted);
  if (!found) return [];
  return [...Object.keys(found.dependencies ?? {}).flatMap(withImports), found.folder];
}

/** The folders of all workspaces, in an order in which they can be built. */
export const workspaces = [...new Set(manifests.flatMap(({ name }) => withImports(name)))];
