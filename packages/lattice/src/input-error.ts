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
