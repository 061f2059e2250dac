/** Exact values from the chain along the ring. The reference values are from an independent calculation in numpy. */
import * as lab from '@boxball/observables';
import * as tba from '@boxball/tba';
import { describe, expect, test } from 'vitest';
import blockLengths from '../../../examples/plugins/block-lengths.ts';
import fullLinks from '../../../examples/plugins/full-links.ts';
import largestSoliton from '../../../examples/plugins/largest-soliton.ts';
import longestRow from '../../../examples/plugins/longest-row.ts';
import resting from '../../../examples/plugins/resting.ts';
import { find, iid, run } from './run-config.js';

const { carried, carry, combine, covariance, current, histogram, load, site } = lab;
const sixVertex = {
  name: 'six-vertex',
  capacity: 1,
  rule: () => ({
    coins: [0.25, 0.5],
    pass: (held, box, stays, goes) =>
      held === box || (box ? stays : goes) ? [held, box] : [box, held],
  }),
};
const crowded = {
  name: 'crowded',
  draw: (canvas) => canvas.chain({ fill: 0.7, empty: 0.2 }),
  traits: () => ({ chain: { fill: 0.7, empty: 0.2 } }),
};
const PLUGINS = [blockLengths, fullLinks, largestSoliton, longestRow, resting, sixVertex, crowded];
const registry = PLUGINS.reduce((known, plugin) => lab.register(known, plugin), lab.builtIns);

const BASE = { samples: 256, sites: 1000, capacity: 3, steps: 2, state: iid(0.3) };
const TWO_TEMPERATURES = { use: 'two-temperature', a: 0.3, z: 0.5 };
const RESTING = { dynamics: { use: 'resting' } };
const STOCHASTIC = { dynamics: { use: 'stochastic', miss: 0.25 }, state: iid(0.25) };

const runOf = (observable, config) =>
  run({ ...BASE, observables: [observable], ...config }, { registry });
const runMine = (hooks, config) =>
  run(
    { ...BASE, observables: ['mine'], ...config },
    { registry: lab.register(registry, { name: 'mine', anyModel: true, ...hooks }) },
  );

function expectExact(rows, values) {
  expect(rows.map(({ exactIs }) => exactIs)).toEqual(values.map(() => 'exact'));
  rows.forEach(({ exact }, k) => expect(Math.abs(exact - values[k])).toBeLessThan(1e-8));
}

function expectAgreement({ rows, verdict }) {
  expect(rows.filter(({ exactIs }) => exactIs !== 'exact')).toEqual([]);
  expect(verdict.status).toBe('agrees');
}

describe('the reference values', () => {
  test.each([
    ['longest-row', {}, 5.42474488],
    ['longest-row', { capacity: 'inf', steps: 500 }, 5.42474488],
    ['longest-row', RESTING, 6.06002128],
    ['largest-soliton', {}, 6.62358529],
    ['largest-soliton', { state: TWO_TEMPERATURES }, 7.70407613],
  ])('%s with %j', async (name, config, value) => {
    const { rows, verdict } = await runOf(name, config);
    expectExact([rows[0]], [value]);
    expect(verdict.status).toBe('agrees');
  });

  test('block-lengths, also at two temperatures', async () => {
    const lengths = [1, 2, 3, 4, 5, 6, 7, 8];
    expectExact(
      (await runOf('block-lengths')).rows,
      lengths.map((k) => 0.3 ** k * 0.49),
    );
    const [density, empty] = [0.3 / 1.3, 0.5 / 0.85];
    expectExact(
      (await runOf('block-lengths', { state: TWO_TEMPERATURES })).rows,
      lengths.map((k) => density * empty ** 2 * (1 - empty) ** (k - 1)),
    );
  });

  test('the field of full-links, and its tilts', async () => {
    const { rows } = await runMine({
      measure: fullLinks.definition.measure,
      options: fullLinks.definition.options,
      estimate: ({ links }, { sites }) => ({
        mean: links.mean / sites,
        variance: links.variance / sites,
      }),
    });
    expectExact(rows, [0.0465517241, 0.1257533109]);
    for (const [lambda, perSite] of [
      [-0.5, -0.0135787706],
      [0.2, 0.0125903057],
    ]) {
      const tilt = { by: 'full-links', lambda, moves: 1 };
      const row = find(await runOf('full-links', { tilt, sites: 200 }), 'scgf', { lambda });
      expectExact([{ ...row, exact: (row.exact * BASE.steps) / 200 }], [perSite]);
    }
  });

  test.each([
    [{ capacity: 5 }, [8.4592949855, 7.7932825724, 7.6331155556, 7.6403256077, 7.6375946166]],
    [STOCHASTIC, [1.3493908678, 1.002926382, 0.9588323388, 0.9251346369, 0.9002307577]],
    [RESTING, [2.9824474248, 1.9910517498, 2.0719489887, 2.1303070353, 2.0976946428]],
  ])('C(t) with %j', async (config, values) => {
    const { rows } = await runOf(
      { use: 'current-correlation', times: 'all' },
      { ...config, steps: 4 },
    );
    expectExact(rows, values);
    expect(rows.filter((row) => 'allowance' in row)).toEqual([]);
  });

  test('the current and the transfer of a rule that keeps no state', async () => {
    const currents = [0.5183775077, 0.5943544344, 0.6426466463, 0.6721354738, 0.6935884097];
    const sweep = { 'dynamics.steps': [0, 1, 2, 3, 4] };
    expectExact((await runOf('mean-current', { ...RESTING, sweep })).rows, currents);
    const result = await runOf('transfer', { ...RESTING, steps: 4 });
    expectExact(
      [0, 1, 2, 3, 4].map((n) => find(result, 'probability', { n })),
      [0.1272463552, 0.2023347551, 0.2122544306, 0.2083449945, 0.1350866141],
    );
  });
});

