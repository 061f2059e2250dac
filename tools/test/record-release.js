/**
 * Records what a release wrote and promised, for releases.slow.test.ts to hold every later one to:
 *
 *   node tools/test/record-release.js BUILT-CHECKOUT tools/test/data/release-N
 *
 * The second folder must hold the `configs` to run. What is recorded is never made again.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { publicNames } from './public-names.js';

const [checkout, target] = process.argv.slice(2).map((path) => resolve(path));
const bin = join(checkout, 'apps/cli/bin/boxball.js');
const cwd = mkdtempSync(join(tmpdir(), 'boxball-'));
cpSync(join(target, 'configs'), join(cwd, 'configs'), { recursive: true });

function rowsOf(...args) {
  const output = execFileSync(process.execPath, [bin, 'run', '--json', ...args], { cwd });
  return JSON.parse(output.toString()).rows.map((row) =>
    ['observable', 'quantity', 'at', 'samples', 'value', 'error'].map((field) => row[field]),
  );
}

const rows = {};
for (const file of readdirSync(join(cwd, 'configs')).filter((name) => name.endsWith('.yaml'))) {
  const name = file.replace('.yaml', '');
  rows[name] = {
    stored: rowsOf(`configs/${file}`, '--out', `stores/${name}`),
    extended: rowsOf(`configs/${file}`, '--set', 'samples=700'),
  };
}
rowsOf(
  'configs/capacities.yaml',
  '--set',
  'samples=700',
  '--shard',
  '2/2',
  '--out',
  'stores/shard',
);
const targeted = rowsOf('configs/capacities.yaml', '--set', 'samples=1e6', '--target-error', '2%');

const server = spawn(
  process.execPath,
  [bin, 'serve', 'configs/capacities.yaml', '--port', '0', '--runs', 'stores/server'],
  { cwd },
);
const [url] = /http:\S+/.exec(String(await once(server.stderr, 'data')));
const ask = (path) => globalThis.fetch(`${url}/api/${path}`);
const [{ id }] = await (await ask('runs')).json();
await (await ask(`runs/${id}/events`)).text();
const { paths } = await (await ask('openapi.json')).json();
const routes = Object.entries(paths).flatMap(([path, methods]) =>
  Object.keys(methods).map((method) => `${method} ${path}`),
);
server.kill();
await once(server, 'exit');

// Figures and tables are made from the store, so only the server's own result is kept.
const isKept = (path) => !/\.(svg|html|csv|vl\.json)$|(?<!server.*)result\.json$/.test(path);
cpSync(join(cwd, 'stores'), join(target, 'stores'), { recursive: true, filter: isKept });
writeFileSync(join(target, 'rows.json'), JSON.stringify({ configs: rows, targeted }));
writeFileSync(join(target, 'routes.txt'), `${routes.join('\n')}\n`);
writeFileSync(join(target, 'names.txt'), `${(await publicNames(checkout)).join('\n')}\n`);
rmSync(cwd, { recursive: true });
