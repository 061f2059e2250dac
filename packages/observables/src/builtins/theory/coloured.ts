/** The oracle's values for independent boxes with colours, or larger ones. */
import { type ColouredGas, colouredGas, DomainError } from '@boxball/tba';
import { type Setup, traitsOf } from '../../plugin-api.js';
import { oncePerRun } from './oracle.js';

/** No run has so many boxes that it would see a rarer letter. */
const NEGLIGIBLE = 1e-20;

/** For the balls that the observable counts. */
export function colouredTheory(setup: Setup<unknown>): ColouredGas {
  const { fugacity } = traitsOf(setup);
  if (!fugacity)
    throw new DomainError(`the state ${setup.state.use} is not known to be independent boxes`);
  const { colour } = setup.options as { colour?: number };
  return oncePerRun(setup, 'coloured gas', () =>
    colouredGas({ fugacity, box: setup.model?.box }, colour),
  );
}

/** The chances of the letters in a box of one, descending. Those that never occur are left out. */
export function chancesOf(fugacity: readonly number[]): number[] {
  const total = fugacity.reduce((a, b) => a + b, 1);
  return [1, ...fugacity]
    .map((weight) => weight / total)
    .filter((chance) => chance > NEGLIGIBLE)
    .sort((a, b) => b - a);
}

/** Beside the chain's eigenvalues, the length in boxes that are larger than the carrier was too short by up to 1.32. */
const MARGIN = 1.5;

const lengthOf = (kept: number): number => 1 / -Math.log(Math.max(0, kept));

/**
 * A carrier forgets slowest how it is shared between the two commonest letters, which is a walk between
 * two walls. But a carrier that is smaller than the box exchanges those letters at each box that has
 * both, and that keeps its memory too.
 */
export function colouredForgettingLength(
  fugacity: readonly number[],
  box: number,
  capacity: number,
): number {
  const [first, second = 0] = chancesOf(fugacity);
  const walking =
    1 - first - second + 2 * Math.sqrt(first * second) * Math.cos(Math.PI / (capacity + 1));
  if (capacity >= box) return lengthOf(walking);
  const weights = Array.from({ length: box + 1 }, (_, n) => (second / first) ** n);
  const mixed = 1 - (weights[0] + weights[box]) / weights.reduce((a, b) => a + b);
  return MARGIN * lengthOf(Math.max(walking, mixed));
}
