/** `npm run bench [-- PART…]`. docs/performance.md has the method and the latest figures. */
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchAgainst } from './against.js';
import { benchCluster } from './cluster.js';
import { benchDynamics } from './dynamics.js';
import { benchRays } from './rays.js';
import { benchEffort } from './effort.js';
import { benchJumps } from './jumps.js';
import { benchKernel } from './kernel.js';
import { benchModels } from './models.js';
import { benchOverheads } from './overheads.js';
import { benchPlugins } from './plugins.js';
import { benchPrecision } from './precision.js';
import { benchServer } from './server.js';
import { benchStates } from './states.js';
import { benchTilt } from './tilt.js';
import { benchFalseAlarms, benchPower } from './verdict.js';
import { benchWaiting } from './waiting.js';

const PARTS: Record<string, (folder: string) => unknown> = {
  waiting: benchWaiting,
  kernel: benchKernel,
  precision: benchPrecision,
  plugins: benchPlugins,
  dynamics: benchDynamics,
  rays: benchRays,
  tilt: benchTilt,
  states: benchStates,
  models: benchModels,
  against: benchAgainst,
  overheads: benchOverheads,
  effort: benchEffort,
  jumps: benchJumps,
  server: benchServer,
  redis: benchCluster,
  'false-alarms': benchFalseAlarms,
  power: benchPower,
};

const asked = process.argv.slice(2);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of asked.length > 0
  ? asked
  : ['waiting', 'kernel', 'precision', 'plugins', 'dynamics', 'rays']) {
  const folder = mkdtempSync(join(tmpdir(), 'boxball-bench-'));
  try {
    if (!Object.hasOwn(PARTS, name))
      throw new Error(`the parts are ${Object.keys(PARTS).join(', ')}`);
    console.log(`\n## ${name}\n`);
    await PARTS[name](folder);
  } catch (error) {
    console.error(`${name} failed: ${(error as Error).message}`);
    process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
// A part that failed may have left a program running, which ends with this one.
process.exit();
