/** ⟨n(x,t) n(0,0)⟩ᶜ and its Fourier transform, from the oracle's peaks. */
import * as tba from '@boxball/tba';
import { type ExactValue, limit } from '../../plugins/observable.js';
import type { RingNeed, RingChecks } from '../ring/checks.js';
import { remembered, type Run } from '../run.js';
import { gaussian, grainOf, nextOrder } from '../hydrodynamics/spreading.js';

/** Until it has met this many solitons of size 1, a larger one may remember its site modulo 4. */
const FEWEST_MEETINGS = 5;
/** The structure factor is off by less than this share of its terms of the next order. It is fitted. */
const SHARE = 0.25;

export interface DensityPeaks {
  /** What the two below need of the ring at time t. */
  need(t: number): RingNeed;
  /** S(x, t) = ⟨n(x,t) n(0,0)⟩ᶜ. */
  correlation(x: number, t: number): ExactValue | undefined;
  /** Σ_x e^(−iqx) S(x, t) for q = 2π mode / L. `part` is the cosine for its real part, and the sine for the other. */
  structure(mode: number, t: number, part: (angle: number) => number): ExactValue | undefined;
}

const sign = (n: number): number => (n % 2 === 0 ? 1 : -1);

export function densityPeaks(
  { sites, capacity: l }: Run,
  gas: tba.GasState,
  { memory, forgettingLength }: tba.Scales,
  { onRing }: RingChecks,
): DensityPeaks {
  const density = remembered(() => tba.density(gas));
  const peaks = remembered(() =>
    tba
      .correlationPeaks(gas, l)
      .map((peak) => ({ ...peak, grain: grainOf(gas, peak.size, forgettingLength(l)) })),
  );
  const meetingRate = remembered(
    () => tba.solitonDensity(gas, 1) * (tba.velocity(gas, 2, l) - tba.velocity(gas, 1, l)),
  );
  // T_1 only translates.
  const isStatic = (t: number): boolean => t === 0 || l === 1;
  const need = (t: number): RingNeed =>
    isStatic(t) ? { carrier: 1 } : { carrier: l, crossing: t };

  /** The equal-time correlation of sites that far apart, which the oracle has for a thermal gas only. */
  function staticCorrelation(apart: number): ExactValue | undefined {
    if (apart > 0 && !tba.isThermal(gas)) return undefined;
    const p = density();
    const value = p * (1 - p) * memory ** Math.min(apart, sites - apart);
    // In a thin gas a run may see no pair at this distance at all.
    const pairs = apart === 0 ? 0 : Math.max(0, value + p ** 2);
    return { ...onRing(value, need(0)), spread: (1 - p) * Math.sqrt(pairs / sites) };
  }

  function correlation(x: number, t: number): ExactValue | undefined {
    if (isStatic(t)) return staticCorrelation(Math.abs(x - t) % sites);
    let value = 0;
    let allowance = 0;
    for (const { size, speed, diffusion, weight, alternating, grain } of peaks()) {
      if (diffusion === 0) return undefined;
      const variance = diffusion * t;
      const gap = Math.abs(x - speed * t);
      value += (weight + sign(x - size * t) * alternating) * gaussian(gap, variance);
      allowance += (weight + alternating) * gaussian(0, variance) * nextOrder(gap, variance, grain);
    }
    const areFormed = meetingRate() * t >= FEWEST_MEETINGS;
    return onRing(
      limit(value, areFormed ? allowance : Infinity, 'measure at a later time'),
      need(t),
    );
  }

  /** The wave number of a mode, from −π to π. */
  const wave = (n: number): number => 2 * Math.PI * (n / sites - Math.round(n / sites));

  const structure: DensityPeaks['structure'] = (mode, t, part) => {
    const q = wave(mode);
    if (tba.isThermal(gas) && (isStatic(t) || q === 0)) {
      const variance = density() * (1 - density());
      const spectrum =
        (variance * (1 - memory ** 2)) / (1 - 2 * memory * Math.cos(q) + memory ** 2);
      return onRing(spectrum * part(-wave(mode * t)), need(0));
    }
    // The smooth parts lie about q = 0, and the alternating ones about q = π.
    const isSmooth = Math.abs(q) < Math.PI / 2;
    const k = isSmooth ? q : wave(mode - sites / 2);
    let value = 0;
    let allowance = 0;
    let total = 0;
    for (const { size, speed, diffusion, weight, alternating, grain } of peaks()) {
      const area = isSmooth ? weight : sign(size * t) * alternating;
      const decay = k ** 2 * diffusion * t;
      const coarseness = Math.abs(k) * grain;
      value += area * part(-k * speed * t) * Math.exp(-decay / 2);
      // The soliton's own shape, and the skewness of its shifts.
      allowance +=
        SHARE * Math.abs(area) * (coarseness ** 2 + coarseness * decay * Math.exp(-decay / 2));
      total += Math.abs(area);
    }
    if (k === 0) return onRing(value, { carrier: l });
    if (!(allowance < SHARE * total)) return undefined;
    return onRing(limit(value, allowance, 'use a lower mode, or a longer ring'), need(t));
  };

  return { need, correlation, structure };
}

/** With colours or larger boxes only that is known which follows from independent boxes, and from conserved balls. */
export function staticPeaks({ sites, capacity, model }: Run, gas: tba.Equilibrium): DensityPeaks {
  const variance = (): number => gas.secondCumulant(model?.box ?? 1);
  return {
    need: (t) => (t === 0 ? {} : { carrier: capacity, crossing: t }),
    correlation: (x, t) => (t === 0 ? { value: x === 0 ? variance() : 0, is: 'exact' } : undefined),
    structure: (mode, t, part) =>
      t === 0 || mode % sites === 0 ? { value: part(0) * variance(), is: 'exact' } : undefined,
  };
}
