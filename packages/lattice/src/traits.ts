import type { Canvas } from './canvas.js';
import type { State } from './state.js';

/** Independent sites, or the Gibbs state of two temperatures in either of its parametrizations. */
export type ThermalParameters =
  | { readonly density: number }
  | { readonly a: number; readonly z: number }
  | { readonly beta1: number; readonly betaInf: number };

/** A stationary state that is alike at all sites, as `@boxball/tba` takes it. */
export type GasParameters =
  ThermalParameters | { readonly y: readonly number[] } | { readonly rho: readonly number[] };

/** The sites from `from` up to the next domain, or up to the end of the ring. */
export interface Domain {
  /** Its first site. */
  readonly from: number;
  /** The state of its sites. */
  readonly gas: ThermalParameters;
}

/**
 * What is known of an ensemble, beside how to draw it. Observables ask for these to find their exact
 * values and to warn of short rings. No trait changes the rings that are drawn.
 */
export interface Traits {
  /** The uniform gas that the ensemble is. */
  readonly gas?: GasParameters;
  /** In place of `gas`: the gas at each x, as domains in the order of their sites. The first is from 0. */
  readonly domains?: readonly Domain[];
  /**
   * In place of `gas`: the sites are independent, with a density that depends on u = (x + ½) / L. It is
   * a function, a formula, or points [u, p] with straight lines between.
   */
  readonly profile?: readonly (readonly number[])[] | string | ((u: number) => number);
  /** With colours or larger boxes, in place of `gas`: the boxes are independent, with this z for each colour. */
  readonly fugacity?: readonly number[];
  /** In place of `fugacity`: that of each stretch of the ring, in the order of their sites. The first is from 0. */
  readonly fugacityDomains?: readonly {
    readonly from: number;
    readonly fugacity: readonly number[];
  }[];
  /** The sites are a Markov chain along the ring, with these chances of 0 → 1 and of 1 → 0. A `gas` implies it. */
  readonly chain?: { readonly fill: number; readonly empty: number };
  /** The site from which x counts in a profile. By default 0. */
  readonly origin?: number;
  /**
   * For a gas given by `y` or `rho`: the distance over which its sites, and the load of any carrier,
   * are correlated by a factor 1/e at most. That of a thermal gas follows from its parameters.
   */
  readonly correlationLength?: number;
  /** About how many steps of the evolution take as long as drawing a ring. By default 50. */
  readonly drawingSteps?: number;
  /** The speed of the fastest solitons under T_capacity. That of a `gas` follows from it. */
  topSpeed?(capacity: number): number;
  /** The probability of a ring, up to a factor. With it a small ring can be summed over exactly. */
  weight?(ring: State): number;
  /** Draws the sites `from` ≤ x < `to` again, by their law given all the others. With it the state can be tilted. */
  redraw?(canvas: Canvas, from: number, to: number): void;
}
