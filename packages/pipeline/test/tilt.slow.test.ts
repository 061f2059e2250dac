import { expect, test } from 'vitest';
import { find, iid, run } from './run-config.js';

const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const CASE = {
  sites: 100,
  capacity: 2,
  steps: 8,
  samples: 128,
  state: iid(0.3),
  observables: ['transfer'],
};
const TILT = { by: 'transfer', lambda: 1.2 };

test('over 100 seeds z has mean 0 ± 0.35 and spread 1 ± 0.25', async () => {
  const { rows, warnings } = await run({ ...CASE, tilt: TILT, sweep: { seed: upTo(100) } });
  expect(warnings).toEqual([]);
  for (const [quantity, at] of [
    ['scgf', { lambda: 0.6 }],
    ['scgf', { lambda: 1.2 }],
    ['rate', { n: 4 }],
    ['rate', { n: 10 }],
  ]) {
    const ofTilt = rows.filter((row) => row.observable === 'tilt');
    const z = upTo(100).map(
      (seed) => find({ rows: ofTilt.filter((row) => row.point.seed === seed) }, quantity, at).z,
    );
    const middle = sum(z) / z.length;
    const spread = Math.sqrt(sum(z.map((x) => (x - middle) ** 2)) / (z.length - 1));
    expect(Math.abs(middle), quantity).toBeLessThan(0.35);
    expect(Math.abs(spread - 1), quantity).toBeLessThan(0.25);
  }
}, 300_000);

test.each([10, 100, 1000])(
  'with the moves cut by %i no row is 4σ off without a warning',
  async (cut) => {
    const config = { ...CASE, samples: 256, tilt: { ...TILT, lambda: 2 } };
    const [{ moves }] = (await run({ ...config, samples: 1 })).tilts;
    let warned = 0;
    for (const seed of upTo(20)) {
      const { rows, warnings, verdict } = await run({
        ...config,
        seed,
        tilt: { ...config.tilt, moves: Math.round(moves / cut) },
      });
      expect(verdict.status).toBe('agrees');
      if (warnings.some((warning) => /moves are too few/.test(warning))) warned++;
      else expect(rows.filter(({ z }) => Math.abs(z) > 4)).toEqual([]);
    }
    expect(warned).toBeGreaterThan(0);
  },
  120_000,
);
