import type { ResultRow } from '@boxball/pipeline';
import { chart, type RowAxis } from '../chart.js';
import { capacityOf, densityOf, select, type Target } from '../target.js';

export const secondCumulant: Target = {
  name: 'second-cumulant',
  label: 'tab:c2',
  title: 'The second cumulant of the transfer',
  about:
    'The variance of the number of balls that cross a link, over t. The paper gives its times but ' +
    'not its rings or sample counts; paper scale takes rings of 2 t v_max and 200,000 samples.',
  paperScale: [
    'samples=2e5',
    'observables=[transfer]',
    `sweep=[
      { state.density: 0.2, dynamics.capacity: 4, dynamics.steps: 6000, lattice.sites: 70000 },
      { state.density: 0.4, dynamics.capacity: 4, dynamics.steps: 2000, lattice.sites: 32000 },
      { state.density: 0.3, dynamics.capacity: 10, dynamics.steps: 2000, lattice.sites: 90000 }]`,
  ],
  printed: (
    [
      [0.2, 4, '0.41998', '0.419'],
      [0.4, 4, '1.63352', '1.63'],
      [0.3, 10, '1.30166', '1.29'],
    ] as const
  ).map(([p, l, theory, numerics]) => ({
    name: `c₂ at p = ${p}, l = ${l}`,
    row: { quantity: 'c2', 'state.density': p, 'dynamics.capacity': l },
    theory,
    numerics,
  })),
  panels(result) {
    const of = (row: ResultRow): string => `p = ${densityOf(row)}, l = ${capacityOf(row)}`;
    const rows = select(result, { quantity: 'c2' });
    return rows.map((row) => chart([row], { label: '', of }, { label: 'second cumulant c₂' }));
  },
};

export const pseudoenergies: Target = {
  name: 'pseudoenergies',
  label: 'tab:epsilon_correl',
  title: 'Covariances of the pseudoenergies',
  about:
    'L ⟨δεᵢ δεⱼ⟩ at p = 0.4. On a finite ring the variance is too large by a share near 1 / (L ρᵢ), ' +
    "which is why the paper's numerics lie above its theory.",
  paperScale: ['samples=1e8'],
  printed: (
    [
      [1, 1, '8.01282', '8.0117'],
      [1, 2, '0', '0.00027'],
      [1, 3, '0', '-0.00079'],
      [2, 2, '27.2183', '27.223'],
      [2, 3, '0', '-0.0053'],
      [3, 3, '65.5367', '65.588'],
      [4, 4, '131.789', '132.07'],
      [5, 5, '238.454', '239.37'],
    ] as const
  ).map(([i, j, theory, numerics]) => ({
    name: `i = ${i}, j = ${j}`,
    row: { quantity: 'covariance', i, j },
    theory,
    numerics,
  })),
  panels(result) {
    const rows = select(result, { quantity: 'covariance' });
    const onDiagonal = rows.filter(({ at }) => at.i === at.j);
    const offDiagonal = rows.filter(({ at }) => at.i !== at.j);
    const size: RowAxis = { label: 'soliton size i', of: ({ at }) => at.i };
    const sizes: RowAxis = { label: 'soliton sizes i, j', of: ({ at }) => `${at.i},${at.j}` };
    return [
      chart(onDiagonal, size, { label: 'L ⟨δεᵢ²⟩', log: true }),
      chart(offDiagonal, sizes, { label: 'L ⟨δεᵢ δεⱼ⟩' }),
    ];
  },
};

export const drudeTable: Target = {
  name: 'drude-table',
  label: 'tab:drude',
  title: 'The Drude weight and the current variance',
  about:
    'The paper tabulates theory alone; here both columns are simulated too. Paper scale takes the ' +
    'sizes of its fig:drude. Its last digits of f(0.4, 10) are a slip for 134.2497389.',
  paperScale: [
    'samples=5e5',
    'lattice.sites=60000',
    'dynamics.steps=1000',
    'observables=[current-correlation]',
    'sweep={ state.density: [0.2, 0.4], dynamics.capacity: [1, 2, 5, 10] }',
  ],
  printed: (
    [
      [0.2, 1, '0.16', '0.16'],
      [0.2, 2, '0.6383506', '0.672498'],
      [0.2, 5, '1.744263', '1.857532'],
      [0.2, 10, '1.901627', '2.023662'],
      [0.4, 1, '0.24', '0.24'],
      [0.4, 2, '1.606536', '1.790640'],
      [0.4, 5, '22.570957', '26.04813'],
      [0.4, 10, '117.6194', '134.2497390'],
    ] as const
  ).flatMap(([p, l, drude, variance]) => {
    // Of the rows that match, the last is shown: without a t, that of the last time.
    const row = { 'state.density': p, 'dynamics.capacity': l };
    return [
      { name: `D at p = ${p}, l = ${l}`, row, theory: drude },
      { name: `f at p = ${p}, l = ${l}`, row: { ...row, t: 0 }, theory: variance },
    ];
  }),
  panels: (result) =>
    [0.2, 0.4].map((p) => {
      const { curves, ...panel } = chart(
        select(result, { 'state.density': p }),
        { label: 'carrier capacity l', of: capacityOf },
        { label: 'current correlation' },
        ({ at }) => (at.t ? 'Drude weight D' : 'variance f'),
      );
      return {
        ...panel,
        title: `p = ${p}`,
        curves: curves.map((mark) => ({ ...mark, kind: 'exact' })),
      };
    }),
};
