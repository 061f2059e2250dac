import { InputError, requireInteger } from './input-error.js';

/** The largest sizes of a simulation. Within them every sum over sites or times is an exact double. */
export const LIMITS = {
  sites: 10_000_000,
  steps: 1_000_000_000,
  samples: 1_000_000_000_000,
  capacity: 1_000_000,
  colours: 7,
  /** The balls that one box holds. */
  box: 8,
  /** Of a tilt, for each sample. */
  moves: 1_000_000_000,
  /** The sites that one such move draws again. */
  block: 1000,
} as const;

export function requireCapacity(name: string, capacity: number): void {
  if (capacity !== Infinity) requireInteger(name, capacity, 1, LIMITS.capacity);
}

/** A single state takes a capacity of any size. */
export function requireAnyCapacity(capacity: number): void {
  if (capacity === Infinity || (Number.isSafeInteger(capacity) && capacity >= 1)) return;
  throw new InputError(`a capacity is a positive integer or Infinity, got ${capacity}`);
}
