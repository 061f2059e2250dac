import type { Model } from './model.js';
import type { State } from './state.js';

/** A batch of rings to draw on. They start empty, and each call works on what the last one left. */
export interface Canvas {
  /** The length of each ring. */
  readonly sites: number;
  /** The colours and boxes, if the model is not the plain one. `scatter` and `chain` are then refused. */
  readonly model?: Model;
  /**
   * Draws the boxes `from` ≤ x < `to` independently. One with n_a of each letter a weighs Π z_a^(n_a), where
   * `weights` lists z₀ and the z of each colour. Each chance is rounded to a multiple of 2⁻³².
   */
  scatterBoxes(weights: readonly number[], from?: number, to?: number): void;
  /**
   * Draws the sites `from` ≤ x < `to` of every ring independently, each with probability `density`.
   * That may be a list with one for each site of the ring, and then each is rounded to a multiple of 2⁻³¹.
   */
  scatter(density: number | ArrayLike<number>, from?: number, to?: number): void;
  /**
   * Draws every ring as a closed Markov chain, with these chances of 0 → 1 and of 1 → 0. With `from`
   * and `to` it draws those sites only, given their two neighbours.
   */
  chain(
    transitions: { readonly fill: number; readonly empty: number },
    from?: number,
    to?: number,
  ): void;
  /** Writes the same sites into every ring, from site `from` on. */
  stamp(pattern: ArrayLike<number>, from?: number): void;
  /** Lets `edit` change each ring's sites in place. `random` is uniform on [0, 1), and the sample's own. */
  eachRing(edit: (sites: State, ring: { readonly sample: number; random(): number }) => void): void;
}
