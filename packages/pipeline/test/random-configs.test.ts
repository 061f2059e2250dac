/** `RANDOM_CONFIGS=500` runs that many, with tilts up to t = 60, and prints the counts. */
import { lastValueFrom } from 'rxjs';
import { afterAll, expect, test } from 'vitest';
import { createPlan, execute, inThisThread, planWarnings } from '../src/index.js';
import { randomConfig, registry } from './random-config.js';

const asked = Number(process.env.RANDOM_CONFIGS ?? 0);
const seeds = Array.from({ length: asked || 12 }, (_, k) => k + 1);

const counts = {};
const count = (name, amount = 1) => (counts[name] = (counts[name] ?? 0) + amount);
afterAll(() => void (asked && process.stdout.write(`${JSON.stringify(counts, null, 1)}\n`)));

test('the configs have T_l, the stochastic system and a rule of a plugin among them', () => {
  const uses = seeds.map((seed) => randomConfig(seed, { longestTilt: 6 }).dynamics.use);
  expect(uses).toEqual(
    expect.arrayContaining([undefined, 'stochastic', expect.stringMatching(/shift|hesitant/)]),
  );
});

test.each(seeds)('random config %d agrees, or says why it cannot tell', async (seed) => {
  const config = randomConfig(seed, { longestTilt: asked ? 60 : 6 });
  const about = JSON.stringify(config);
  const plan = createPlan(config, { registry });
  const early = planWarnings(plan).join('\n');
  count(config.tilt ? 'tilted' : 'untilted');
  count(`dynamics: ${config.dynamics.use ?? 'box-ball'}`);
  const ending = await lastValueFrom(execute(plan, inThisThread(registry))).catch((error) => error);
  if (ending instanceof Error) {
    // A ring without a carrier ends a run, which must have been foretold.
    expect(ending.message, about).toMatch(/no evolution|more than one evolution|does not exist/);
    expect(early, about).toContain('would stop the run');
    count('stopped as foretold');
    return;
  }

  const { rows, verdict, warnings } = ending.result();
  count(verdict.status);
  count('rows compared', verdict.compared);
  expect(
    verdict.outliers.map((k) => rows[k]),
    about,
  ).toEqual([]);
  expect(rows.filter(({ exact }) => exact !== null)).toHaveLength(
    verdict.compared + verdict.leftOut.length,
  );
  for (const { reason, cure } of verdict.leftOut.map((k) => rows[k])) {
    count(`rows left out: ${reason}`);
    expect([reason, cure], about).toEqual([expect.any(String), expect.any(String)]);
  }
  if (verdict.reasons.includes('short ring')) expect(warnings, about).not.toEqual([]);
});
