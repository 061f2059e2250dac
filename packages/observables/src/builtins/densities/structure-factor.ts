import {
  covariance,
  defineObservable,
  type Frame,
  option,
  OptionError,
  selectTimes,
  type Setup,
  site,
  theoryOf,
} from '../../plugin-api.js';
import { colourOption, requireColour } from '../options/colour.js';
import { perSetup } from '../per-setup.js';
import { warnUnlessUniform } from '../options/requirements.js';
import { countTimes, lastTime, MOST_COLUMNS } from '../options/times.js';

const MOST_MODES = 1000;
/** A mode has four covariances, each of which keeps as many sums as two means. */
const COLUMNS_OF_A_MODE = 8;
/** The two weighted sums of a mode take about as long as this many steps. */
const STEPS_PER_MODE = 100;

type ModeSetup = Setup<{ colour?: number; modes: number[]; times?: number[] | 'all' }>;

const countColumns = (setup: ModeSetup): number =>
  COLUMNS_OF_A_MODE * setup.options.modes.length * countTimes(setup);

/** The sine of π is not quite 0 in doubles. */
const withoutRounding = (value: number): number => (Math.abs(value) < 1e-15 ? 0 : value);

/** The cosine and the sine of 2π n / L, for each n. */
const wavesOf = perSetup(({ sites }: Setup) =>
  [Math.cos, Math.sin].map((f) =>
    new Float64Array(sites).map((_, n) => withoutRounding(f((2 * Math.PI * n) / sites))),
  ),
);

/** Σ_x cos(qx) n(x) and Σ_x sin(qx) n(x) of each ring, for each mode. */
function amplitudes(
  frame: Frame,
  { options, sites }: ModeSetup,
  waves: readonly Float64Array[],
): Float64Array[][] {
  const weights = new Float64Array(sites);
  return options.modes.map((mode) =>
    waves.map((wave) => {
      const stride = ((mode % sites) + sites) % sites;
      for (let x = 0, n = 0; x < sites; x++, n = (n + stride) % sites) weights[x] = wave[n];
      return frame.weighted(site(0, options), weights);
    }),
  );
}

/** Σ_x e^(−iqx) ⟨n(x,t) n(0,0)⟩ᶜ for q = 2π mode / L: the covariance of a Fourier mode at two times, per site. */
export const structureFactor = defineObservable({
  name: 'structure-factor',
  description: 'The Fourier transform in space of the density correlation',
  anyModel: true,
  derive: false,
  figures: {
    real: { title: 'Real part of the structure factor', label: 'Re S(q, t)', along: 't' },
    imaginary: { title: 'Imaginary part of the structure factor', label: 'Im S(q, t)', along: 't' },
  },
  options: {
    modes: option
      .list(option.integer({ min: -1e9, max: 1e9 }), { max: MOST_MODES })
      .refine((modes) => new Set(modes).size === modes.length, 'must not repeat a mode')
      .default([1])
      .describe('the wave numbers, in units of 2π / L'),
    times: option.times().optional().describe('a list or all; default the first and last'),
    colour: colourOption,
  },

  check(setup) {
    requireColour(setup);
    const most = MOST_COLUMNS / COLUMNS_OF_A_MODE;
    if (countColumns(setup) > MOST_COLUMNS)
      throw new OptionError(
        [],
        `passes the limit of ${most} pairs (mode, t): use fewer modes or times`,
      );
    const { peaks, ring } = theoryOf(setup);
    if (peaks) return ring.check(peaks.need(lastTime(setup)));
    return [
      ...warnUnlessUniform(setup, 'this is the transform of ⟨n(x,t) n(0,0)⟩ᶜ'),
      ...ring.check({ crossing: lastTime(setup) }),
    ];
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countColumns,

  effort: (setup) => STEPS_PER_MODE * setup.options.modes.length * countTimes(setup) * setup.sites,

  start(frame, setup) {
    const waves = wavesOf(setup);
    return { waves, before: amplitudes(frame, setup, waves) };
  },

  measure(frame, context) {
    const { waves, before } = context.kept;
    const now = frame.time === 0 ? before : amplitudes(frame, context, waves);
    const pairs = (late: number, early: number): ReturnType<typeof covariance>[] =>
      now.map((parts, n) => covariance(parts[late], before[n][early]));
    return { cosCos: pairs(0, 0), sinSin: pairs(1, 1), cosSin: pairs(0, 1), sinCos: pairs(1, 0) };
  },

  estimate: ({ cosCos, sinSin, cosSin, sinCos }, { options, sites, time: t }) =>
    options.modes.flatMap((mode, n) => {
      const real = cosCos[n].covariance + sinSin[n].covariance;
      const imaginary = cosSin[n].covariance - sinCos[n].covariance;
      return [
        { quantity: 'real', at: { mode, t }, value: real / sites },
        { quantity: 'imaginary', at: { mode, t }, value: imaginary / sites },
      ];
    }),

  exact({ quantity, at: { mode, t } }, setup) {
    const { peaks } = theoryOf(setup, setup.options);
    if (quantity === 'real') return peaks?.structure(mode, t, Math.cos);
    // The transform is then real in any state.
    const isReal = t === 0 || (2 * mode) % setup.sites === 0;
    return isReal ? 0 : peaks?.structure(mode, t, Math.sin);
  },
});
