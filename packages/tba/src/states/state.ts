import { DomainError, requireRange, show } from '../domain.js';

/** The i.i.d. state, or the two-temperature state of weight exp(−β₁E₁ − β∞E∞) in either parametrization. */
export type ThermalState =
  | { readonly density: number }
  | { readonly a: number; readonly z: number }
  | { readonly beta1: number; readonly betaInf: number };

/** A thermal state, or any state with finitely many soliton sizes, by its y₁, y₂, … or ρ₁, ρ₂, …. */
export type GasState =
  ThermalState | { readonly y: readonly number[] } | { readonly rho: readonly number[] };

/**
 * A thermal state as a = e^(−δ), z = e^(−ε). Near half filling 1 − z has lost its digits to
 * rounding, while ε keeps them.
 */
export interface Exponents {
  readonly delta: number;
  readonly epsilon: number;
  /** Above half filling the exponents are those of the empty boxes. */
  readonly filling: 'below' | 'half' | 'above';
}

/** Half filling is the limit ε → 0, and this is as close as a double can tell at any allowed l. */
const HALF_FILLING = 1e-30;
/** e^(−ε) is exactly 0 here. */
const EMPTY = 800;

export function isThermal(state: GasState): state is ThermalState {
  return !('y' in state || 'rho' in state);
}

export function requireThermal(state: GasState, quantity: string): ThermalState {
  if (isThermal(state)) return state;
  throw new DomainError(`${quantity} is known for i.i.d. and two-temperature states only`);
}

function requireFugacity(name: string, value: number): void {
  if (typeof value === 'number' && value > 0 && value < 1) return;
  throw new DomainError(`${name} must lie strictly between 0 and 1, got ${show(value)}`);
}

export function exponents(state: ThermalState): Exponents {
  if ('density' in state) {
    requireRange('density', state.density, 0, 1);
    const p = Math.min(state.density, 1 - state.density);
    const exact = p < 0.25 ? Math.log1p(-p) - Math.log(p) : Math.log1p((1 - 2 * p) / p);
    const epsilon = Math.max(HALF_FILLING, Math.min(exact, EMPTY));
    const filling = state.density < 0.5 ? 'below' : state.density > 0.5 ? 'above' : 'half';
    return { delta: epsilon, epsilon, filling };
  }
  if ('a' in state) {
    requireFugacity('a', state.a);
    requireFugacity('z', state.z);
    return { delta: -Math.log(state.a), epsilon: -Math.log(state.z), filling: 'below' };
  }
  requireRange('beta1', state.beta1, -40, 600);
  requireRange('betaInf', state.betaInf, 1e-16, 600);
  const delta = 2 * Math.asinh(Math.exp(state.beta1 / 2) * Math.sinh(state.betaInf / 2));
  return { delta, epsilon: state.betaInf, filling: 'below' };
}

export function fillingOf(state: GasState): Exponents['filling'] {
  return isThermal(state) ? exponents(state).filling : 'below';
}

export function requireBelowHalf(state: GasState): void {
  if (fillingOf(state) === 'below') return;
  throw new DomainError('soliton quantities need a density below 1/2');
}

/** Whether the load of this carrier has infinite moments. Above half filling it does not exist. */
export function loadDiverges(state: GasState, l: number): boolean {
  const filling = fillingOf(state);
  if (l === Infinity && filling === 'above') {
    throw new DomainError('at l = inf the current needs a density of at most 1/2');
  }
  return l === Infinity && filling === 'half';
}

/**
 * The parameters (a, z) of a thermal state. An i.i.d. state has a = z = p / (1 − p).
 *
 * @example
 * fugacities({ beta1: 0, betaInf: Math.LN2 }); // { a: 0.5, z: 0.5 }
 */
export function fugacities(state: ThermalState): { a: number; z: number } {
  const { delta, epsilon, filling } = exponents(state);
  if ('a' in state) return { a: state.a, z: state.z };
  const sign = filling === 'above' ? 1 : -1;
  return { a: Math.exp(sign * delta), z: Math.exp(sign * epsilon) };
}

/** The inverse temperatures (β₁, β∞) of a thermal state, by the paper's `qlim`. */
export function inverseTemperatures(state: ThermalState): { beta1: number; betaInf: number } {
  const { delta, epsilon } = exponents(state);
  if ('beta1' in state) return { beta1: state.beta1, betaInf: state.betaInf };
  if ('density' in state) {
    const { density } = state;
    const size = density === 0 || density === 1 ? Infinity : epsilon;
    return { beta1: 0, betaInf: Math.sign(0.5 - density) * size };
  }
  // e^β₁ − 1, factored so that it keeps its digits when a is close to z.
  const { a, z } = state;
  const excess = ((z - a) * -Math.expm1(-delta - epsilon)) / (a * (1 - z) ** 2);
  const far = 2 * Math.log(Math.sinh(delta / 2) / Math.sinh(epsilon / 2));
  return { beta1: Math.abs(excess) < 0.5 ? Math.log1p(excess) : far, betaInf: epsilon };
}
