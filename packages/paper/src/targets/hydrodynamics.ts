import type { Result, ResultRow } from '@boxball/pipeline';
import { type Chart, groupBy, mapValues, type Mark } from '@boxball/report/internal';
import {
  correlationPeaks as peaksOf,
  density,
  eulerFlow,
  type Front,
  fronts,
  type Profile,
} from '@boxball/tba';
import { byTime, chart, type RowAxis, trace } from '../chart.js';
import { select, type Target } from '../target.js';

/** So many of a run's times are drawn as cuts, and their curves have so many points. */
const CUTS = { times: 3, points: 400 };
/** A step or a peak is drawn, and the width of a step is measured, over this many widths on either side. */
const WINDOW = 3.5;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function cutsPanel({ rows, config }: Result): Chart {
  const { sites } = config.lattice;
  const flow = eulerFlow(config.state.density as Profile, config.dynamics.capacity);
  const all = [...new Set(rows.map(({ at }) => at.t))];
  const times = Array.from(
    { length: CUTS.times },
    (_, n) => all[Math.round((n * (all.length - 1)) / (CUTS.times - 1))],
  );
  const limitAt = (t: number) => (u: number) => density(flow(u, t / sites));
  const curves = times.flatMap((t) =>
    trace(`t = ${t}`, 'limit (hydrodynamics)', [0, 1], limitAt(t), CUTS.points),
  );
  const cuts = rows.filter(({ at }) => times.includes(at.t));
  const x: RowAxis = { label: 'u = x / L', of: ({ at }) => (at.x + 0.5) / sites };
  return { ...chart(cuts, x, { label: 'ball density' }, byTime), curves };
}

export const bump: Target = {
  name: 'bump',
  title: 'A bump splits into its soliton sizes',
  about:
    'Under T₄ the sizes 1, 2 and 3 each leave at their own speed, and all larger ones together. The curves are Euler-scale hydrodynamics.',
  figures(result) {
    const cells = result.rows.map(({ at, value }) => ({ x: at.x, y: at.t, value: value ?? 0 }));
    const map = {
      x: { label: 'position x' },
      y: { label: 'time t' },
      bar: { label: 'ball density' },
      cells,
    };
    return [
      { panels: [map] },
      { name: `${this.name}-cuts`, title: 'Cuts through the bump', panels: [cutsPanel(result)] },
    ];
  },
};

/** A front, with the density behind it. */
type Step = Front & { readonly behind: number };

/** The rows about a step, as the share of its jump over the distance from it in widths. */
function scaledRows(
  rows: readonly ResultRow[],
  { speed, diffusion, jump, behind }: Step,
): ResultRow[] {
  const share = (value: number): number => (value - behind) / jump;
  return rows
    .map((row) => ({
      ...mapValues(row, share, (row.error ?? 0) / Math.abs(jump)),
      at: { t: row.at.t, x: (row.at.x + 0.5 - speed * row.at.t) / Math.sqrt(diffusion * row.at.t) },
      resamples: row.resamples?.map((value) => (value === null ? null : share(value))),
    }))
    .filter(({ at }) => Math.abs(at.x) < WINDOW);
}

function collapsePanel(rows: readonly ResultRow[], step: Step): Chart {
  const x: RowAxis = { label: '(x − v t) / Σ√t', of: ({ at }) => at.x };
  const y = { label: 'share of the jump' };
  const { curves, ...panel } = chart(scaledRows(rows, step), x, y, byTime);
  const latest = curves.filter(({ series }) => series === curves.at(-1)?.series);
  return {
    title: `The step of size ${step.size}`,
    ...panel,
    curves: latest.map((mark) => ({ ...mark, series: '', kind: 'limit (error function)' })),
  };
}

/**
 * The variance of a step over Σ² t, by one step of Gauss–Newton from the theory's own. A change of width
 * adds −x times the slope, which a shift of the step does not.
 */
