import { drudeWeight, stochasticGas } from '@boxball/tba';
import { byMiss, chart, LOG_TIME, trace } from '../chart.js';
import { missOf, select, type Target } from '../target.js';

export const drudeDecay: Target = {
  name: 'drude-decay',
  title: 'The Drude weight when balls are missed',
  about:
    "The carrier of T₅ misses each ball with a small chance. C(t) first nears the paper's Drude weight. When the solitons have decayed, " +
    'it falls to that of a gas which conserves its balls alone. That is drawn for the smallest miss, and is lower for the others. ' +
    'Nothing bounds the approach, so the later times of a miss are shown and not judged.',
  panels(result) {
    const { state, dynamics } = result.config;
    const gas = { density: state.density as number };
    const rows = select(result, { quantity: 'correlation' }).filter(({ at }) => at.t > 0);
    const smallest = Math.min(...rows.map(missOf).filter((miss) => miss > 0));
    const plateaux = {
      'D of T₅': drudeWeight(gas, dynamics.capacity),
      [`D at miss = ${smallest}`]: stochasticGas(gas, dynamics.capacity, smallest).drudeWeight,
    };
    const curves = Object.entries(plateaux).flatMap(([kind, D]) =>
      trace('', kind, [1, dynamics.steps], () => D),
    );
    return [{ ...chart(rows, LOG_TIME, { label: 'current correlation C(t)' }, byMiss), curves }];
  },
};
