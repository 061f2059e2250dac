import {
  carried,
  covariance,
  current,
  defineObservable,
  histogram,
  moments,
  option,
  OptionError,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';
import { requireCurrent } from './currents.js';
import { requireBoxBall, requireOfRule } from './requirements.js';
import { transferExact } from './transfer-exact.js';
import { transferFacts } from './transfer-score.js';
import { colourOption } from './colour.js';
import { estimatorOption, requireUniformIfLocal } from './estimator.js';
import { localTransfer } from './local-transfer.js';
import { lawRows, likelyBins } from './transfer-law.js';

const AT_THE_SEAM =
  "it counts at the ring's seam, and not at x = 0: for the transfer across a domain wall, exchange left and right";

/** N_t: the balls that cross one link during the run. */
export const transfer = defineObservable({
  name: 'transfer',
  description:
    'The number N_t of balls across a link: cumulants, distribution and generating function',
  anyModel: true,
  anyDynamics: true,
  figures: {
    c1: { label: 'mean current c₁' },
    c2: { label: 'second cumulant c₂' },
    c3: { label: 'third cumulant c₃' },
    c4: { label: 'fourth cumulant c₄' },
    probability: {
      label: 'probability P(Nₜ = n)',
      coordinates: { n: 'balls transferred n' },
      y: { log: true },
    },
    rate: { label: '−ln P(Nₜ = n) / t', coordinates: { n: 'balls transferred n' } },
    scgf: { label: 'generating function F(λ)', coordinates: { lambda: 'λ' } },
  },
  options: {
    solitons: option.flag().default(false).describe('also count the solitons that cross'),
    lambdas: option
      .list(option.real({ min: -1e6, max: 1e6 }), { max: 1000 })
      .optional()
      .describe('where to estimate F(λ)'),
    estimator: estimatorOption('local counts at many links of each ring'),
    score: option
      .choice('balls', 'solitons')
      .optional()
      .describe('default balls; which count a tilt goes by'),
    colour: colourOption,
  },

  hooksFor: ({ options }) => (options.estimator === 'local' ? localTransfer : undefined),

  check(setup) {
    const { steps, capacity } = setup;
    if (steps === 0) throw new OptionError([], 'needs dynamics.steps to be at least 1');
    requireCurrent(setup);
    if (setup.options.solitons) requireBoxBall(setup, 'the count of solitons', ['solitons']);
    if (setup.options.score === 'solitons')
      requireBoxBall(setup, 'the count of solitons', ['score']);
    if (setup.options.solitons)
      requireOfRule(setup, 'hasActionAngles', 'the count of solitons', ['solitons']);
    requireUniformIfLocal(setup);
    const warnings = theoryOf(setup).ring.check({ carrier: capacity, crossing: steps });
    return traitsOf(setup).origin ? [...warnings, AT_THE_SEAM] : warnings;
  },

  flows: ({ capacity, options }) =>
    options.solitons || options.score === 'solitons'
      ? [carried(options), current(capacity, 1)]
      : [carried(options)],

  columns: (setup) => likelyBins(setup) + (setup.options.lambdas?.length ?? 0),

  measure(frame, { capacity, options }) {
    const balls = frame.flow(carried(options));
    const solitons = options.solitons ? [frame.flow(current(capacity, 1))] : [];
    return {
      balls: moments(balls),
      law: histogram(balls),
      solitons: solitons.map((column) => moments(column)),
      joint: solitons.map((column) => covariance(balls, column)),
    };
  },

  estimate: ({ balls, law, solitons, joint }, { time: t, options }) => [
    ...[1, 2, 3, 4].map((order) => ({ quantity: `c${order}`, value: balls.cumulant(order) / t })),
    ...solitons.flatMap(({ mean, variance }) => [
      { quantity: 'soliton-c1', value: mean / t },
      { quantity: 'soliton-c2', value: variance / t },
      { quantity: 'ball-soliton-c2', value: joint[0].covariance / t },
    ]),
    ...lawRows(law, t, options.lambdas),
  ],

  exact: transferExact,

  score: (frame, { capacity, options }) =>
    frame.flow(options.score === 'solitons' ? current(capacity, 1) : carried(options)),

  aboutScore: (setup, lambda) => transferFacts(setup, lambda, setup.options.score ?? 'balls'),
});
