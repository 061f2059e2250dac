/** From what a config says of a tilt to all that it takes to run one. */
import { LIMITS } from '@boxball/lattice';
import { isThermal, scalesOf } from '@boxball/tba';
import { OptionError, validate, validateReturned } from '../input/option-error.js';
import { option } from '../input/option.js';
import { quote, suggest } from '@boxball/text';
import type { ScoreFacts } from '../plugins/observable.js';
import { runHook } from '../plugins/plugin-error.js';
import { traitsOf } from '../plugins/traits.js';
import type { Schedule, SharedSetup, Tilt, TiltOptions } from '../stream/schedule.js';
import { sentenceOnSites } from '../theory/ring/checks.js';
import { theoryOf } from '../theory/theory.js';

const LARGEST_LAMBDA = 100;
/** The stronger the tilt, the more seldom a long block is accepted. The best length was near 9 / |λ|, within these bounds. */
const BLOCK = { perLambda: 9, least: 3, most: 6 };
/**
 * The variance of ln w is about |λ| · shift · (sweeps to forget a score) / sweeps. With this many
 * sweeps for each unit of |λ| · shift it is about 0.3 at the density that follows.
 */
const SWEEPS_PER_NAT = 30;
/** In a thinner gas a move brings a ball more seldom, and the sweeps grow in proportion. */
const TUNED_DENSITY = 0.3;
const THINNEST = 0.01;
const FEWEST_SWEEPS = 100;

export const tiltOption = option.group({
  by: option.text().describe('the id of an observable that offers a score'),
  lambda: option
    .real({ min: -LARGEST_LAMBDA, max: LARGEST_LAMBDA })
    .describe('each ring weighs exp(lambda · score) times as much'),
  moves: option
    .integer({ max: LIMITS.moves })
    .optional()
    .describe('for each sample; the default follows from the rest of the config'),
  block: option
    .integer({ min: 1, max: LIMITS.block })
    .optional()
    .describe(
      `the sites that a move draws again; default ${BLOCK.least} to ${BLOCK.most}, by lambda`,
    ),
});

const factsOption = option.group({
  focus: option
    .group({
      from: option.integer({ min: -LIMITS.sites }),
      to: option.integer({ min: -LIMITS.sites }),
    })
    .refine(({ from, to }) => from < to, 'must have from < to')
    .optional(),
  shift: option.real({ min: 0 }).optional(),
  thins: option.flag().optional(),
  sites: option.real({ min: 0 }).optional(),
});

/** Rounded up to two digits, since it is shown to the user. */
export function roundMoves(moves: number): number {
  const unit = 10 ** Math.max(0, String(Math.ceil(Math.min(moves, LIMITS.moves))).length - 2);
  return Math.min(LIMITS.moves, unit * Math.ceil(moves / unit));
}

function findScorer(by: string, schedules: readonly Schedule[]): Schedule {
  const ids = schedules.map(({ probe }) => probe.id);
  const scorer = schedules[ids.indexOf(by)];
  if (!scorer)
    throw new OptionError(
      ['by'],
      `is ${quote(by)}, which is no observable's id: ${suggest(by, ids)}`,
    );
  if (scorer.probe.definition.score) return scorer;
  throw new OptionError(
    ['by'],
    `names ${by}, which offers no score: transfer does, and so does a plugin with the hook score`,
  );
}

function factsOf({ probe: { definition }, setup }: Schedule, lambda: number): ScoreFacts {
  return runHook(definition, 'aboutScore', () => {
    const { exact, ...facts } = definition.aboutScore?.(setup, lambda) ?? {};
    return { ...validateReturned(factsOption, facts), exact };
  });
}

function defaultBlock(lambda: number): number {
  const best = Math.round(BLOCK.perLambda / Math.abs(lambda));
  return Math.max(BLOCK.least, Math.min(BLOCK.most, best));
}

function defaultSweeps({ setup }: Schedule, lambda: number, facts: ScoreFacts): number {
  // Of a score that says nothing it is supposed that it counts balls.
  const { shift = setup.sites * Math.min(Math.abs(lambda) / 4, 1) } = facts;
  const { gas } = traitsOf(setup);
  const density =
    gas && isThermal(gas) ? Math.max(THINNEST, scalesOf(gas).chances[1]) : TUNED_DENSITY;
  return (
    FEWEST_SWEEPS + SWEEPS_PER_NAT * Math.abs(lambda) * shift * Math.max(1, TUNED_DENSITY / density)
  );
}

/** `schedules` are those of the observables in the untilted state. A fault is an OptionError within `tilt`. */
export function planTilt(written: TiltOptions, schedules: readonly Schedule[]): Tilt {
  const { by, lambda, moves, block } = validate(tiltOption, written);
  const scorer = findScorer(by, schedules);
  const { state, sites } = scorer.setup;
  if (!traitsOf(scorer.setup).redraw) {
    throw new OptionError(
      [],
      `needs a state that can draw a block of its sites again, given the others, and ${state.use} has no redraw among its traits`,
    );
  }
  const facts = factsOf(scorer, lambda);
  const { from, to } = facts.focus ?? { from: 0, to: sites };
  const usual = facts.thins ? BLOCK.most : defaultBlock(lambda);
  // A longer block than the usual one saves no moves.
  const movesPerSweep = Math.min(sites, to - from) / Math.min(block ?? usual, usual, sites);
  const defaultMoves = roundMoves(movesPerSweep * defaultSweeps(scorer, lambda, facts));
  const chosen = { moves: moves ?? defaultMoves, block: block ?? usual };
  return {
    by,
    lambda,
    ...chosen,
    scorer,
    facts,
    score: { isIntact: true },
    defaultMoves,
    sweeps: chosen.moves / movesPerSweep,
  };
}

export function warnOfTiltedRing({ scorer: { setup }, facts }: Tilt): string[] {
  const { ring } = theoryOf(setup);
  const need = { crossing: setup.steps, tilt: 'unknown score' } as const;
  const needed = facts.sites ?? ring.sitesNeeded(need);
  if (setup.sites >= needed) return [];
  // Where no speed is known there is no ring to advise.
  if (needed >= Number.MAX_VALUE && ring.sitesNeeded(need) === Infinity) return ring.check(need);
  return [
    'the ring may be too short: the tilted gas can be faster than the state, and remember further, so that ' +
      `in ${setup.steps} steps it can wrap around ${setup.sites} sites. ${sentenceOnSites(needed)}`,
  ];
}

/** The run as the listed observables see it. The tilted rings are no known gas, and are not alike at all sites. */
export function tiltedSetup(run: SharedSetup, { lambda }: Tilt): SharedSetup {
  const state = { ...run.state, use: `tilted ${run.state.use}` };
  return { ...run, state, traits: { origin: traitsOf(run).origin }, tilt: lambda };
}
