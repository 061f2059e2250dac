/** Random pairs of a rule and a field: their derived values against a long simulation. It prints its counts. */
import * as lab from '@boxball/observables';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judge } from '../src/index.js';
import { iid, run } from './run-config.js';

const PAIRS = Number(process.env.RANDOM_PAIRS ?? 200);

function pairOf(seed) {
  const throws = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 400 });
  const below = (n) => throws.pop() % n;
  const pick = (...choices) => choices[below(choices.length)];
  const listOf = (length, n) => Array.from({ length }, () => below(n));

  // Sorted rows make a memory monotone, so that every ring has a step.
  const memoryOf = (size, cases) => Array.from({ length: cases }, () => listOf(size, size).sort());
  const carriers = 2 + below(3);
  const [next, left] = [memoryOf(carriers, 4), listOf(4 * carriers, 2)];
  const coins = pick([], [0.25], [0.6]);
  const rule = () => ({
    coins,
    pass: (held, box, coin = 0) => [next[2 * coin + box][held], left[4 * held + 2 * coin + box]],
  });

  const leaf = () =>
    pick(lab.site(below(4) - 1), lab.site(), lab.load(1 + below(3)), lab.carried());
  const [values, memories] = [listOf(16, 4), memoryOf(3, 4)];
  const combined = lab.combine((a, b) => values[4 * a + b], [leaf(), leaf()]);
  const remembered = lab.carry(
    (memory, value) => memories[value][memory],
    [pick(leaf(), combined)],
  );
  const field = pick(
    combined,
    lab.sum(remembered, leaf()),
    lab.sum(combined, lab.shift(remembered, 1)),
  );
  const observable = {
    name: 'random',
    flows: () => [field],
    start: (frame) => frame.total(field),
    measure: (frame, { kept }) => ({
      total: frame.total(field),
      bin: frame.profile(field, [3, 8])[0],
      late: lab.covariance(frame.total(field), kept),
      largest: frame.largest(field),
      flow: lab.histogram(frame.flow(field)),
    }),
    estimate: ({ total, bin, late, largest, flow }) => [
      ...[1, 2].map((order) => ({
        quantity: 'total',
        at: { order },
        value: total.cumulant(order),
      })),
      ...[2, 3, 4].map((order) => ({ quantity: 'bin', at: { order }, value: bin.cumulant(order) })),
      { quantity: 'late', value: late.covariance },
      { quantity: 'largest', value: largest.mean },
      ...flow.bins.map(({ value: n, count }) => ({
        quantity: 'flow',
        at: { n },
        value: count / flow.count,
        events: count,
      })),
    ],
  };
  const state = pick(iid(0.3), iid(0.55), { use: 'two-temperature', a: 0.4, z: pick(0.2, 0.6) });
  const plugins = [{ name: 'rule', capacity: 1, rule }, observable];
  return { plugins, config: { seed, state, steps: 1 + below(3), dynamics: { use: 'rule' } } };
}

test('no run disagrees, and a wrong value would show', { timeout: 900_000 }, async () => {
  const counts = { compared: 0, rows: 0, caught: 0, without: 0 };
  for (let seed = 1; counts.compared < PAIRS; seed++) {
    const { plugins, config } = pairOf(seed);
    const registry = plugins.reduce((known, plugin) => lab.register(known, plugin), lab.builtIns);
    const sizes = { samples: 16384, sites: 600, observables: ['random'] };
    const { rows, verdict } = await run({ ...config, ...sizes }, { registry });
    expect(
      verdict.outliers.map((k) => rows[k]),
      `seed ${seed}`,
    ).toEqual([]);
    if (verdict.status === 'untested') {
      counts.without++;
      continue;
    }
    const wrong = rows.map((row) => ({ ...row, exact: row.exact && 1.02 * row.exact }));
    counts.compared++;
    counts.rows += verdict.compared;
    counts.caught += Number(judge(wrong).status === 'disagrees');
  }
  process.stdout.write(`${JSON.stringify(counts)}\n`);
  expect(counts.caught).toBeGreaterThan(0.95 * PAIRS);
});
