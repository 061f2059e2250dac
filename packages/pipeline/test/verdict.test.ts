import { builtIns, transfer } from '@boxball/observables';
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
    expect(judge([row(0)]).threshold).toBeCloseTo(3.369, 1);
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
