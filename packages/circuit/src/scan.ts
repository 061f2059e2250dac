import type { Planes } from './planes.js';
import type { Wire } from './wire.js';

/** A loop over sites that carries a few words of state from each site to the next. */
export interface Scan {
  /** How many arrays of words it reads, one word of each per site. */
  readonly inputs: number;
  /** How many words of state it carries. */
  readonly registers: number;
  /** The width in planes of each running sum. A sum wraps around when it outgrows its width. */
  readonly counters?: readonly number[];
  /** Sites per turn of the compiled loop. It changes the speed only. */
  readonly unroll?: number;
  /** What happens at one site. `place` counts the sites of an unrolled turn, and is missing for those that fill none. */
  site(inputs: readonly Wire[], registers: readonly Wire[], place?: number): SiteEffect;
}

export interface SiteEffect {
  /** The state that the next site receives. */
  readonly registers: readonly Wire[];
  /** One word for each output array. An output array may be one of the inputs. */
  readonly outputs?: readonly Wire[];
  /** What each counter gains. */
  readonly counts?: readonly Planes[];
}
