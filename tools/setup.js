/**
 * Installs the dependencies if they are missing or stale, then builds. It needs nothing but Node.
 * With --prepare it runs as npm's `prepare` script, after an install or before packing.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** During a global install from git, npm's own settings would send a nested npm elsewhere. */
const HERE = [
  '--global=false',
  '--location=project',
  `--prefix=${root}`,
  '--install-links=false',
  '--dry-run=false',
];

/**
 * Runs npm, and shows its output only if it fails.
 *
 * @param {string} doing
 * @param {string[]} args
 */
function npm(doing, args) {
  process.stderr.write(`${doing}…\n`);
  const script = process.env.npm_execpath;
  const { status, stdout, stderr, error } = spawnSync(
    script ? process.execPath : 'npm',
    [...(script ? [script] : []), ...HERE, ...args],
    { cwd: root, encoding: 'utf8', env: { ...process.env, NX_NO_CLOUD: 'true' } },
  );
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${doing} failed. ${error?.message ?? ''}\n`);
  process.exit(1);
}

/**
 * Without --install-links, a global install from git links to npm's own scratch clone, removes that,
 * and reports success.
 */
const { npm_config_global: global, npm_config_install_links: copies } = process.env;
if (global === 'true' && copies !== 'true' && /[\\/]git-clone[^\\/]*[\\/]?$/.test(root)) {
  process.stderr.write(
    'Boxball can be installed from git only with --install-links: npm install -g --install-links git+URL\n',
  );
  process.exit(1);
}

const stamp = join(root, 'node_modules', '.boxball-lockfile');
const lockfile = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');
// npm has just installed before it runs `prepare`, except that from git it leaves out the build tools.
const installed = process.argv.includes('--prepare')
  ? existsSync(join(root, 'node_modules', 'nx'))
  : existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile;
if (!installed) {
  npm('Installing dependencies', [
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);
}
writeFileSync(stamp, lockfile);
npm('Building', [
  'exec',
  '--no',
  '--',
  'nx',
  'run-many',
  '--target=build',
  '--output-style=static',
]);
