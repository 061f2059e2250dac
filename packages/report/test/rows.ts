/** Made-up results, for the tests of figures. */
const CONFIG = {
  lattice: { sites: 2000 },
  state: { use: 'iid', density: 0.3 },
  dynamics: { capacity: 3, steps: 10 },
  observables: [{ use: 'mine', id: 'mine' }],
};

export const row = (at, more) => ({
  ...{ point: {}, observable: 'mine', quantity: 'q', at, samples: 1024 },
  ...{ value: 1, error: 0.1, exact: 1.05, exactIs: 'exact', z: -0.5, ...more },
});

export function resultOf(rows, style, config) {
  const figures = style && { mine: { q: style } };
  return {
    version: '0',
    config: { ...CONFIG, figures, ...config },
    figures,
    warnings: [],
    rows,
    verdict: { status: 'untested' },
  };
}

export const seriesOf = ({ panels }) =>
  panels.map(({ points }) => [...new Set(points.map(({ series }) => series))]);
