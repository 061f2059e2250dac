import { DomainError, show } from '@boxball/text';

export { DomainError, show };

/** The largest arguments that the oracle takes. */
export const LIMITS = {
  /** A finite capacity, index or soliton size. */
  index: 1_000_000_000,
  /** Rows of a matrix. */
  size: 500,
  /** Entries of a list of y_k or ρ_k, and plateaux of a domain wall. */
  list: 2000,
  order: 12,
  colours: 7,
  box: 8,
  /** A finite capacity in a state that is given by its fugacities. */
  colouredCapacity: 100_000,
  /** The highest density of a profile. */
  profileDensity: 0.49,
  /** The entries in the tables of a profile: its nodes times the soliton sizes that move apart. */
  profileTable: 2_000_000,
  /** |λ| and |μ|. */
  tilt: 1_000_000,
  /** The time t in the law of N_t. */
  time: 1_000_000,
} as const;

export function requireRange(name: string, value: number, min: number, max: number): void {
  if (typeof value === 'number' && value >= min && value <= max) return;
  throw new DomainError(
    `${name} must be between ${show(min)} and ${show(max)}, got ${show(value)}`,
  );
}

export function requireInteger(name: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw new DomainError(`${name} must be an integer from ${min} to ${max}, got ${show(value)}`);
}

/** Each of the named values is a capacity: a positive integer or infinite. */
export function requireIndices(indices: Record<string, number>): void {
  for (const [name, value] of Object.entries(indices)) {
    if (value === Infinity || (Number.isInteger(value) && value >= 1 && value <= LIMITS.index)) {
      continue;
    }
    throw new DomainError(
      `${name} must be an integer from 1 to ${LIMITS.index}, or inf, got ${show(value)}`,
    );
  }
}

/** The oracle's answer, or the error that says why it has none. */
export function outcomeOf<T>(ask: () => T): T | DomainError {
  try {
    return ask();
  } catch (error) {
    if (error instanceof DomainError) return error;
    throw error;
  }
}

/** The oracle's answer, or nothing if it has none. */
export function attempt<T>(ask: () => T): T | undefined {
  const outcome = outcomeOf(ask);
  return outcome instanceof DomainError ? undefined : outcome;
}
