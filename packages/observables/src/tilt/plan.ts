/** From what a config says of a tilt to all that it takes to run one. */
import { LIMITS, type Traits } from '@boxball/lattice';
import { sitesForTilt } from '../builtins/theory/ring-size.js';
import { topSpeed } from '../builtins/theory/scales.js';
import { OptionError, validate } from '../input/option-error.js';
import { option } from '../input/option.js';
import { quote, suggest } from '../input/spelling.js';
import type { ScoreFacts } from '../plugins/observable.js';
import { runHook } from '../plugins/plugin-error.js';
import { traitsOf } from '../plugins/traits.js';
import type { Schedule, SharedSetup, Tilt } from '../stream/schedule.js';

/** Multiplies the weight of each ring by exp(λ · score). */
export interface TiltOptions {
  /** The id of an observable that offers a score. */
  readonly by: string;
  /** It may be negative. */
  readonly lambda: number;
  /** How many times a block of each ring is drawn again. The default follows from the experiment. */
  readonly moves?: number;
  /** The length of that block. */
  readonly block?: number;
}

const LARGEST_LAMBDA = 100;
const DEFAULT_BLOCK = 4;
/**
 * The variance of ln w is about |λ| · shift · (sweeps to forget a score) / sweeps. With this many
 * sweeps for each unit of |λ| · shift, 60% or more of the samples counted in the cases that were tried.
 */
const SWEEPS_PER_NAT = 20;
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
    .describe(`the sites that a move draws again; default ${DEFAULT_BLOCK}`),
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
    try {
      return { ...validate(factsOption, facts), exact };
    } catch (cause) {
      // It is the plugin's fault, and not that of an option in the config.
      throw new TypeError((cause as Error).message, { cause });
    }
  });
}

/** `schedules` are those of the observables in the untilted state. A fault is an OptionError within `tilt`. */
export function planTilt(written: TiltOptions, schedules: readonly Schedule[]): Tilt {
  const { by, lambda, moves, block = DEFAULT_BLOCK } = validate(tiltOption, written);
  const scorer = findScorer(by, schedules);
  const { state, sites } = scorer.setup;
  if (!traitsOf(scorer.setup).redraw) {
    throw new OptionError(
      [],
      `needs a state that can draw a block of its sites again, given the others, and ${state.use} has no redraw among its traits`,
    );
  }
  const facts = factsOf(scorer, lambda);
  // Of a score that says nothing it is supposed that it counts balls.
  const { focus = { from: 0, to: sites }, shift = sites * Math.min(Math.abs(lambda) / 4, 1) } =
    facts;
  // A long block is seldom accepted, so it does not save moves.
  const blocks = Math.min(sites, focus.to - focus.from) / Math.min(block, DEFAULT_BLOCK);
  const defaultMoves = roundMoves(
    blocks * (FEWEST_SWEEPS + SWEEPS_PER_NAT * Math.abs(lambda) * shift),
  );
  const chosen = moves ?? defaultMoves;
  return { by, lambda, moves: chosen, block, scorer, facts, defaultMoves, sweeps: chosen / blocks };
}

export function warnOfShortRing({ scorer: { setup }, facts }: Tilt): string[] {
  const needed = facts.sites ?? sitesForTilt(setup);
  if (setup.sites >= needed) return [];
  const advice = Number.isFinite(needed)
    ? `Use at least ${Math.ceil(needed)} sites, or fewer steps`
    : 'Check that a longer ring gives the same results';
  return [
    `the ring may be too short: the tilted gas can be denser than the state, and in ${setup.steps} steps ` +
      `its solitons can then wrap around ${setup.sites} sites. ${advice}`,
  ];
}

/** The run as the listed observables see it. The tilted rings are no known gas, and are not alike at all sites. */
export function tiltedSetup(run: SharedSetup): SharedSetup {
  const speed = topSpeed({ ...run, options: {} });
  const traits: Traits = {
    origin: traitsOf(run).origin,
    // The tilt itself warns of what it adds to this speed.
    topSpeed: speed === undefined ? undefined : () => speed,
  };
  return { ...run, state: { ...run.state, use: `tilted ${run.state.use}` }, traits };
}
