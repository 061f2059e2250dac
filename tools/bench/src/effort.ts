/** How well the estimate of effort foretells the time, on WebAssembly and on this thread. */
import { createPlan, toJson } from '@boxball/pipeline';
import { computeChunk, effortOfSample } from '@boxball/pipeline/internal';
import { firstValueFrom } from 'rxjs';

const USUAL = {
  samples: 128,
  lattice: { sites: 20_000 },
  state: { use: 'iid', density: 0.3 },
  dynamics: { capacity: 5, steps: 10 },
  observables: ['mean-current'],
};
const LEAST_SECONDS = 0.5;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

/** Each job spends most of its time on one thing. The first is the unit. */
const JOBS: Record<string, object> = {
  'T₅': { dynamics: { capacity: 5, steps: 1000 } },
  'T₁₀₀': { dynamics: { capacity: 100, steps: 1000 } },
  'a ring of 10 sites': { lattice: { sites: 10 }, dynamics: { capacity: 5, steps: 10_000 } },
  'seven colours in boxes of 8': {
    lattice: { sites: 1000, colours: 7, box: 8 },
    state: { use: 'iid', fugacity: [0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.05] },
  },
  'a profile': { state: { use: 'profile', density: '0.1 + 0.2 * u' } },
  'a Gibbs state': { state: { use: 'gibbs', y: [0.2, 0, 0.1] } },
  'a dense Gibbs state': { lattice: { sites: 2000 }, state: { use: 'gibbs', y: [20] } },
  '`structure-factor`': { observables: [{ use: 'structure-factor', modes: upTo(20) }] },
  '`density-correlation`': { observables: ['density-correlation'] },
  '`density-profile`': { observables: [{ use: 'density-profile', bin: 4 }] },
  '`tagged-soliton`': { observables: [{ use: 'tagged-soliton', times: upTo(4) }] },
  '`soliton-density`': { observables: [{ use: 'soliton-density', sizes: upTo(50) }] },
  '`onsager`': {
    lattice: { sites: 500 },
    dynamics: { capacity: 5, steps: 1000 },
    observables: [{ use: 'onsager', window: 200 }],
  },
  'a tilt': {
    lattice: { sites: 300 },
    observables: ['transfer'],
    tilt: { by: 'transfer', lambda: 1, moves: 5000 },
  },
};

async function secondsPerEffort(changes: object): Promise<number> {
  const [point] = createPlan({ ...USUAL, ...changes }).points;
  const time = async (samples: number): Promise<number> =>
    (await firstValueFrom(computeChunk({ config: toJson(point.config), first: 0, samples })))
      .seconds;
  // The first chunk pays for compiling.
  await time(USUAL.samples);
  for (let samples = USUAL.samples; ; samples *= 4) {
    const seconds = await time(samples);
    if (seconds > LEAST_SECONDS) return seconds / (samples * effortOfSample(point));
  }
}

export async function benchEffort(): Promise<void> {
  console.log('| job | time over estimate, against T₅ |\n| --- | --- |');
  let unit: number | undefined;
  for (const [name, changes] of Object.entries(JOBS)) {
    const seconds = await secondsPerEffort(changes);
    unit ??= seconds;
    console.log(`| ${name} | ${(seconds / unit).toPrecision(2)} |`);
  }
  console.log(`\nT₅ makes ${(1e-9 / (unit ?? NaN)).toFixed(0)}·10⁹ site updates a second.`);
}