describe('the chain agrees with the closed forms', () => {
  const ofCurrent = (field) => ({
    flows: () => [field],
    measure: (frame) => ({ total: frame.total(field), flow: frame.flow(field) }),
    estimate: ({ total, flow }, { sites, steps }) => ({
      mean: total.mean / sites,
      variance: total.variance / sites,
      c3: flow.cumulant(3) / steps,
    }),
  });

  test.each([
    [{ colours: 2 }, [0.5, 0.3], 2],
    [{ box: 2 }, [0.4], undefined],
    [{ colours: 2, box: 3 }, [0.5, 0.2], 1],
  ])('with %j', async (model, fugacity, colour) => {
    const gas = tba.equilibrium({ fugacity, box: model.box }, colour);
    const config = {
      lattice: { sites: 1000, ...model },
      capacity: 2,
      state: { use: 'iid', fugacity },
    };
    const { rows } = await runMine(ofCurrent(carried({ colour })), config);
    expectExact(rows, [gas.ballCurrent(2), gas.currentVariance(2), gas.cumulant(2, 3)]);
  });

  test('for the current of an energy at two temperatures', async () => {
    const { rows } = await runMine(ofCurrent(current(3, 2)), { state: TWO_TEMPERATURES });
    const gas = { a: 0.3, z: 0.5 };
    const variance = tba.correlation(gas, { m: 3, i: 2, l: 3, j: 2, n: 1 });
    expectExact(rows.slice(0, 2), [tba.generalizedCurrent(gas, 3, 2), variance]);
  });
});

const row = carry((balls, ball) => (ball ? Math.min(balls + 1, 2) : 0), [site()]);

test('every statistic is that of a sum over all states of a small ring', async () => {
  const pair = combine((a, b) => 2 * a + (b ? 0 : 1), [site(), site(1)]);
  const probe = lab.defineObservable({
    name: 'all',
    start: (frame) => frame.total(pair),
    measure(frame, { kept }) {
      const [first, second] = frame.profile(pair, [0, 3, 7]);
      const bins = lab.covariances([first, second, frame.total(row)]);
      return { total: frame.total(pair), first, bins, late: covariance(frame.total(row), kept) };
    },
    estimate: ({ total, first, bins, late }) => ({
      ...Object.fromEntries([1, 2, 3, 4].map((k) => [`total ${k}`, total.cumulant(k)])),
      ...Object.fromEntries([1, 2, 3, 4].map((k) => [`bin ${k}`, first.moment(k)])),
      ...Object.fromEntries(bins.matrix.flat().map((value, k) => [`matrix ${k}`, value])),
      late: late.covariance,
      square: total.mean ** 2 - total.variance / total.count,
    }),
  })();
  const state = { use: 'iid', density: 0.3 };
  const rows = await lab.runOnAllStates(probe, { state, sites: 14, capacity: 1, steps: 1 });
  expect(rows).toHaveLength(19);
  for (const { value, exact, exactIs } of rows)
    expect([exactIs, exact]).toEqual(['exact', expect.closeTo(value, 7)]);
});

