import { builtIns, mean, register, site, transfer } from '@boxball/observables';
import { describe, expect, test } from 'vitest';
import { judge } from '../src/index.js';
import { iid, run } from './run-config.js';

const row = (z, extra) => ({ value: 1 + z / 100, error: 0.01, exact: 1, samples: 1e8, ...extra });

test('a run fails on an exact value that is 3% wrong', async () => {
  const config = {
    sites: 400,
    capacity: 3,
    steps: 20,
    samples: 100_000,
    state: iid(0.3),
    observables: ['transfer'],
  };
  const exact = (row, setup) => {
    const right = transfer.definition.exact(row, setup);
    return row.quantity === 'c2' ? { ...right, value: 1.03 * right.value } : right;
  };
  const wrong = await run(config, {
    registry: { ...builtIns, observables: [{ ...transfer.definition, exact }] },
  });
  expect((await run(config)).verdict.status).toBe('agrees');
  expect(wrong.verdict).toMatchObject({ status: 'disagrees', outliers: [1] });
});

describe('the verdict', () => {
  test('allows for the number of rows', () => {
    expect(judge([row(4)]).status).toBe('disagrees');
    expect(judge([row(4), ...Array(999).fill(row(0))]).status).toBe('agrees');
    // Student's two-sided quantile at 1e-3 with 127 degrees of freedom is 3.369.
    expect(judge([row(0)]).threshold).toBeCloseTo(3.3688, 4);
  });

  test('allows for a known bias, and no more', () => {
    expect(judge([row(10, { allowance: 0.08 })]).status).toBe('agrees');
    expect(judge([row(10, { allowance: 0.05 })]).status).toBe('disagrees');
  });

  test('claims nothing of rows that cannot be compared', () => {
    const rows = [
      { exact: null },
      { allowance: Infinity },
      { events: 3 },
      { samples: 5 },
      { error: null },
    ];
    expect(judge(rows.map((extra) => row(9, extra)))).toMatchObject({
      status: 'untested',
      compared: 0,
    });
  });
});

describe('evidence', () => {
  const small = { sites: 200, capacity: 3, steps: 2, samples: 2000, state: iid(0.3) };
  async function verdictOf(measure, exact) {
    const registry = register(builtIns, { name: 'mine', measure, exact });
    return (await run({ ...small, observables: ['mine'] }, { registry })).verdict;
  }
  const zero = ({ size }) => ({ zero: mean(new Float64Array(size)) });

  test.each([
    [42, 'disagrees'],
    [0, 'untested'],
    [1e-7, 'untested'],
  ])('0 ± 0 beside an exact %d is %s', async (exact, status) => {
    expect((await verdictOf(zero, () => exact)).status).toBe(status);
  });

  test.each([undefined, NaN])('a limit whose allowance is %s is left out', async (allowance) => {
    const balls = (frame) => ({ balls: frame.total(site()) });
    expect(await verdictOf(balls, () => ({ value: 61, is: 'limit', allowance }))).toMatchObject({
      status: 'untested',
      leftOut: [0],
    });
  });

  test.each([6, -6])('a row %dσ off at 256 samples is caught', (z) =>
    expect(judge([row(z, { samples: 256 })]).status).toBe('disagrees'),
  );

  test('rounding is no disagreement', () =>
    expect(judge([row(0, { value: 0.1 + 0.2, exact: 0.3, error: 1e-18 })]).status).toBe('agrees'));

  test('the rows that pass on their allowance alone are listed', () => {
    const rows = [row(1, { allowance: 0.08 }), row(10, { allowance: 0.08 })];
    expect(judge(rows)).toMatchObject({ status: 'agrees', onAllowance: [1] });
  });

  test('a high cumulant that has missed its rare samples raises no alarm', async () => {
    const thin = { sites: 200, capacity: 10, steps: 2, samples: 256, state: iid(0.05) };
    const sweep = { seed: Array.from({ length: 60 }, (_, k) => k + 1) };
    const { rows, verdict } = await run({ ...thin, observables: ['transfer'], sweep });
    expect(rows.filter(({ z, quantity }) => quantity === 'c4' && z < -6).length).toBeGreaterThan(2);
    expect(verdict.status).toBe('agrees');
  });

  test('the error expected of each cumulant is the one that a large run finds', async () => {
    const { rows } = await run({ ...small, samples: 200_000, observables: ['transfer'] });
    const setup = { ...small, options: {} };
    for (const { quantity, error, samples } of rows.slice(0, 4)) {
      const { spread } = transfer.definition.exact({ quantity, at: {} }, setup);
      // An error bar is uncertain by 6%.
      expect(Math.abs((error * Math.sqrt(samples)) / spread - 1)).toBeLessThan(4 * 0.063);
    }
  });
});
