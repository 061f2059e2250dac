import type { ResultRow } from '@boxball/pipeline';
import { chart, TIME } from '../chart.js';
import { capacityOf, select, type Target } from '../target.js';

const BALLS: Record<string, string> = { all: 'all balls', first: 'colour 1', second: 'colour 2' };

export const twoColours: Target = {
  name: 'two-colours',
  title: 'The Drude weights of two colours',
  about:
    'Independent sites with the densities 0.3 and 0.2. The exact values are from the nested Bethe ansatz, checked only numerically.',
  panels(result) {
    const x = { label: 'capacity l', of: capacityOf };
    const series = ({ observable }: ResultRow): string => BALLS[observable];
    const [last, first] = [result.config.dynamics.steps, 0].map((t) => select(result, { t }));
    return [
      chart(last, x, { label: 'Drude weight D', log: true }, series),
      chart(first, x, { label: 'equal-time correlation f', log: true }, series),
    ];
  },
};

export const boxAlternation: Target = {
  name: 'box-alternation',
  title: 'The alternation in boxes of 2',
  about:
    'One colour of fugacity 0.43, under T₃. C(t) has no limit, and D is that of the mean of two consecutive times.',
  panels(result) {
    const later = (quantity: string): ResultRow[] =>
      select(result, { quantity }).filter(({ at }) => at.t > 0);
    const parity = ({ at }: ResultRow): string => (at.t % 2 === 0 ? 'even t' : 'odd t');
    const y = { label: 'current correlation C(t)' };
    const single = chart(later('correlation'), TIME, y, parity);
    const between = { ...TIME, of: ({ at }: ResultRow) => at.t + 0.5 };
    const pairs = chart(later('pair-mean'), between, y, () => 'mean of two');
    return [{ ...pairs, points: [...single.points, ...pairs.points] }];
  },
};
