/** Σ_x w(x) field(x) for real weights, as integer sums in the kernel. */
import { multiply, spread32 } from '@boxball/circuit';
import type { Field } from '../../field.js';
import { InputError } from '../../input-error.js';
import { type Place, summing } from './passes.js';
import type { Rings } from '../rings.js';
import { placeField } from '../fields/place-field.js';
import type { View } from '../workspace.js';

/** A weight has two halves of this many digits, which are summed apart so that each sum stays exact. */
const HALF = 16;
/** The largest weight is scaled to at most this. Adding it twice over makes all of them positive. */
const TOP = 2 ** (2 * HALF - 2);

export type Weights = ArrayLike<number> | ((x: number) => number);

function tabulate(weights: Weights, sites: number): Float64Array {
  if (typeof weights !== 'function' && weights?.length !== sites)
    throw new InputError(
      `the weights must be a function of x, or ${sites} numbers, one for each site`,
    );
  const table = new Float64Array(sites);
  for (let x = 0; x < sites; x++) {
    const weight = typeof weights === 'function' ? weights(x) : weights[x];
    if (!Number.isFinite(weight)) throw new InputError(`the weight of site ${x} is ${weight}`);
    table[x] = weight;
  }
  return table;
}

/** Each group of 32 lanes of a word holds the site's weight as an integer. A lane needs each of its digits. */
function halfTimes(field: Field, weights: View, lowest: number): Place {
  return (scope) => {
    const term = placeField(field, scope);
    const { id } = scope.tree.read(weights);
    return {
      key: `digits from ${lowest} of ${id} times ${term.key}`,
      largest: term.largest * (2 ** HALF - 1),
      planes(crossing) {
        const digits = Array.from({ length: HALF }, (_, d) =>
          spread32(crossing.sites[id][0], lowest + d),
        );
        return multiply(digits, term.planes(crossing));
      },
    };
  };
}

export function weightedSum(rings: Rings, field: Field, weights: Weights): Float64Array {
  const { workspace } = rings;
  const table = tabulate(weights, workspace.sites);
  const largest = table.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  if (largest === 0) return new Float64Array(rings.size);
  // A power of two, so that integer weights stay exact.
  const unit = 2 ** Math.ceil(Math.log2(largest)) / TOP;

  const view = workspace.array('weights', 1);
  const { memory } = workspace.machine;
  const groups = workspace.lanes / 32;
  for (let x = 0, entry = view.array.address / 4; x < table.length; x++) {
    const integer = Math.round(table[x] / unit) + 2 * TOP;
    for (let group = 0; group < groups; group++) memory[entry++] = integer;
  }
  // The bias is the same at every site, so it is added at the end.
  let bias = 0;
  const [low, high, plain] = summing(rings, rings.column, [
    halfTimes(field, view, 0),
    halfTimes(field, view, HALF),
    (scope) => {
      const term = placeField(field, scope);
      bias = term.bias ?? 0;
      return { ...term, bias: 0 };
    },
  ])();
  const offset = (2 * TOP) / 2 ** HALF;
  const ofBias = bias && bias * table.reduce((sum, weight) => sum + Math.round(weight / unit), 0);
  return low.map((_, k) => unit * ((high[k] - offset * plain[k]) * 2 ** HALF + low[k] + ofBias));
}
