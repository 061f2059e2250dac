/**
 * The scaled cumulant generating function. With ζ = z e^λ and g = ζ e^(μ−β₁), the paper's `F2` is
 * F = ln Z(ζ, g) − ln Z at λ = μ = 0, where Z = 1 + κ (1 + ζ + … + ζ^(l−1)) and κ (κ + 1 − ζ) = g.
 * That form needs no choice of root and has no pole at ζ = 1. The difference of the two logarithms
 * still cancels, so it is taken in extended precision.
 */
import { Decimal } from 'decimal.js';
import {
  DomainError,
  LIMITS,
  requireIndices,
  requireInteger,
  requireRange,
  show,
} from '../domain.js';
import { exponents, loadDiverges, requireBelowHalf, requireThermal } from '../states/state.js';
import type { ThermalState } from '../states/state.js';

const BASE_DIGITS = 60;
/** decimal.js knows ln 10 to a thousand digits. */
const MOST_DIGITS = 950;

/** How many decimal places lie before the first digit of `size`. */
function leadingZeros(size: number): number {
  return size > 0 && size < 1 ? Math.ceil(-Math.log10(size)) : 0;
}

/** The two roots for κ at some ζ and g, the sum of powers of ζ, and Z. */
interface Roots {
  readonly kappa: Decimal;
  readonly otherKappa: Decimal;
  readonly series: Decimal;
  readonly partition: Decimal;
}

/** A thermal state at or below half filling, in as many digits as it takes. */
export class PreciseState {
  readonly z: Decimal;
  /** e^(−β₁). */
  readonly solitonWeight: Decimal;
  private readonly Real: typeof Decimal;
  private readonly untilted: Roots;

  constructor(
    state: ThermalState,
    private readonly l: number,
    extraDigits: number,
  ) {
    const digits = BASE_DIGITS + extraDigits + leadingZeros(Math.exp(-exponents(state).delta));
    this.Real = Decimal.clone({ precision: Math.min(digits, MOST_DIGITS) });
    const one = this.real(1);
    if ('density' in state) {
      const p = this.real(Math.min(state.density, 1 - state.density));
      [this.z, this.solitonWeight] = [p.div(one.sub(p)), one];
    } else if ('a' in state) {
      const [a, z] = [this.real(state.a), this.real(state.z)];
      [this.z, this.solitonWeight] = [z, one.sub(z).div(one.sub(a)).pow(2).mul(a).div(z)];
    } else {
      this.z = this.real(-state.betaInf).exp();
      this.solitonWeight = this.real(-state.beta1).exp();
    }
    this.untilted = this.roots(this.z, this.z.mul(this.solitonWeight));
  }

  /** The double itself, not the short decimal that prints for it. */
  real(value: number): Decimal {
    return new this.Real(value.toPrecision(70));
  }

  /**
   * F(λ, μ), or with a time ln⟨exp(λ N_t + μ N¹_t)⟩ / t. Z is the larger eigenvalue of the matrix in chain-law.ts.
   * The smaller one has the other root for κ, and the two share out the overlap with the untilted eigenvectors.
   */
  scgf(lambda: Decimal, mu: Decimal, t?: number): Decimal {
    const { untilted } = this;
    const tilted = this.tilted(lambda, mu);
    const F = tilted.partition.div(untilted.partition).ln();
    if (t === undefined) return F;
    const overlap = (left: Roots, right: Roots): Decimal =>
      right.kappa.div(left.otherKappa).neg().add(1);
    const share = overlap(untilted, tilted)
      .mul(overlap(tilted, untilted))
      .div(overlap(untilted, untilted).mul(overlap(tilted, tilted)));
    const decay = tilted.otherKappa.mul(tilted.series).add(1).div(tilted.partition).pow(t);
    const boundary = share.add(share.neg().add(1).mul(decay)).ln();
    return F.add(boundary.div(t));
  }

  private tilted(lambda: Decimal, mu: Decimal): Roots {
    const zeta = this.z.mul(lambda.exp());
    if (this.l === Infinity && zeta.gte(1)) {
      const beta = show(-this.z.ln().toNumber());
      throw new DomainError(`at l = inf lambda must be below β = ${beta}, where F diverges`);
    }
    return this.roots(zeta, zeta.mul(this.solitonWeight).mul(mu.exp()));
  }

  private roots(zeta: Decimal, g: Decimal): Roots {
    const gap = zeta.neg().add(1);
    const root = gap.pow(2).add(g.mul(4)).sqrt();
    const kappa = gap.gt(0) ? g.mul(2).div(root.add(gap)) : root.sub(gap).div(2);
    const tail = this.l === Infinity ? 0 : zeta.pow(this.l);
    const series = gap.isZero() ? this.real(this.l) : this.real(1).sub(tail).div(gap);
    const otherKappa = (gap.gt(0) ? kappa.add(gap) : g.div(kappa)).neg();
    return { kappa, otherKappa, series, partition: kappa.mul(series).add(1) };
  }
}

