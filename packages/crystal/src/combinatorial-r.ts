import type { AffineCarrier, Carrier } from './carrier.js';

/**
 * Local energy H(α ⊗ β) = min(α₀, β₁): how many of β's balls fit into α's free places.
 *
 * @example
 * localEnergy({ capacity: 2, load: 1 }, { capacity: 3, load: 2 }); // 1
 */
export function localEnergy(left: Carrier, right: Carrier): number {
  return Math.min(left.capacity - left.load, right.load);
}

/**
 * The combinatorial R, α ⊗ β ↦ β̃ ⊗ α̃. The two pass each other, and each hands over as many balls
 * as the other has room for.
 *
 * @example
 * // A carrier picks up the ball of a box: the box is left empty and the load rises to 2.
 * combinatorialR({ capacity: 3, load: 1 }, { capacity: 1, load: 1 });
 */
export function combinatorialR(left: Carrier, right: Carrier): [Carrier, Carrier] {
  const gain = localEnergy(left, right) - localEnergy(right, left);
  return [
    { capacity: right.capacity, load: right.load - gain },
    { capacity: left.capacity, load: left.load + gain },
  ];
}

/** The affine combinatorial R, α ζᵃ ⊗ β ζᵇ ↦ β̃ ζ^(b+H) ⊗ α̃ ζ^(a−H) with H = H(α ⊗ β). */
export function affineR(left: AffineCarrier, right: AffineCarrier): [AffineCarrier, AffineCarrier] {
  const energy = localEnergy(left, right);
  const [newLeft, newRight] = combinatorialR(left, right);
  return [
    { ...newLeft, power: right.power + energy },
    { ...newRight, power: left.power - energy },
  ];
}

/**
 * The generalized current η̂^(l)_i = H(u′ ⊗ u) on one link. `first` is the carrier u of T_l there,
 * and `second` the carrier u′ of the T_i that follows it.
 *
 * @example
 * localCurrent({ capacity: 3, load: 2 }, { capacity: 2, load: 1 }); // 1
 */
export function localCurrent(first: Carrier, second: Carrier): number {
  return localEnergy(second, first);
}
