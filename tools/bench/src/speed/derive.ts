/** What deriving exact values adds to a run. Each case ends at the bound on the work, or near it. */
import { fileURLToPath } from 'node:url';
import type { BenchJob } from '../jobs.js';
import { timeRun } from '../timed-run.js';

const example = (name: string): string =>
  fileURLToPath(new URL(`../../../../examples/plugins/${name}.ts`, import.meta.url));
const PLUGINS = ['largest-soliton', 'longest-row', 'resting'].map(example);
const EVERY_STEP = { use: 'current-correlation', times: 'all', relaxation: true };
const ALL = [
  EVERY_STEP,
  { use: 'transfer', times: 'all' },
  'soliton-density',
  'longest-row',
  'largest-soliton',
];

const CASES: Record<string, BenchJob> = {
  'the largest soliton': { observables: ['largest-soliton'] },
  'the same at the density 0.45': {
    observables: ['largest-soliton'],
    state: { use: 'iid', density: 0.45 },
  },
  'C(t) of T₅ at every step': { observables: [EVERY_STEP] },
  'five observables under `resting`': {
    dynamics: { use: 'resting' },
    capacity: 3,
    steps: 6,
    observables: ALL,
  },
  'the same under `stochastic`, l = 1': {
    dynamics: { use: 'stochastic', miss: 0.25 },
    state: { use: 'two-temperature', a: 0.3, z: 0.5 },
    capacity: 1,
    steps: 12,
    observables: ALL,
  },
};

/** A profile is no Markov chain, so nothing is derived in it. */
const WITHOUT = { use: 'profile', density: 0.3 };

export function benchDerive(): void {
  console.log('| job | rows with a value | seconds more | MB more |\n| --- | --- | --- | --- |');
  for (const [name, given] of Object.entries(CASES)) {
    const job = { sites: 4000, steps: 30, plugins: PLUGINS, ...given };
    const [derived, plain] = [job, { ...job, state: WITHOUT }].map((each) =>
      timeRun(each, 512, ['--workers=1']),
    );
    const known = derived.rows.filter(({ exactIs }) => exactIs === 'exact').length;
    const more = [
      (derived.seconds - plain.seconds).toFixed(2),
      Math.round(derived.peakMegabytes - plain.peakMegabytes),
    ];
    console.log(`| ${[name, `${known} of ${derived.rows.length}`, ...more].join(' | ')} |`);
  }
}
