import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { execute, inThisThread, judge, planWarnings } from '@boxball/pipeline';
import { loadConfig } from '@boxball/runner';
import { lastValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import { assess, PLUGIN_TARGETS, reproductionFiles, TARGETS } from '../src/index.js';

/** Without the local estimator, a correlation needs more samples before 10% stands out among its rows. */
const SAMPLES = {
  relaxation: 4096,
  onsager: 1024,
  kpz: 4096,
  exclusion: 32_768,
  'long-range': 32_768,
  'correlation-peaks': 2048,
};

/** These would take long even with few samples. */
const SHORTER = {
  'rare-events': ['dynamics.steps=4', 'tilt.moves=3000'],
  'wall-steps': ['samples=128'],
  'correlation-peaks': [
    'sweep=null',
    'lattice.sites=8000',
    'dynamics.steps=200',
    'observables=[{ use: density-correlation, times: [200] }]',
  ],
  bump: ['observables[0].times=[0, 2000, 4000]', 'dynamics.steps=4000'],
};

/** The target with few samples. */
async function runSmall(target, settings = []) {
  const file = fileURLToPath(
    new URL(`../../../examples/paper/${target.name}.yaml`, import.meta.url),
  );
  const { plan, plugins } = await loadConfig(readFileSync(file), {
    file,
    settings: [
      `samples=${SAMPLES[target.name] ?? 256}`,
      ...(SHORTER[target.name] ?? []),
      ...settings,
    ],
  });
  const job = { target, plan, smaller: [] };
  return [
    job,
    assess(job, (await lastValueFrom(execute(plan, inThisThread(plugins.registry)))).result()),
  ];
}

test.each([...TARGETS, ...PLUGIN_TARGETS])(
  '$name agrees, would not if 10% off, and draws',
  async (target) => {
    const [job, outcome] = await runSmall(target);
    expect(outcome.status).toBe('agrees');
    const hasValues = outcome.checks.length === 0 && target.name !== 'anomalous-charge';
    for (const factor of hasValues ? [0.9, 1.1] : []) {
      // Where there are limits to near, they alone must show the error.
      const isWrong = ({ exactIs }) => !target.approaches || exactIs === 'limit';
      const rows = outcome.result.rows.map((row) =>
        isWrong(row) ? { ...row, exact: row.exact && factor * row.exact } : row,
      );
      expect(assess(job, { ...outcome.result, rows, verdict: judge(rows) }).status).toBe(
        'disagrees',
      );
    }
    expect(planWarnings(job.plan)).toEqual([]);
    for (const { theory, ours } of outcome.printed) {
      expect(Math.abs(ours.exact - theory)).toBeLessThanOrEqual(1e-5 * theory);
    }
    const files = await reproductionFiles([job], [outcome], 'quick', expect.fail);
    expect([...files.keys()].filter((name) => name.endsWith('.svg')).length).toBeGreaterThan(0);
    expect(files.get('report.html')).not.toMatch(/NaN|undefined|(src|href)="[^#]/);
  },
);

test('a diagram of another state does not agree with the paper', async () => {
  const target = TARGETS.find(({ label }) => label === 'fig:eta');
  const [, outcome] = await runSmall(target, ['state.pattern=00011100101']);
  expect(outcome.status).toBe('disagrees');
});

test('the variance of the anomalous charge about doubles in four times the time, and its law has heavy tails', async () => {
  const target = TARGETS.find(({ name }) => name === 'anomalous-charge');
  const [, { result }] = await runSmall(target, ['samples=2048']);
  const find = (quantity, t) =>
    result.rows.find((row) => row.quantity === quantity && row.at.t === t);
  const exponent = 1 + Math.log(find('c2', 1024).value / find('c2', 256).value) / Math.log(4);
  expect(exponent).toBeCloseTo(0.5, 1);
  expect(find('c4', 1024).value).toBeGreaterThan(5 * find('c4', 1024).error);
  expect(find('c2', 1024).exact).toBeNull();
});
