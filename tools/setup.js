/**
 * Installs the dependencies and builds, where either is missing or stale. It needs nothing but Node.
 * With --prepare it runs as npm's `prepare` script, after an install or before packing.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, workspaces } from './workspaces.js';

/** During a global install from git, npm's own settings would send a nested npm elsewhere. */
const HERE = [
  '--global=false',
  '--location=project',
  `--prefix=${root}`,
  '--install-links=false',
  '--dry-run=false',
];

/**
 * Runs a program, and shows its output only if it fails.
 *
 * @param {string} doing
 * @param {string[]} command
 */
function run(doing, [program, ...args]) {
  process.stderr.write(`${doing}…\n`);
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: root,
    encoding: 'utf8',
  });
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${doing} failed. ${error?.message ?? ''}\n`);
  process.exit(1);
}

/** @param {string[]} files */
function hashOf(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file.slice(root.length)).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * @param {string} stamp
 * @param {string} hash
 */
const holds = (stamp, hash) => existsSync(stamp) && readFileSync(stamp, 'utf8') === hash;

/** @param {string} folder */
function sourcesIn(folder) {
  const names = readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' });
  const sources = names.filter((name) => name.endsWith('.ts')).map((name) => `src/${name}`);
  return [...sources.sort(), 'package.json', 'tsconfig.json'].map((name) => join(folder, name));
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

const installStamp = join(root, 'node_modules', '.boxball-lockfile');
const lockfile = hashOf([join(root, 'package-lock.json')]);
// npm has just installed before it runs `prepare`, except that from git it leaves out the build tools.
const isInstalled = process.argv.includes('--prepare')
  ? existsSync(join(root, 'node_modules', 'nx'))
  : holds(installStamp, lockfile);
if (!isInstalled) {
  const script = process.env.npm_execpath;
  const npm = [...(script ? [process.execPath, script] : ['npm']), ...HERE];
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('Installing dependencies', [...npm, 'ci', ...flags]);
}
writeFileSync(installStamp, lockfile);

const RECIPES = [
  'package-lock.json',
  'tsconfig.base.json',
  'tools/compile.js',
  'apps/cli/bundle.js',
];
const source = hashOf([
  ...RECIPES.map((name) => join(root, name)),
  ...workspaces.flatMap(sourcesIn),
]);
// Each lies in what was built, so that it goes with that.
const buildStamps = workspaces.map((folder) => join(folder, 'dist', '.source'));
if (!buildStamps.every((stamp) => holds(stamp, source))) {
  run('Building', [process.execPath, 'tools/compile.js']);
  for (const stamp of buildStamps) writeFileSync(stamp, source);
}