describe('a simulation agrees', () => {
  const MANY = { samples: 16384, sites: 400 };

  test('in a state that declares a chain', async () => {
    expectAgreement(await runOf('longest-row', { ...MANY, state: 'crowded', sites: 1000 }));
  });

  test('for a replica, which meets the coins of its ring', async () => {
    const differ = (a, b) => a !== b;
    const hooks = {
      times: () => [1, 2],
      start: (frame) => frame.replica(lab.product(site(), site(1))),
      measure: (frame, { kept }) => ({ damage: frame.total(combine(differ, [site(), kept])) }),
    };
    expectAgreement(await runMine(hooks, { ...MANY, ...STOCHASTIC }));
  });

  test.each([
    { use: 'transfer', x: [7], speed: 1.5, lambdas: [0.3] },
    { use: 'transfer', speed: -2 },
    { use: 'current-correlation', l: 2, relaxation: true },
    { use: 'soliton-density', sizes: [1, 2] },
    { use: 'current-profile', bin: 200 },
    { use: 'density-correlation', times: [1] },
  ])('for %j under a rule that keeps no state', async (observable) => {
    expectAgreement(await runOf(observable, { ...MANY, ...RESTING }));
  });
});

describe('how far it reaches', () => {
  test.each([
    [{}, true],
    [{ state: TWO_TEMPERATURES }, true],
    [STOCHASTIC, true],
    [{ ...STOCHASTIC, state: TWO_TEMPERATURES }, false],
    [{ dynamics: { use: 'six-vertex' }, capacity: 1 }, true],
    [RESTING, false],
    [{ state: 'crowded' }, true],
    [{ dynamics: { use: 'stochastic', miss: 1e-7 }, state: TWO_TEMPERATURES }, false],
  ])('with %j a value at a late time is known: %s', async (config, isStationary) => {
    const [first] = (await runOf('longest-row', { ...config, samples: 8, steps: 100 })).rows;
    expect(first.exact !== null).toBe(isStationary);
    if (!isStationary) expect(first.whyNoExact).toMatch(/bound on its work/);
  });

  test('to t = 10 for a carrier of two states', async () => {
    const config = { dynamics: { use: 'six-vertex' }, capacity: 1, steps: 10, samples: 4096 };
    expectAgreement(await runOf({ use: 'current-correlation', times: 'all' }, config));
  });

  test('on a short ring a value is shown, and the advice is enough', async () => {
    const [short] = (await runOf('largest-soliton', { sites: 50 })).rows;
    expect(short.reason).toBe('short ring');
    expectAgreement(await runOf('largest-soliton', { sites: short.sitesNeeded }));
  });

  test('a hook comes first, and derive: false leaves it alone', async () => {
    const measure = (frame) => ({ balls: frame.total(site()) });
    const exactOf = async (hooks) => (await runMine({ measure, ...hooks })).rows[0].exact;
    expect(await exactOf({ exact: () => lab.limit(7, 1) })).toBe(7);
    expect(await exactOf({ exact: () => undefined })).toBeCloseTo(300, 8);
    expect(await exactOf({ derive: false })).toBeNull();
  });
});

