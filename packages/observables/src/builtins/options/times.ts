import type { Setup } from '../../plugin-api.js';

type Timed = Setup<{ times?: number[] | 'all' }>;

/** Columns of one observable over all its times. Each is some kilobytes, and a row of the result. */
export const MOST_COLUMNS = 50_000;

export function countTimes({ options, steps }: Timed): number {
  return options.times === 'all' ? steps + 1 : new Set(options.times ?? [0, steps]).size;
}

export function lastTime({ options: { times }, steps }: Timed): number {
  return Array.isArray(times) ? Math.max(...times) : steps;
}
