/** A request that cannot be met as it stands. Its message says what to change. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Throws unless `value` is an integer from `min` to `max`. */
export function requireInteger(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new InputError(`${name} must be an integer from ${min} to ${max}, got ${value}`);
  }
}

export function requireProbability(name: string, value: number, min = 0): void {
  if (typeof value === 'number' && value >= min && value <= 1) return;
  throw new InputError(
    `${name} must be ${min ? 'above 0 and at most 1' : 'between 0 and 1'}, got ${value}`,
  );
}
