import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureBaselines } from './baselines.js';
import { timeRun } from './timed-run.js';

const paperJob = (samples: number): object => ({
  samples,
  lattice: { sites: 60_000 },
  state: { use: 'iid', density: 0.3 },
  dynamics: { capacity: 5, steps: 1000 },
  observables: ['current-correlation'],
});

const folder = mkdtempSync(join(tmpdir(), 'boxball-bench-'));
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  const baselines = measureBaselines(folder);
  for (const [name, rate] of Object.entries(baselines)) {
    console.log(`C, ${name}: ${(rate / 1e9).toFixed(2)}e9 site updates/s`);
  }
  for (const [workers, samples] of [
    [1, 40_960],
    [2, 8192],
    [2, 81_920],
  ]) {
    const { seconds, rate, peakMegabytes } = timeRun(paperJob(samples), [`--workers=${workers}`]);
    console.log(
      `boxball run, ${workers} worker(s), ${samples} samples: ${seconds.toFixed(1)} s, ` +
        `${(rate / 1e9).toFixed(1)}e9 site updates/s = ${(rate / baselines.scalar).toFixed(0)} × ` +
        `scalar C, peak ${peakMegabytes.toFixed(0)} MB`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