/** For a quantity that is a law of N_t, which an unbounded carrier has below half filling only. */
export function requireLaw(state: ThermalState, l: number, quantity: string): void {
  requireIndices({ l });
  if (loadDiverges(requireThermal(state, quantity), l)) {
    throw new DomainError(`at l = inf ${quantity} needs a density below 1/2`);
  }
}

/**
 * F(λ, μ) = lim ln⟨exp(λ N_t + μ N¹_t)⟩ / t, for the balls N_t and solitons N¹_t that cross a link.
 * In an i.i.d. state F(λ) holds at every t.
 *
 * @example
 * scgf({ density: 0.4 }, 1, 8); // 7.08421…
 */
export function scgf(state: ThermalState, l: number, lambda: number, mu = 0): number {
  return generatingFunction(state, l, { lambda, mu });
}

/**
 * ln⟨exp(λ N_t + μ N¹_t)⟩ / t at a finite time. It is checked numerically, not proved.
 *
 * @example
 * finiteTimeScgf({ a: 0.3, z: 0.6 }, 2, 1, 1); // 0.74085…
 */
export function finiteTimeScgf(
  state: ThermalState,
  l: number,
  t: number,
  lambda: number,
  mu = 0,
): number {
  requireInteger('t', t, 1, LIMITS.time);
  return generatingFunction(state, l, { lambda, mu, t });
}

function generatingFunction(
  state: ThermalState,
  l: number,
  { lambda, mu, t }: { lambda: number; mu: number; t?: number },
): number {
  requireLaw(state, l, 'the generating function');
  requireRange('lambda', lambda, -LIMITS.tilt, LIMITS.tilt);
  requireRange('mu', mu, -LIMITS.tilt, LIMITS.tilt);
  if (mu !== 0) requireBelowHalf(state);
  const precise = new PreciseState(state, l, 2 * leadingZeros(Math.abs(lambda) + Math.abs(mu)));
  const [x, y] = [precise.real(lambda), precise.real(mu)];
  const F = (tilt: Decimal): Decimal => precise.scgf(tilt, y, t);
  const mirrored = exponents(state).filling === 'above';
  return (mirrored ? F(x.neg()).add(x.mul(l)) : F(x)).toNumber();
}

/** A central difference, with so many digits and so small a step that its error is below that of a double. */
function derivative(f: (x: Decimal) => Decimal, order: number, step: Decimal): Decimal {
  let values = Array.from({ length: order + 1 }, (_, k) => f(step.mul(k - order / 2)));
  while (values.length > 1) values = values.slice(1).map((v, k) => v.sub(values[k]).div(step));
  return values[0];
}

/** A derivative of F at λ = μ = 0, at the time t or without it for long times. It takes each count that often. */
function jointCumulant(
  state: ThermalState,
  l: number,
  [balls, solitons]: readonly number[],
  t?: number,
): number {
  requireIndices({ l });
  requireThermal(state, 'a cumulant of any order');
  if (solitons > 0) requireBelowHalf(state);
  if (loadDiverges(state, l)) return Infinity;
  const { epsilon, filling } = exponents(state);
  if (filling === 'half' && balls > 1 && balls % 2 === 1) return 0;

  // F is analytic within about this distance of λ = 0.
  const reach = filling === 'half' ? 1 / l : Math.min(1, epsilon);
  const places = 9 + leadingZeros(reach);
  const precise = new PreciseState(state, l, (balls + solitons) * places);
  const step = precise.real(10).pow(-places);
  const inLambda = (mu: Decimal): Decimal =>
    derivative((lambda) => precise.scgf(lambda, mu, t), balls, step);

  const value = derivative(inLambda, solitons, step).toNumber();
  if (filling !== 'above') return value;
  return balls === 1 ? l - value : (-1) ** balls * value;
}

/** The scaled cumulant c_n = lim ⟨N_tⁿ⟩ᶜ / t, which is the n-th derivative of F. */
export function cumulant(state: ThermalState, l: number, order: number): number {
  requireInteger('order', order, 1, LIMITS.order);
  return jointCumulant(state, l, [order, 0]);
}

/** ⟨N_t^order (N¹_t)^solitonOrder⟩ᶜ / t at a finite time. It is checked numerically, not proved. */
export function finiteTimeCumulant(
  state: ThermalState,
  l: number,
  t: number,
  order: number,
  solitonOrder = 0,
): number {
  requireInteger('t', t, 1, LIMITS.index);
  requireInteger('solitonOrder', solitonOrder, 0, LIMITS.order);
  requireInteger('order', order, solitonOrder > 0 ? 0 : 1, LIMITS.order - solitonOrder);
  return jointCumulant(state, l, [order, solitonOrder], t);
}
