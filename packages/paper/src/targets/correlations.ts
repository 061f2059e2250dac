import type { ResultRow } from '@boxball/pipeline';
import { type Chart, groupBy, marksOf, spell } from '@boxball/report/internal';
import { correlation, type CurrentPair, drudeWeight } from '@boxball/tba';
import { capacityOf, densityOf, select, type Target, timeOf, trace } from '../target.js';

/** A quantity against the density, with a series for each capacity. `curve` draws its theory. */
export function againstDensity(
  rows: readonly ResultRow[],
  label: string,
  curve: (series: string, l: number) => Chart['curves'],
): Chart {
  const series = (l: number): string => `l = ${spell(l)}`;
  return {
    x: { label: 'ball density p' },
    y: { label, log: true },
    points: marksOf(rows, densityOf, (row) => series(capacityOf(row))).points,
    curves: [...new Set(rows.map(capacityOf))].flatMap((l) => curve(series(l), l)),
  };
}

export const drudeVsDensity: Target = {
  name: 'drude-vs-density',
  label: 'fig:Dn',
  title: 'The Drude weight against the density',
  about: 'The paper plots the curves alone, so the simulated points are the same at both scales.',
  figures({ rows }) {
    const panel = againstDensity(rows, 'Drude weight D', (series, l) =>
      trace(series, 'exact', [0.02, l === Infinity ? 0.42 : 0.5], (density) =>
        drudeWeight({ density }, l),
      ),
    );
    return [{ panels: [panel] }];
  },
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
  return {
    x: { label: 'capacity n of the evolution Tₙ' },
    y: { label: 'long-time correlation' },
    points: marksOf(rows, capacityOf).points,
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
  figures(result) {
    const groups = groupBy(result.rows, (row) => `${densityOf(row)} ${row.observable}`);
    const panels = groups
      .sort(([a], [b]) => densityOf(b) - densityOf(a))
      .map((rows) => {
        const p = densityOf(rows[0]);
        const l = Number(rows[0].observable.slice(1));
        return {
          title: `p = ${p}, l = ${l}`,
          ...againstDynamics(rows, p, { m: l, i: 99, l, j: 99 }),
        };
      });
    return [{ panels }];
  },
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
  figures(result) {
    return [{ panels: [againstDynamics(result.rows, 0.3, { m: 3, i: 99, l: 6, j: 99 })] }];
  },
};

export const relaxation: Target = {
  name: 'relaxation',
  label: 'fig:drude_t',
  title: 'Relaxation of the current correlation',
  about:
    'The current of T₅ at p = 0.3. The right panel has C(0) − C(t) from the change of the total ' +
    'current, which is far less noisy than the correlation itself.',
  paperScale: ['samples=36e6', 'lattice.sites=20000'],
  figures(result) {
    const panels = [
      ['correlation', 'correlation C(t)'],
      ['relaxation', 'C(0) − C(t)'],
    ].map(([quantity, label]) => {
      const marks = marksOf(
        select(result, { quantity }),
        timeOf,
        (row) => `n = ${capacityOf(row)}`,
      );
      return { x: { label: 'time t' }, y: { label }, ...marks };
    });
    return [{ panels }];
  },
};
