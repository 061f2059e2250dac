/** Independent boxes of any model. A box with n_a of each letter a weighs Π z_a^(n_a). */
import type { Canvas } from '../canvas.js';
import { type InitialState, withTraits } from '../initial-state.js';
import { InputError } from '../input-error.js';
import { unlessPlain } from '../model.js';
import { requireWeights } from '../random/boxes.js';

/** Boxes that are never empty have no finite fugacities. In the trait, empty places have this share instead. */
const NEVER = 1e-40;

function fugacityOf([empty, ...colours]: readonly number[]): number[] {
  const unit = Math.max(empty, Math.max(...colours) * NEVER);
  return colours.map((weight) => weight / unit);
}

/**
 * `weights` are z₀ for an empty place and then the z of each colour, on any scale. For boxes of one
 * they may be the probabilities.
 *
 * @example
 * iidBoxes([0.5, 0.3, 0.2]); // two colours
 * iidBoxes([1, 0.4], 2); // one colour of fugacity 0.4, in boxes of 2
 */
export function iidBoxes(weights: readonly number[], box = 1): InitialState {
  const model = unlessPlain({ colours: requireWeights(weights).length - 1, box });
  const draw = (canvas: Canvas, from?: number, to?: number): void =>
    canvas.scatterBoxes(weights, from, to);
  const gas = { density: weights[1] / (weights[0] + weights[1]) };
  return withTraits({ description: { use: 'iid', weights, box }, model, draw }, () => ({
    ...(model ? { fugacity: fugacityOf(weights) } : { gas }),
    redraw: draw,
  }));
}

/** Independent boxes of the first weights before site ⌊L/2⌋, and of the second from there on. */
export function wallOfBoxes(
  left: readonly number[],
  right: readonly number[],
  box = 1,
): InitialState {
  if (requireWeights(left).length !== requireWeights(right).length)
    throw new InputError('the two sides of a wall need as many colours');
  const model = unlessPlain({ colours: left.length - 1, box });
  const wall = (sites: number): number => Math.floor(sites / 2);
  function draw(canvas: Canvas, from = 0, to = canvas.sites): void {
    const middle = Math.min(to, Math.max(from, wall(canvas.sites)));
    canvas.scatterBoxes(left, from, middle);
    canvas.scatterBoxes(right, middle, to);
  }
  const description = { use: 'domain-wall', weights: [left, right], box };
  return withTraits({ description, model, draw }, (sites) => ({
    origin: wall(sites),
    redraw: draw,
    fugacityDomains: [
      { from: 0, fugacity: fugacityOf(left) },
      { from: wall(sites), fugacity: fugacityOf(right) },
    ],
  }));
}
