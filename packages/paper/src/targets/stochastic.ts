import { marksOf } from '@boxball/report/internal';
import { drudeWeight, stochasticGas } from '@boxball/tba';
import { missOf, select, type Target, trace } from '../target.js';

export const drudeDecay: Target = {
  name: 'drude-decay',
  title: 'The Drude weight when balls are missed',
  about:
    "The carrier of T₅ misses each ball with a small chance. C(t) first nears the paper's Drude weight. When the solitons have decayed, " +
    'it falls to that of a gas which conserves its balls alone. That is drawn for the smallest miss, and is lower for the others. ' +
    'Nothing bounds the approach, so the later times of a miss are shown and not judged.',
  paperScale: [],
  figures(result) {
    const { state, dynamics } = result.config;
    const gas = { density: state.density as number };
    const rows = select(result, { quantity: 'correlation' }).filter(({ at }) => at.t > 0);
    const { points } = marksOf(
      rows,
      ({ at }) => at.t,
      (row) => `miss = ${missOf(row)}`,
    );
    const smallest = Math.min(...rows.map(missOf).filter((miss) => miss > 0));
    const plateaux = {
      'D of T₅': drudeWeight(gas, dynamics.capacity),
      [`D at miss = ${smallest}`]: stochasticGas(gas, dynamics.capacity, smallest).drudeWeight,
    };
    const curves = Object.entries(plateaux).flatMap(([kind, D]) =>
      trace('', kind, [1, dynamics.steps], () => D),
    );
    const panel = {
      x: { label: 'time t', log: true },
      y: { label: 'current correlation C(t)' },
      points,
      curves,
    };
    return [{ name: this.name, title: this.title, panels: [panel] }];
  },
};
