/** Installs the dependencies if they are missing or stale, then builds. It needs nothing but Node. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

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
    script ? [script, ...args] : args,
    { cwd: root, encoding: 'utf8', env: { ...process.env, NX_NO_CLOUD: 'true' } },
  );
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${doing} failed. ${error?.message ?? ''}\n`);
  process.exit(1);
}

const stamp = join(root, 'node_modules', '.boxball-lockfile');
const lockfile = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockfile) {
  npm('Installing dependencies', [
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);
  writeFileSync(stamp, lockfile);
}
npm('Building', [
  'exec',
  '--no',
  '--',
  'nx',
  'run-many',
  '--target=build',
  '--output-style=static',
]);