describe('there is no value, but a reason, for', () => {
  const largest = (frame) => frame.largest(row);
  const ofColumn = (read) => ({ measure: (frame) => ({ x: read(frame) }) });
  const ofLaw = (estimate) => ({
    measure: (frame) => ({
      law: histogram(frame.largest(load(Infinity))),
      balls: frame.total(site()),
    }),
    estimate: (statistics) => ({ x: estimate(statistics.law, statistics.balls) }),
  });
  const changed = (column, change) => (column.forEach((x, k) => (column[k] = change(x))), column);
  const parity = carry((odd) => 1 - odd, [site()]);
  const [NOT_GIVEN, NOT_SMOOTH] = [/just as the frame gave it/, /no smooth function/];

  test.each([
    [
      'a column that is changed in place',
      ofColumn((f) => changed(largest(f), (x) => x + 1)),
      NOT_GIVEN,
    ],
    [
      'one that is changed on a few real rings',
      ofColumn((f) => changed(f.total(site()), (x) => (x === 301 ? 0 : x))),
      NOT_GIVEN,
    ],
    ['one that is sorted', ofColumn((f) => f.total(site()).sort()), NOT_GIVEN],
    ['arithmetic', ofColumn((f) => largest(f).map((x) => x * x)), NOT_GIVEN],
    [
      'a choice by the rings',
      ofColumn((f) => (f.total(site())[0] > 200 ? largest(f).map(Math.sqrt) : largest(f))),
      NOT_GIVEN,
    ],
    [
      'some of the samples',
      ofColumn((f) => lab.mean(largest(f), { where: f.total(site()) })),
      /of some samples only/,
    ],
    ['a memory that never forgets', ofColumn((f) => f.total(parity)), /never forgets/],
    [
      'an open memory',
      ofColumn((f) => f.total(carry((_, ball) => ball, [site()], { open: true }))),
      /open memory/,
    ],
    ['within', ofColumn((f) => f.total(lab.within(0, 5))), /within/],
    [
      'a far neighbour',
      ofColumn((f) => f.total(lab.product(site(), site(40)))),
      /bound on its work/,
    ],
    ['the largest bin that was hit', ofLaw(({ bins }) => bins.at(-1).value), NOT_SMOOTH],
    ['that bin times a mean', ofLaw(({ bins }, { mean }) => bins.at(-1).value * mean), NOT_SMOOTH],
    [
      'the commonest bin',
      ofLaw(({ bins }) => bins.toSorted((a, b) => b.count - a.count)[0].value),
      NOT_SMOOTH,
    ],
    [
      'the bins that were hit often',
      ofLaw(({ bins, count }) =>
        bins.reduce((sum, bin) => sum + (bin.count > 20 ? bin.count / count : 0), 0),
      ),
      NOT_SMOOTH,
    ],
    ['an error bar', ofLaw((_, { variance, count }) => Math.sqrt(variance / count)), NOT_SMOOTH],
    ['a constant', ofLaw(() => 7), NOT_SMOOTH],
    [
      'the largest of equal means',
      {
        measure: (f) => ({ bins: f.profile(site(), [0, 10, 20, 30]) }),
        estimate: ({ bins }) => ({ x: Math.max(...bins.map(({ mean }) => mean)) }),
      },
      NOT_SMOOTH,
    ],
    [
      'a branch on what is not known',
      {
        measure: (f) => ({ a: largest(f), b: largest(f).map((x) => x + 1) }),
        estimate: ({ a, b }) => ({ x: b.mean > 0 ? 2 * a.mean : a.mean }),
      },
      NOT_GIVEN,
    ],
  ])('%s', async (_, hooks, reason) => {
    expect((await runMine(hooks)).rows).toMatchObject([
      { exact: null, whyNoExact: expect.stringMatching(reason) },
    ]);
  });

  test('a state that is no chain', async () => {
    const { rows } = await runOf('longest-row', {
      state: { use: 'domain-wall', left: 0.3, right: 0.1 },
    });
    expect(rows[0].whyNoExact).toMatch(/not known to be a Markov chain/);
  });

  test('a score that is changed on real rings', async () => {
    const score = (f) => changed(f.total(site()), (x) => (x === 31 ? 30 : x));
    const tilt = { by: 'mine', lambda: 0.1, moves: 10 };
    const result = await runMine({ ...ofColumn(largest), score }, { sites: 100, tilt });
    expect(find(result, 'scgf').whyNoExact).toMatch(/score is not a total/);
  });

  test('but a neighbour of such a column keeps its own, and so does an entropy', async () => {
    const { rows } = await runMine({
      measure: (f) => ({
        law: histogram(f.largest(load(Infinity))),
        other: largest(f).map(Math.sqrt),
      }),
      estimate: ({ law: { bins, count }, other }) => ({
        entropy: -bins.reduce(
          (sum, bin) => sum + (bin.count / count) * Math.log(bin.count / count),
          0,
        ),
        other: other.mean,
      }),
    });
    expect(rows.map(({ exactIs }) => exactIs)).toEqual(['exact', null]);
  });
});

test('a variable that a function captures counts as it was when the field was measured', async () => {
  const { rows } = await runMine({
    measure(frame) {
      let k = 0;
      const counts = [];
      for (; k < 2; k++) counts.push(frame.total(combine((ball) => ball === k, [site()])));
      return { counts };
    },
  });
  expectExact(rows, [700, 300]);
});
