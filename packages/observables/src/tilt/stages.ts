/** The weighted law of the score at each λ on the way, and how far along it can be trusted. */
import type { Frame } from '@boxball/lattice';
import {
  type Histogram,
  histogram,
  moments,
  type Reading,
  type Statistics,
  type Summary,
  type Weights,
} from '@boxball/stats';
import { statisticsOf } from '@boxball/stats/internal';
import type { Tilt } from '../stream/schedule.js';
import { roundMoves } from './plan.js';

/**
 * Too few moves leave the rings behind λ. The weights then spread, and the run misses the rare large
 * ones: its estimates are too low, with error bars too small. That sets in below this share of effective samples.
 */
const LEAST_SHARE = 0.4;
/** With fewer samples that share says little. */
const FEWEST_SAMPLES = 100;
/** Equal scores have equal weights, which look healthy whatever they have missed. This many must differ from the rest. */
const FEWEST_UNLIKE = 25;
/** Advice aims at this variance of ln w, for which 60% of the samples count. */
const GOOD_VARIANCE = 0.5;
/** Each value at each stage takes a kilobyte or more. */
const WIDEST_LAW = 10_000;

export type StageReadings = {
  /** The scores with their weights, from λ = 0 on in equal steps. */
  readonly laws: Reading<'histogram'>[];
  /** Those at the end, as plain numbers. */
  readonly logWeights: Reading<'moments'>;
};

export function readStages({ stages = [] }: Frame): StageReadings {
  for (const { scores } of stages) {
    if (Math.max(...scores) - Math.min(...scores) <= WIDEST_LAW) continue;
    throw new RangeError(`its scores span more than ${WIDEST_LAW} values: divide and round them`);
  }
  return {
    laws: stages.map(({ scores, logWeights }) => histogram(scores, { logWeights })),
    logWeights: moments(stages[stages.length - 1].logWeights),
  };
}

export interface Stage extends Histogram, Weights {
  readonly lambda: number;
}

/** Rounded, so that 0.6 × 1.5 is the 0.9 that a user looks for. */
function stageLambda(lambda: number, stage: number, last: number): number {
  return stage === last ? lambda : Number(((lambda * stage) / last).toPrecision(14));
}

export function stagesOf({ laws }: Statistics<StageReadings>, { lambda }: Tilt): Stage[] {
  return laws.map(({ bins, count, weights }, k) => ({
    bins,
    count,
    ...(weights as Weights),
    lambda: stageLambda(lambda, k, laws.length - 1),
  }));
}

export interface Trust {
  /** How many stages, from the first on, can be trusted. */
  readonly stages: number;
  /** The first stage by which enough samples have differed in their scores for an honest error bar. */
  readonly firstVaried: number;
  /** As how many samples those of the last stage count. It is 0 if they cannot be trusted. */
  readonly events: number;
  readonly warning?: string;
}

function adviseMoves({ moves, defaultMoves }: Tilt, variance: number): number {
  // The variance falls as 1 / moves, but where rings hardly move at all it understates the need.
  return roundMoves(Math.max(defaultMoves, moves * Math.max(2, variance / GOOD_VARIANCE)));
}

function isVaried({ bins, count }: Stage): boolean {
  const commonest = bins.reduce((most, bin) => Math.max(most, bin.count), 0);
  return count - commonest >= FEWEST_UNLIKE;
}

const noTrust = (warning: string): Trust => ({ stages: 0, firstVaried: 0, events: 0, warning });

export function trustOf(summary: Summary, tilt: Tilt): Trust {
  const statistics = statisticsOf(summary as Summary<StageReadings>)();
  const stages = stagesOf(statistics, tilt);
  const { count, effective } = stages[stages.length - 1];
  if (count < FEWEST_SAMPLES) {
    return noTrust(
      `with fewer than ${FEWEST_SAMPLES} samples a run cannot tell whether its moves were enough, so no row is compared`,
    );
  }
  const firstVaried = stages.findIndex(isVaried);
  if (firstVaried < 0) {
    return noTrust(
      'nearly all samples kept one score, so the run cannot tell what it has missed. Its rows may be far off, and none is compared. ' +
        `If other scores are possible, raise tilt.moves from ${tilt.moves}, or tilt by a score that single moves change more often`,
    );
  }
  const lost = stages.findIndex((stage) => stage.effective < LEAST_SHARE * count);
  if (lost < 0) return { stages: stages.length, firstVaried, events: effective };
  const warning =
    `${tilt.moves} moves are too few. Past lambda = ${stages[lost - 1].lambda} under ${100 * LEAST_SHARE}% of the ` +
    'samples count, so the rows from there on, and those of the other observables, may be wrong by many error bars, ' +
    `and are left out of the verdict. Set tilt.moves to about ${adviseMoves(tilt, statistics.logWeights.variance)}`;
  return { stages: lost, firstVaried, events: 0, warning };
}
