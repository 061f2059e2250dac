/** How often the verdict calls a correct run wrong, and how surely it finds a wrong exact value. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PLUGIN_TARGETS, TARGETS } from '@boxball/paper';
import { createPlan, execute, judge, type Result, type ResultRow } from '@boxball/pipeline';
import { createThreadPool, loadConfig, runPlan } from '@boxball/runner';
import { lastValueFrom } from 'rxjs';

const SEEDS = Number(process.env.BENCH_SEEDS ?? 3000);
const POWER = { seeds: 20, samples: 8192, error: 0.1 };

/** A sample of these takes thousands of moves or of distances, so they keep their own numbers of samples. */
const KEEPS_ITS_SAMPLES = ['rare-events', 'correlation-peaks'];

/** Its only exact value is 0. */
const WITHOUT_VALUES = 'anomalous-charge';

const EVERYTHING = [
  { use: 'current-correlation', relaxation: true },
  { use: 'transfer', solitons: true, lambdas: [0.5] },
  'mean-current',
  { use: 'soliton-density', sizes: [1, 2, 3] },
  { use: 'density-correlation', times: [2] },
  { use: 'density-profile', bin: 100 },
  { use: 'current-profile', bin: 100 },
  { use: 'onsager', window: 1 },
];

const SKEWED = [
  { name: 'transfer', density: 0.05, capacity: 10, steps: 2, samples: 2000 },
  { name: 'transfer', density: 0.05, capacity: 10, steps: 2, samples: 256 },
  { name: 'transfer', density: 0.01, capacity: 3, steps: 1, samples: 10_000 },
  { name: 'transfer', density: 0.3, capacity: 3, steps: 4, samples: 128 },
  { name: 'transfer', density: 0.2, capacity: 5, steps: 10, samples: 1000 },
  { name: 'eight at once', density: 0.005, capacity: 5, steps: 2, samples: 128 },
  { name: 'eight at once', density: 0.05, capacity: 5, steps: 2, samples: 256 },
];

export async function benchFalseAlarms(): Promise<void> {
  console.log(`| observables | p | l | t | samples | rows compared | false alarms in ${SEEDS} |`);
  for (const { name, density, capacity, steps, samples } of SKEWED) {
    let alarms = 0;
    let compared = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const plan = createPlan({
        seed,
        samples,
        lattice: { sites: 200 },
        state: { use: 'iid', density },
        dynamics: { capacity, steps },
        observables: name === 'transfer' ? [name] : EVERYTHING,
      });
      const { verdict } = (await lastValueFrom(execute(plan))).result();
      if (verdict.status === 'disagrees') alarms++;
      compared += verdict.compared / SEEDS;
    }
    const cells = [name, density, capacity, steps, samples, Math.round(compared), alarms];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

/** Whether the verdict disagrees when all exact values are too high by this share, and when too low. */
function catches({ rows }: Result, share: number): boolean {
  const scaled = (factor: number): ResultRow[] =>
    rows.map((row) => ({ ...row, exact: row.exact === null ? null : factor * row.exact }));
  return [1 + share, 1 - share].every((factor) => judge(scaled(factor)).status === 'disagrees');
}

function smallestCaught(result: Result): string {
  let share = 1e-5;
  while (share < 1 && !catches(result, share)) share *= 1.05;
  return `${Number((100 * share).toPrecision(2))}%`;
}

export async function benchPower(): Promise<void> {
  console.log(
    `| target | 10% caught, of ${POWER.seeds} seeds at ${POWER.samples} samples | smallest error caught at quick scale |`,
  );
  const chosen = process.env.BENCH_TARGETS?.split(',');
  for (const { name, checks } of [...TARGETS, ...PLUGIN_TARGETS]) {
    if (checks || name === WITHOUT_VALUES || chosen?.includes(name) === false) continue;
    const file = fileURLToPath(new URL(`../../../examples/paper/${name}.yaml`, import.meta.url));
    const config = readFileSync(file);
    const { plugins } = await loadConfig(config, { file });
    const executor = createThreadPool({ plugins });
    const run = async (...settings: string[]): Promise<Result> =>
      runPlan((await loadConfig(config, { file, settings })).plan, { executor, plugins });
    let caught = 0;
    for (let seed = 1; seed <= POWER.seeds; seed++) {
      const fewer = KEEPS_ITS_SAMPLES.includes(name) ? [] : [`samples=${POWER.samples}`];
      if (catches(await run(`seed=${seed}`, ...fewer), POWER.error)) caught++;
    }
    console.log(`| ${name} | ${caught} | ${smallestCaught(await run())} |`);
    await executor.close();
  }
}
