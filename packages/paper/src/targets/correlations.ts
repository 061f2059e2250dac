import type { ResultRow } from '@boxball/pipeline';
import { type Chart, groupBy } from '@boxball/report/internal';
import { correlation, type CurrentPair, drudeWeight } from '@boxball/tba';
import { againstDensity, chart, TIME, trace } from '../chart.js';
import { capacityOf, densityOf, select, type Target } from '../target.js';

export const drudeVsDensity: Target = {
  name: 'drude-vs-density',
  label: 'fig:Dn',
  title: 'The Drude weight against the density',
  about: 'The paper plots the curves alone, so the simulated points are the same at both scales.',
  panels: ({ rows }) => [
    againstDensity(rows, 'Drude weight D', (series, l) =>
      trace(series, 'exact', [0.02, l === Infinity ? 0.42 : 0.5], (density) =>
        drudeWeight({ density }, l),
      ),
    ),
  ],
};

/** The long-time correlation against n, between the two values that the paper knows. */
function againstDynamics(rows: readonly ResultRow[], density: number, pair: CurrentPair): Chart {
  const last = Math.max(...rows.map(capacityOf));
  const value = (n: number): number => correlation({ density }, { ...pair, n });
  const level = (kind: string, y: number): Chart['curves'] =>
    [1, last].map((x) => ({ series: kind, kind, x, y }));
  const everyN = Array.from({ length: last }, (_, k) => ({
    series: 'exact',
    kind: 'exact, every n',
    x: k + 1,
    y: value(k + 1),
  }));
  const x = { label: 'capacity n of the evolution Tₙ', of: capacityOf };
  return {
    ...chart(rows, x, { label: 'long-time correlation' }),
    curves: [...everyN, ...level('TBA', value(Infinity)), ...level('equal time', value(1))],
  };
}

export const drudeVsDynamics: Target = {
  name: 'drude-vs-dynamics',
  label: 'fig:drude',
  title: 'The Drude weight under each evolution',
  about:
    'The paper knows the ends: the equal-time value at n = 1 and the TBA value from n = l on. ' +
    'The curve between them is beyond the paper, and checked only numerically.',
  paperScale: [
    'lattice.sites=60000',
    'dynamics.steps=1000',
    `observables=[
      { use: current-correlation, id: l5, m: 5, i: 99, l: 5, j: 99, times: [1000] },
      { use: current-correlation, id: l10, m: 10, i: 99, l: 10, j: 99, times: [1000] }]`,
    `sweep=[
      { state.density: 0.4, samples: 5e5, dynamics.capacity: [1, 2, 3, 4, 5, 6, 8, 10, 12] },
      { state.density: 0.2, samples: 8e6, dynamics.capacity: [1, 2, 3, 4, 5, 6, 8, 10, 12] }]`,
  ],
  panels: (result) =>
    groupBy(result.rows, (row) => `${densityOf(row)} ${row.observable}`)
      .sort(([a], [b]) => densityOf(b) - densityOf(a))
      .map((rows) => {
        const p = densityOf(rows[0]);
        const l = Number(rows[0].observable.slice(1));
        const title = `p = ${p}, l = ${l}`;
        return { title, ...againstDynamics(rows, p, { m: l, i: 99, l, j: 99 }) };
      }),
};

export const mixedCorrelation: Target = {
  name: 'mixed-correlation',
  label: 'fig:drude2',
  title: 'Two different currents under each evolution',
  about: 'The currents of T₃ and T₆ at p = 0.3. The TBA value is reached at n = min(m, l) = 3.',
  paperScale: [
    'samples=1.5e6',
    'lattice.sites=30000',
    'dynamics.steps=1000',
    'observables=[{ use: current-correlation, m: 3, i: 99, l: 6, j: 99, times: [1000] }]',
  ],
  panels: ({ rows }) => [againstDynamics(rows, 0.3, { m: 3, i: 99, l: 6, j: 99 })],
};

export const relaxation: Target = {
  name: 'relaxation',
  label: 'fig:drude_t',
  title: 'Relaxation of the current correlation',
  about:
    'The current of T₅ at p = 0.3. The right panel has C(0) − C(t) from the change of the total ' +
    'current, which is far less noisy than the correlation itself.',
  paperScale: ['samples=36e6', 'lattice.sites=20000'],
  panels: (result) =>
    Object.entries({ correlation: 'correlation C(t)', relaxation: 'C(0) − C(t)' }).map(
      ([quantity, label]) => {
        const all = chart(
          select(result, { quantity }),
          TIME,
          { label },
          (row) => `n = ${capacityOf(row)}`,
        );
        // The limits are drawn as plateaus, which the value at t = 0 would bend.
        return { ...all, curves: all.curves.filter(({ x }) => x !== 0) };
      },
    ),
};
