/** A question that has no answer, or whose answer would take too long. Its message says which. */
export class DomainError extends Error {
  override readonly name: string = 'DomainError';
}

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
  /** Characters of a profile's formula. */
  formula: 1000,
  /** The highest density of a profile. */
  profileDensity: 0.49,
  /** The entries in the tables of a profile: its nodes times the soliton sizes that move apart. */
  profileTable: 2_000_000,
  /** |λ| and |μ|. */
  tilt: 1_000_000,
  /** The time t in the law of N_t. */
  time: 1_000_000,
} as const;

export function show(value: unknown): string {
  if (typeof value !== 'number') return JSON.stringify(value) ?? 'nothing';
  return String(value).replace('Infinity', 'inf');
}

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

/** Arithmetic that should give 0 or 1 may miss it by this much. */
export const ROUNDING = 1e-12;

/** A share, with what is rounding beyond 0 or 1 taken off. */
export function withinBounds(share: number): number {
  if (share < 0 && share >= -ROUNDING) return 0;
  return share > 1 && share <= 1 + ROUNDING ? 1 : share;
}