function relativeVariance(scaled: readonly ResultRow[]): { y: number; error: number } {
  const slopes = scaled.map(
    ({ at: { x } }) => (-x * Math.exp(-(x ** 2) / 2)) / Math.sqrt(8 * Math.PI),
  );
  const norm = sum(slopes.map((slope) => slope ** 2));
  const fit = (valueOf: (row: ResultRow) => number | null | undefined): number =>
    1 +
    sum(scaled.map((row, n) => slopes[n] * ((valueOf(row) ?? NaN) - (row.exact ?? NaN)))) / norm;
  // The bins are correlated, so the error is the jackknife's.
  const y = fit(({ value }) => value);
  const refits = (scaled[0].resamples ?? []).map((_, block) =>
    fit(({ resamples }) => resamples?.[block]),
  );
  const blocks = refits.length;
  return {
    y,
    error: Math.sqrt(((blocks - 1) / blocks) * sum(refits.map((refit) => (refit - y) ** 2))),
  };
}

function widthPanel(rows: readonly ResultRow[], steps: readonly Step[]): Chart {
  const points: Mark[] = [];
  const curves: Mark[] = [];
  for (const step of steps) {
    for (const scaled of groupBy(scaledRows(rows, step), byTime)) {
      const place = { series: `size ${step.size}`, x: scaled[0].at.t };
      const { y, error } = relativeVariance(scaled);
      points.push({ ...place, y: y * step.diffusion, error: error * step.diffusion });
      curves.push({ ...place, kind: 'limit Σ²', y: step.diffusion });
    }
  }
  return { x: { label: 'time t', log: true }, y: { label: 'fitted variance / t' }, points, curves };
}

export const wallSteps: Target = {
  name: 'wall-steps',
  title: 'The steps of a domain wall',
  about:
    'Densities 0.4 and 0.1 under T₃. Each step is an error function of the variance Σ² t, up to terms that fall as 1 / √t.',
  needsResamples: true,
  figures({ rows, config: { state, dynamics } }) {
    const [left, right] = [state.left, state.right] as number[];
    const all = fronts({ density: left }, { density: right }, dynamics.capacity);
    const steps = all.map((front, n) => ({
      ...front,
      behind: left + sum(all.slice(0, n).map(({ jump }) => jump)),
    }));
    return [
      { panels: steps.map((step) => collapsePanel(rows, step)) },
      {
        name: `${this.name}-widths`,
        title: 'The widths of the steps',
        panels: [widthPanel(rows, steps)],
      },
    ];
  },
};

/** A panel for each peak that the rows of one time reach. */
function peakPanels(rows: readonly ResultRow[], { state, dynamics }: Result['config']): Chart[] {
  const { t } = rows[0].at;
  const parity = ({ at }: ResultRow): string => (at.x % 2 === 0 ? 'even x' : 'odd x');
  const peaks = peaksOf({ density: state.density as number }, dynamics.capacity);
  const panels = peaks.map(({ size, speed, diffusion }): Chart => {
    const near = rows.filter(
      ({ at }) => Math.abs(at.x - speed * t) < WINDOW * Math.sqrt(diffusion * t),
    );
    const title = size < dynamics.capacity ? `Size ${size}` : `Sizes from ${size} on`;
    const x: RowAxis = { label: 'position x', of: ({ at }) => at.x };
    return { title, ...chart(near, x, { label: '⟨n(x,t) n(0,0)⟩ᶜ' }, parity) };
  });
  return panels.filter(({ points }) => points.length > 0);
}

export const correlationPeaks: Target = {
  name: 'correlation-peaks',
  title: 'The peaks of the density correlation',
  about:
    'At p = 0.3 under T₃ there is a Gaussian peak for each speed. Solitons of odd size remember the parity of their site, ' +
    'so their peaks differ between even and odd x.',
  figures(result) {
    return groupBy(select(result, { quantity: 'correlation' }), byTime).map((rows, k) => ({
      name: k === 0 ? this.name : `${this.name}-late`,
      title: `${this.title}, at ${byTime(rows[0])}`,
      panels: peakPanels(rows, result.config),
    }));
  },
};
