/** `npm run bench [-- PART…]`. docs/performance.md has the method and the latest figures. */
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchAgainst } from './speed/against.js';
import { benchCluster } from './services/cluster.js';
import { benchDerive } from './speed/derive.js';
import { benchDynamics } from './speed/dynamics.js';
import { benchRays } from './speed/rays.js';
import { benchEffort } from './effort.js';
import { benchJumps } from './speed/jumps.js';
import { benchKernel } from './speed/kernel.js';
import { benchModels } from './speed/models.js';
import { benchOverheads } from './services/overheads.js';
import { benchPlugins } from './speed/plugins.js';
import { benchPrecision } from './speed/precision.js';
import { benchServer } from './services/server.js';
import { benchStates } from './speed/states.js';
import { benchTilt } from './speed/tilt.js';
import { benchFalseAlarms, benchPower } from './verdict.js';
import { benchWaiting } from './services/waiting.js';

const PARTS: Record<string, (folder: string) => unknown> = {
  waiting: benchWaiting,
  kernel: benchKernel,
  precision: benchPrecision,
  plugins: benchPlugins,
  derive: benchDerive,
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
