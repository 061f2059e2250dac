/**
 * The stochastic box-ball system of Keating, Kim, Loeser and Lyu (arXiv:2509.20779), whose carrier passes each ball by
 * with the chance `miss`. docs/theory.md derives these values. They are checked by simulation, and not proved.
 */
import type { CarrierTheory } from './carrier-theory.js';
import { longTimesOf } from './one-charge.js';
import { cumulantOf, loadLaw, type LogLaw } from '../coloured/load-law.js';
import { DomainError, LIMITS, requireInteger, requireRange, show } from '../domain.js';
import { equilibrium, scalesOf } from '../states/equilibrium.js';
import { MOST_SPEED } from '../transfer/rays.js';
import type { GasState } from '../states/state.js';

function densityOf(state: GasState, miss: number): number {
  requireRange('miss', miss, 0, 1);
  if ('density' in state && state.density > 0 && state.density < 1) return state.density;
  throw new DomainError(
    `with miss = ${show(miss)} the state must be given by a density between 0 and 1, since only independent sites are stationary`,
  );
}

/** The independent sites under whose T_l the load has the same law. Their fugacity is ζ = (1 − miss) p / (1 − p). */
export function gasOfLoads(state: GasState, miss: number): { density: number } {
  const p = densityOf(state, miss);
  return { density: (p * (1 - miss)) / (1 - p * miss) };
}

/** f, from the load as a reversible chain that goes up with the chance `up`. */
function currentVarianceOf(law: LogLaw, up: number): number {
  const chances = law.map(Math.exp);
  const mean = cumulantOf(law, 1);
  const terms = chances.map((chance, u) => (u - mean) * chance);
  // The sum of the terms up to u is minus that of the others. Each is taken where it cancels nothing.
  const partial = terms.map(() => 0);
  for (let u = 0; u < mean; u++) partial[u] = (partial[u - 1] ?? 0) + terms[u];
  for (let u = terms.length - 2; u >= mean; u--) partial[u] = partial[u + 1] - terms[u + 1];
  const squares = partial.map((sum, u) => (sum === 0 ? 0 : (sum / chances[u]) * (sum / up)));
  return 2 * squares.reduce((a, b) => a + b) - cumulantOf(law, 2);
}

/**
 * The values for 0 < miss ≤ 1. At `miss` = 0 the system is integrable, and D is larger.
 *
 * @example
 * stochasticGas({ density: 0.25 }, 3, 0.25).drudeWeight; // 0.7760…
 */
export function stochasticGas(state: GasState, l: number, miss: number): Required<CarrierTheory> {
  const p = densityOf(state, miss);
  if (miss === 0) throw new DomainError('at miss = 0 the theory is that of T_l');
  requireInteger('with a miss, l', l, 1, LIMITS.colouredCapacity);
  const [up, down] = [p * (1 - miss), 1 - p];
  const letters = [
    { weight: up, counted: true },
    { weight: down, counted: false },
  ].filter(({ weight }) => weight > 0);
  const law = loadLaw(letters, l);
  const [current, c2, c3] = [1, 2, 3].map((order) => cumulantOf(law, order));
  const chi = p * (1 - p);
  const soundSpeed = c2 / chi;
  // This is j″(p). The cumulants are the derivatives of j by ln ζ, which grows with p as 1/χ.
  const curvature = (c3 - (1 - 2 * p) * c2) / chi ** 2;
  const remembered = 1 - up - down + 2 * Math.sqrt(up * down) * Math.cos(Math.PI / (l + 1));
  const currentVariance = currentVarianceOf(law, up);
  return {
    density: p,
    current,
    currentVariance,
    soundSpeed,
    // Until they decay, the solitons of T_l run ahead of sound.
    topSpeed: Math.max(soundSpeed, scalesOf(state).topSpeed(l)),
    forgettingLength: 1 / -Math.log(Math.max(0, remembered)),
    transfer: (t) => equilibrium(gasOfLoads(state, miss)).transfer(l, t),
    ...longTimesOf({ currentVariance, susceptibility: chi, soundSpeed, curvature }),
  };
}

/** c₂ on any ray. On that of sound it is 0, since the variance grows more slowly than t. */
export function stochasticRayVariance(state: GasState, l: number, miss: number, speed = 0): number {
  requireRange('speed', speed, -MOST_SPEED, MOST_SPEED);
  const p = densityOf(state, miss);
  return Math.abs(equilibrium(gasOfLoads(state, miss)).secondCumulant(l) - speed * p * (1 - p));
}

/** dj/dp among independent sites. */
export function soundSpeed(state: GasState, l: number, miss = 0): number {
  requireRange('miss', miss, 0, 1);
  const p = 'density' in state ? state.density : NaN;
  // At the two ends the current is ζ, or l − 1/ζ.
  if (p === 0) return 1 - miss;
  if (p === 1 && l < Infinity && miss < 1) return 1 / (1 - miss);
  return equilibrium(gasOfLoads(state, miss)).secondCumulant(l) / (p * (1 - p));
}
