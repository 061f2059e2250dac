/** The long times of a rule whose coins leave it one charge. They follow from j(p) and χ, and are not proved. */
import type { CarrierTheory } from './carrier-theory.js';

/** The second moment of the scaling function of Prähofer and Spohn (2004). */
const SPREAD_OF_KPZ = 0.510523;

/** The moments of the law of Baik and Rains, from the same source. */
const BAIK_RAINS = { variance: 1.15039, skewness: 0.35941 };

/**
 * How many widths of the peak of sound a ray may lie from its middle, or must. The variance on a ray is χ times the mean
 * distance of the peak from it. For a Gaussian peak that is then within 3.2% and 0.9% of the limit.
 */
const WIDTHS = { inside: 0.25, outside: 2 };

export interface Slopes {
  readonly currentVariance: number;
  /** χ = Σ_x ⟨n(x) n(0)⟩ᶜ. */
  readonly susceptibility: number;
  /** j′(p) and j″(p). */
  readonly soundSpeed: number;
  readonly curvature: number;
}

export type LongTimes = Required<Pick<CarrierTheory, 'drudeWeight' | 'rayCumulant' | 'tail'>>;

export function longTimesOf(slopes: Slopes): LongTimes {
  const { currentVariance, susceptibility: chi, soundSpeed, curvature } = slopes;
  const drudeWeight = chi * soundSpeed ** 2;
  const growth = Math.sqrt(2 * chi) * Math.abs(curvature);
  return {
    drudeWeight,
    rayCumulant(order, speed, t) {
      // The peak of sound is widened by the growth of KPZ, and by the part of C(0) that dies away.
      const ofKpz = Math.sqrt(SPREAD_OF_KPZ) * (growth * t) ** (2 / 3);
      const ofDiffusion = Math.sqrt((Math.abs(currentVariance - drudeWeight) * t) / chi);
      const gap = Math.abs(speed - soundSpeed) * t;
      if (gap >= WIDTHS.outside * Math.hypot(ofKpz, ofDiffusion))
        return order === 2 ? (chi * gap) / t : undefined;
      if (gap > WIDTHS.inside * ofKpz || ofKpz < ofDiffusion) return undefined;
      const variance = BAIK_RAINS.variance * ((Math.abs(curvature) * chi ** 2 * t) / 2) ** (2 / 3);
      if (order === 2) return variance / t;
      return order === 3
        ? (Math.sign(curvature) * BAIK_RAINS.skewness * variance ** 1.5) / t
        : undefined;
    },
    tail: (t) => (2 / 9) * SPREAD_OF_KPZ * chi * growth ** (4 / 3) * t ** (-2 / 3),
  };
}
