import type { ResultRow } from '@boxball/pipeline';
import { type Chart, marksOf } from '@boxball/report/internal';
import { capacityOf, select, type Target, timeOf } from '../target.js';

const BALLS: Record<string, string> = { all: 'all balls', first: 'colour 1', second: 'colour 2' };

export const twoColours: Target = {
  name: 'two-colours',
  title: 'The Drude weights of two colours',
  about:
    'Independent sites with the densities 0.3 and 0.2. The exact values are from the nested Bethe ansatz, checked only numerically.',
  figures(result) {
    function panel(t: number, label: string): Chart {
      const marks = marksOf(
        select(result, { t }),
        capacityOf,
        ({ observable }) => BALLS[observable],
      );
      return { x: { label: 'capacity l' }, y: { label, log: true }, ...marks };
    }
    const panels = [
      panel(result.config.dynamics.steps, 'Drude weight D'),
      panel(0, 'equal-time correlation f'),
    ];
    return [{ panels }];
  },
};

export const boxAlternation: Target = {
  name: 'box-alternation',
  title: 'The alternation in boxes of 2',
  about:
    'One colour of fugacity 0.43, under T₃. C(t) has no limit, and D is that of the mean of two consecutive times.',
  figures(result) {
    const later = (quantity: string): ResultRow[] =>
      select(result, { quantity }).filter(({ at }) => at.t > 0);
    const parity = ({ at }: ResultRow): string => (at.t % 2 === 0 ? 'even t' : 'odd t');
    const single = marksOf(later('correlation'), timeOf, parity);
    const pairs = marksOf(
      later('pair-mean'),
      ({ at }) => at.t + 0.5,
      () => 'mean of two',
    );
    const panel = {
      x: { label: 'time t' },
      y: { label: 'current correlation C(t)' },
      points: [...single.points, ...pairs.points],
      curves: pairs.curves,
    };
    return [{ panels: [panel] }];
  },
};
