/**
 * An element α = (α₀, α₁) of the crystal B_l: a carrier of capacity l that holds α₁ balls and has
 * α₀ free places. A box is a carrier of capacity 1. The capacity may be `Infinity`.
 */
export interface Carrier {
  /** How many balls it has room for in all: the l of B_l. */
  readonly capacity: number;
  /** How many balls it holds: α₁. */
  readonly load: number;
}

/** An element α ζⁿ of the affine crystal Aff(B_l). */
export interface AffineCarrier extends Carrier {
  /** The n of ζⁿ. */
  readonly power: number;
}

/**
 * All of B_l, from empty to full.
 *
 * @example
 * carriers(2).map(({ load }) => load); // [0, 1, 2]
 */
export function carriers(capacity: number): Carrier[] {
  if (!Number.isInteger(capacity) || capacity < 1) {
    throw new RangeError(`B_l can be listed for a positive integer l only, got ${capacity}`);
  }
  return Array.from({ length: capacity + 1 }, (_, load) => ({ capacity, load }));
}
