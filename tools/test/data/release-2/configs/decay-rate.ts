import { defineObservable, load, mean, option } from '@boxball/observables';

export default defineObservable({
  name: 'decay-rate',
  description: 'How fast the correlation C(t) of the current of T_l settles on its limit',
  options: { l: option.capacity(), times: option.list(option.integer({ min: 1 })) },
  figures: { excess: { title: 'Relaxation', label: 'C(t) − C(∞)', y: { log: true } } },

  // The last time of the run stands for t = ∞.
  times: ({ options, steps }) => [...options.times, steps],

  start: (frame, { options }) => frame.total(load(options.l)),

  // C(0) − C(t) = ⟨(J(t) − J(0))²⟩ / 2L, with J the total current.
  measure(frame, { options, kept }) {
    const current = frame.total(load(options.l));
    return { fall: mean(current.map((J, k) => (J - kept[k]) ** 2)) };
  },

  estimate: () => [],

  // Boxball repeats this fit without each block of samples. So its error allows for the times being correlated.
  estimateOverTimes(series, { sites }) {
    const falls = series.map(({ time, statistics }) => ({
      t: time,
      fall: statistics.fall.mean / (2 * sites),
    }));
    const limit = falls[falls.length - 1].fall;
    const points = falls.slice(0, -1).map(({ t, fall }) => ({ t, excess: limit - fall }));
    const middle = points.reduce((sum, { t }) => sum + t, 0) / points.length;
    const slope =
      points.reduce((sum, { t, excess }) => sum + (t - middle) * Math.log(excess), 0) /
      points.reduce((sum, { t }) => sum + (t - middle) ** 2, 0);
    return [
      ...points.map(({ t, excess }) => ({ quantity: 'excess', at: { t }, value: excess })),
      { quantity: 'rate', value: -slope },
    ];
  },
});
