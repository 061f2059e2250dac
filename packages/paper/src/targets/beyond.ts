import type { ResultRow } from '@boxball/pipeline';
import { type Chart, marksOf } from '@boxball/report/internal';
import { onsager } from '@boxball/tba';
import { select, type Selector, type Target, trace } from '../target.js';
import { againstDensity } from './correlations.js';

export const twoTemperatures: Target = {
  name: 'two-temperatures',
  title: 'Two temperatures',
  about:
    "The paper's appendix has the theory of these states but no simulation. Here every observable is run in two of them, under T₃.",
  figures(result) {
    const series = ({ point }: ResultRow): string => {
      const { a, z } = point.state as { a: number; z: number };
      return `a = ${a}, z = ${z}`;
    };
    const panel = (selector: Selector, x: string, labels: string[], log = false): Chart => {
      const rows = select(result, selector).filter(({ at }) => x !== 'x' || Math.abs(at.x) <= 8);
      return {
        x: { label: labels[0] },
        y: { label: labels[1], log },
        ...marksOf(rows, ({ at }) => at[x], series),
      };
    };
    const panels = [
      panel({ observable: 'density-correlation', quantity: 'correlation', t: 0 }, 'x', [
        'distance x',
        '⟨n(x) n(0)⟩ᶜ',
      ]),
      panel(
        { observable: 'soliton-density', quantity: 'density' },
        'k',
        ['soliton size k', 'soliton density ρₖ'],
        true,
      ),
      panel({ observable: 'current-correlation' }, 't', [
        'time t',
        'correlation of the current of T₅',
      ]),
      panel({ quantity: 'scgf' }, 'lambda', ['λ', 'generating function F(λ)']),
    ];
    return [{ panels }];
  },
};

export const onsagerCoefficient: Target = {
  name: 'onsager',
  title: 'The Onsager coefficient',
  about:
    'The paper leaves it to future work. The formula is that of diffusion in generalized hydrodynamics, checked only numerically.',
  figures({ rows }) {
    const panel = againstDensity(rows, 'Onsager coefficient', (series, l) =>
      trace(series, 'limit', [0.07, 0.45], (density) => onsager({ density }, l)),
    );
    return [{ panels: [panel] }];
  },
};

export const domainWall: Target = {
  name: 'domain-wall',
  title: 'A domain wall',
  about: 'Densities 0.4 and 0.1 under T₃. The steps between the plateaux sharpen as 1 / √t.',
};
