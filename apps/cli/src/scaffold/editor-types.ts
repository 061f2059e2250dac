/** What an editor needs to check a plugin. Boxball itself needs none of it to run one. */
import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { LENT_PACKAGES } from '@boxball/runner/internal';
import { fileFault } from '@boxball/text';
import { note, warn } from '../shell/terminal.js';

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    target: 'es2023',
    module: 'preserve',
    allowImportingTsExtensions: true,
    skipLibCheck: true,
  },
  include: ['*.ts'],
};

/** The folder of a package, as a file at `from` would find it. */
function findPackage(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Links each package that Boxball lends to plugins, unless the folder can already see one. */
function linkPackages(): void {
  const runner = realpathSync(findPackage('@boxball/runner', import.meta.url) as string);
  const missing = LENT_PACKAGES.filter((name) => !findPackage(name, resolve('plugin.ts')));
  for (const name of missing) {
    const link = resolve('node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    // A link to a Boxball that has since moved may be there.
    rmSync(link, { force: true });
    symlinkSync(findPackage(name, join(runner, 'package.json')) as string, link, 'junction');
  }
  if (missing.length > 0) note("Linked Boxball's packages in node_modules, for the types.");
}

export function provideTypes(): void {
  try {
    linkPackages();
    if (existsSync('tsconfig.json')) return;
    writeFileSync('tsconfig.json', `${JSON.stringify(TSCONFIG, null, 2)}\n`, { flag: 'wx' });
    note('Wrote tsconfig.json, for your editor.');
  } catch (error) {
    warn(`the plugin will run, but an editor will not find its types: ${fileFault(error)}`);
  }
}
