import type { ResultRow } from '@boxball/pipeline';
import type { Chart } from '@boxball/report/internal';
import { onsager } from '@boxball/tba';
import { againstDensity, chart, trace } from '../chart.js';
import { select, type Selector, type Target } from '../target.js';

export const twoTemperatures: Target = {
  name: 'two-temperatures',
  title: 'Two temperatures',
  about:
    "The paper's appendix has the theory of these states but no simulation. Here every observable is run in two of them, under T₃.",
  panels(result) {
    const series = ({ point }: ResultRow): string => {
      const { a, z } = point.state as { a: number; z: number };
      return `a = ${a}, z = ${z}`;
    };
    const panel = (selector: Selector, x: string, label: string, y: Chart['y']): Chart => {
      const rows = select(result, selector).filter(({ at }) => x !== 'x' || Math.abs(at.x) <= 8);
      return chart(rows, { label, of: ({ at }) => at[x] }, y, series);
    };
    const inSpace = { observable: 'density-correlation', quantity: 'correlation', t: 0 };
    const solitons = { observable: 'soliton-density', quantity: 'density' };
    const inTime = { observable: 'current-correlation' };
    return [
      panel(inSpace, 'x', 'distance x', { label: '⟨n(x) n(0)⟩ᶜ' }),
      panel(solitons, 'k', 'soliton size k', { label: 'soliton density ρₖ', log: true }),
      panel(inTime, 't', 'time t', { label: 'correlation of the current of T₅' }),
      panel({ quantity: 'scgf' }, 'lambda', 'λ', { label: 'generating function F(λ)' }),
    ];
  },
};

export const onsagerCoefficient: Target = {
  name: 'onsager',
  title: 'The Onsager coefficient',
  about:
    'The paper leaves it to future work. The formula is that of diffusion in generalized hydrodynamics, checked only numerically.',
  panels: ({ rows }) => [
    againstDensity(rows, 'Onsager coefficient', (series, l) =>
      trace(series, 'limit', [0.07, 0.45], (density) => onsager({ density }, l)),
    ),
  ],
};

export const domainWall: Target = {
  name: 'domain-wall',
  title: 'A domain wall',
  about: 'Densities 0.4 and 0.1 under T₃. The steps between the plateaux sharpen as 1 / √t.',
};
