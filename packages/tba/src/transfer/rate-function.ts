import { DomainError, requireRange, show } from '../domain.js';
import { PreciseState, requireLaw } from './generating-function.js';
import { bisect, geometricMean } from '../numerics/elementary.js';
import { exponents, requireBelowHalf, type ThermalState } from '../states/state.js';

/** On the edge of the domain the best tilt is infinite. These are as good, to the last digit. */
const MOST_LOG_ZETA = 150;
const MOST_LOG_G = 600;

/** ∂F/∂λ and ∂F/∂μ at ln ζ = x and ln g = y, in the notation of generating-function.ts. */
function tiltedCurrents(x: number, y: number, l: number): { balls: number; solitons: number } {
  const g = Math.exp(y);
  const gap = -Math.expm1(x);
  const root = Math.sqrt(gap * gap + 4 * g);
  const kappa = gap > 0 ? (2 * g) / (root + gap) : (root - gap) / 2;
  const series = x === 0 ? l : -Math.expm1(l * x) / gap;
  const loaded = 1 / (1 + 1 / (kappa * series));
  return {
    balls: loaded * ((kappa + 1) / root + geometricMean(x, l)),
    solitons: (loaded * g) / (kappa * root),
  };
}

function requireJointDomain(l: number, current: number, solitonCurrent: number): void {
  requireRange('solitonCurrent', solitonCurrent, 0, 0.5);
  if (current >= solitonCurrent && current <= l - solitonCurrent) return;
  throw new DomainError(
    `current must be between solitonCurrent and l − solitonCurrent, got ${show(current)}`,
  );
}

/**
 * The rate function G(j), or with `solitonCurrent` the joint one: the Legendre transform of F.
 * The best tilt is found in doubles. G is stationary there, so its rounding enters only squared.
 *
 * @example
 * rateFunction({ density: 0.4 }, 2, 0); // 0.74721…
 */
export function rateFunction(
  state: ThermalState,
  l: number,
  current: number,
  solitonCurrent?: number,
): number {
  requireLaw(state, l, 'the rate function');
  requireRange('current', current, 0, Math.min(l, 1e15));
  if (solitonCurrent !== undefined) {
    requireBelowHalf(state);
    requireJointDomain(l, current, solitonCurrent);
  }
  const balls = exponents(state).filling === 'above' ? l - current : current;
  const precise = new PreciseState(state, l, 0);
  if (precise.z.isZero()) return balls === 0 ? 0 : Infinity;

  const logZ = precise.z.ln();
  const logWeight = precise.solitonWeight.ln();
  const minusBeta1 = logWeight.toNumber();
  const bestY = (x: number): number =>
    solitonCurrent === undefined
      ? x + minusBeta1
      : bisect((y) => tiltedCurrents(x, y, l).solitons, solitonCurrent, -MOST_LOG_G, MOST_LOG_G);
  const low = Math.min(0, logZ.toNumber()) - MOST_LOG_ZETA;
  const high = l === Infinity ? 0 : MOST_LOG_ZETA;
  const x = bisect((x) => tiltedCurrents(x, bestY(x), l).balls, balls, low, high);

  const lambda = precise.real(x).sub(logZ);
  const mu =
    solitonCurrent === undefined
      ? precise.real(0)
      : precise.real(bestY(x)).sub(precise.real(x)).sub(logWeight);
  const gain = lambda.mul(precise.real(balls)).add(mu.mul(precise.real(solitonCurrent ?? 0)));
  return Math.max(0, gain.sub(precise.scgf(lambda, mu)).toNumber());
}
