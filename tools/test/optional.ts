import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The path of the first of these programs on the PATH that `works`. Without one the caller skips its
 * tests, and this says so. With BOXBALL_NO_SKIP set, as in CI, a missing program is a failure.
 */
export function findProgram(names, { what = names[0], works = existsSync } = {}) {
  const folders = process.env.PATH.split(delimiter);
  const path = names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => works(path));
  if (path) return path;
  if (process.env.BOXBALL_NO_SKIP) throw new Error(`${what} is not installed`);
  process.stderr.write(`Skipped the tests that need ${what}: it is not on the PATH.\n`);
  return undefined;
}
