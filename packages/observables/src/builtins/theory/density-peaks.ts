/** ⟨n(x,t) n(0,0)⟩ᶜ and its Fourier transform, from the oracle's peaks. */
import { correlationPeaks, density, type Peak, solitonDensity, velocity } from '@boxball/tba';
import type { ExactValue, Setup } from '../../plugin-api.js';
import { isThermal, limit, oncePerRun, uniformGas } from './oracle.js';
import { onRing, type RingNeed } from './ring-size.js';
import { scalesOf } from './scales.js';
import { gaussian, grainOf, nextOrder } from './spreading.js';

/** Until it has met this many solitons of size 1, a larger one may remember its site modulo 4. */
const FEWEST_MEETINGS = 5;

/** The structure factor is off by less than this share of its terms of the next order. It is fitted. */
const SHARE = 0.25;

const LONGER_WAVES = 'use a lower mode, or a longer ring';

type GrainedPeak = Peak & { readonly grain: number };

function peaksOf(setup: Setup): GrainedPeak[] {
  return oncePerRun(setup, 'peaks', () => {
    const gas = uniformGas(setup);
    const cloud = scalesOf(setup)?.forgettingLength(setup.capacity) ?? Infinity;
    return correlationPeaks(gas, setup.capacity).map((peak) => ({
      ...peak,
      grain: grainOf(gas, peak.size, cloud),
    }));
  });
}

/** Whether collisions have left no memory but the parity. */
function arePeaksFormed(setup: Setup, t: number): boolean {
  const l = setup.capacity;
  const gas = uniformGas(setup);
  const meetings = solitonDensity(gas, 1) * (velocity(gas, 2, l) - velocity(gas, 1, l)) * t;
  return meetings >= FEWEST_MEETINGS;
}

/** What the correlation of the sites at time t needs of the ring. T_1 only translates it. */
export function peaksNeed({ capacity }: Setup, t: number): RingNeed {
  return t === 0 || capacity === 1 ? { carrier: 1 } : { carrier: capacity, crossing: t };
}

const sign = (n: number): number => (n % 2 === 0 ? 1 : -1);

/** The equal-time correlation of sites that far apart, which the oracle has for a thermal gas only. */
function staticCorrelation(setup: Setup, apart: number): ExactValue | undefined {
  const gas = uniformGas(setup);
  if (apart > 0 && !isThermal(gas)) return undefined;
  const p = oncePerRun(setup, 'density', () => density(gas));
  const memory = scalesOf(setup)?.memory ?? 0;
  const value = p * (1 - p) * memory ** Math.min(apart, setup.sites - apart);
  // In a thin gas a run may see no pair at this distance at all.
  const pairs = apart === 0 ? 0 : Math.max(0, value + p ** 2);
  return {
    ...onRing(value, setup, peaksNeed(setup, 0)),
    spread: (1 - p) * Math.sqrt(pairs / setup.sites),
  };
}

/** S(x, t). T_1 only translates it. */
export function correlationAt(setup: Setup, x: number, t: number): ExactValue | undefined {
  if (t === 0 || setup.capacity === 1)
    return staticCorrelation(setup, Math.abs(x - t) % setup.sites);
  let value = 0;
  let allowance = 0;
  for (const { size, speed, diffusion, weight, alternating, grain } of peaksOf(setup)) {
    if (diffusion === 0) return undefined;
    const variance = diffusion * t;
    const gap = Math.abs(x - speed * t);
    value += (weight + sign(x - size * t) * alternating) * gaussian(gap, variance);
    allowance += (weight + alternating) * gaussian(0, variance) * nextOrder(gap, variance, grain);
  }
  const formed = oncePerRun(setup, `formed at ${t}`, () => arePeaksFormed(setup, t));
  const exact = limit(value, formed ? allowance : Infinity, 'measure at a later time');
  return onRing(exact, setup, peaksNeed(setup, t));
}

/** Σ_x e^(−iqx) S(x, t) for q = 2π mode / L. `part` is the cosine for its real part, and the sine for the other. */
export function structureAt(
  setup: Setup,
  mode: number,
  t: number,
  part: (angle: number) => number,
): ExactValue | undefined {
  const { capacity: l, sites } = setup;
  const gas = uniformGas(setup);
  /** The wave number of a mode, from −π to π. */
  const wave = (n: number): number => 2 * Math.PI * (n / sites - Math.round(n / sites));
  const q = wave(mode);
  if (isThermal(gas) && (t === 0 || l === 1 || q === 0)) {
    const p = density(gas);
    const memory = scalesOf(setup)?.memory ?? 0;
    const spectrum =
      (p * (1 - p) * (1 - memory ** 2)) / (1 - 2 * memory * Math.cos(q) + memory ** 2);
    return onRing(spectrum * part(-wave(mode * t)), setup, peaksNeed(setup, 0));
  }

  let value = 0;
  let allowance = 0;
  function addPeak({ speed, diffusion, grain }: GrainedPeak, area: number, k: number): void {
    const decay = k ** 2 * diffusion * t;
    const coarseness = Math.abs(k) * grain;
    value += area * part(-k * speed * t) * Math.exp(-decay / 2);
    // The soliton's own shape, and the skewness of its shifts.
    allowance +=
      SHARE * Math.abs(area) * (coarseness ** 2 + coarseness * decay * Math.exp(-decay / 2));
  }
  const peaks = peaksOf(setup);
  // The smooth parts lie about q = 0, and the alternating ones about q = π.
  const isSmooth = Math.abs(q) < Math.PI / 2;
  const k = isSmooth ? q : wave(mode - sites / 2);
  for (const peak of peaks)
    addPeak(peak, isSmooth ? peak.weight : sign(peak.size * t) * peak.alternating, k);
  if (k === 0) return onRing(value, setup, { carrier: l });
  const total = peaks.reduce((sum, peak) => sum + (isSmooth ? peak.weight : peak.alternating), 0);
  if (!(allowance < SHARE * total)) return undefined;
  return onRing(limit(value, allowance, LONGER_WAVES), setup, peaksNeed(setup, t));
}
