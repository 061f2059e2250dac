/** The lengths, speeds and times of independent boxes with colours, or of larger ones. */
import { attempt } from '../domain.js';
import { halfFillingSpeed, type Scales } from '../states/scales.js';
import { colouredGas } from './coloured-gas.js';
import type { ColouredState } from './letters.js';

/** No run has so many boxes that it would see a rarer letter. */
const NEGLIGIBLE = 1e-20;
/** Beside the chain's eigenvalues, the length in boxes that are larger than the carrier was too short by up to 1.32. */
const MARGIN = 1.5;
/** The two fitted numbers of the relaxation. */
const FEWEST_STEPS = 2;
const TAIL = 0.15;

/** The chances of the letters in a box of one, descending. Those that never occur are left out. */
function chancesOf(fugacity: readonly number[]): number[] {
  const total = fugacity.reduce((a, b) => a + b, 1);
  return [1, ...fugacity]
    .map((weight) => weight / total)
    .filter((chance) => chance > NEGLIGIBLE)
    .sort((a, b) => b - a);
}

const lengthOf = (kept: number): number => 1 / -Math.log(Math.max(0, kept));

/**
 * A carrier forgets slowest how it is shared between the two commonest letters, which is a walk between
 * two walls. But a carrier that is smaller than the box exchanges those letters at each box that has
 * both, and that keeps its memory too.
 */
function forgettingLength([first, second = 0]: number[], box: number, capacity: number): number {
  const walking =
    1 - first - second + 2 * Math.sqrt(first * second) * Math.cos(Math.PI / (capacity + 1));
  if (capacity >= box) return lengthOf(walking);
  const weights = Array.from({ length: box + 1 }, (_, n) => (second / first) ** n);
  const mixed = 1 - (weights[0] + weights[box]) / weights.reduce((a, b) => a + b);
  return MARGIN * lengthOf(Math.max(walking, mixed));
}

/** The least |ln| of the ratio between the weights of a letter that is counted and of one that is not. */
function smallestGap(fugacity: readonly number[], colour?: number): number {
  const others = colour === undefined ? [1] : [1, ...fugacity.toSpliced(colour - 1, 1)];
  const counted = colour === undefined ? fugacity : [fugacity[colour - 1]];
  const gaps = counted.flatMap((a) => others.map((b) => Math.abs(Math.log(a / b))));
  return Math.min(...gaps.filter((gap) => !Number.isNaN(gap)));
}

export function colouredScales(state: ColouredState, colour?: number): Scales {
  const { fugacity, box = 1 } = state;
  const chances = chancesOf(fugacity);
  // Large boxes and rare letters relax slowly.
  const time = FEWEST_STEPS + box ** 2 / 2 + 1 / Math.min(...chances);
  return {
    chances,
    memory: 0,
    largestSoliton: Infinity,
    loadVariance: Infinity,
    forgettingLength: (capacity) => forgettingLength(chances, box, capacity),
    topSpeed: (l) => attempt(() => colouredGas(state).topSpeed(l)) ?? halfFillingSpeed(l),
    speedBound: halfFillingSpeed,
    relaxationTime: () => time,
    unrelaxedShare(_dynamics, _l, t) {
      // The difference of two letters of nearly equal weight relaxes as a power of t.
      const tail = (TAIL / Math.sqrt(t)) * Math.exp(-t * smallestGap(fugacity, colour) ** 2);
      return Math.min(1, 1 / (1 + (t / time) ** 2) + (t > 0 ? tail : 0));
    },
  };
}
