import { option, type Quantity, selectTimes, type Setup } from '../../plugin-api.js';

type Timed = Setup<{ times?: number[] | 'all' }>;

/** Columns of one observable over all its times. Each is some kilobytes, and a row of the result. */
export const MOST_COLUMNS = 50_000;

export function countTimes({ options, steps }: Timed): number {
  return options.times === 'all' ? steps + 1 : new Set(options.times ?? [0, steps]).size;
}

export function lastTime({ options: { times }, steps }: Timed): number {
  return Array.isArray(times) ? Math.max(...times) : steps;
}

/** For an observable that has one time by default. Only with this option do its rows say their time. */
export const timesOption = option.times().optional().describe('a list or all; default one time');

export const timesOr = ({ options, steps }: Timed, usual: number): number[] => [
  ...selectTimes(options.times ?? [usual], steps),
];

export function withTime(
  rows: Quantity[],
  { options, time }: Timed & { time: number },
): Quantity[] {
  return options.times ? rows.map((row) => ({ ...row, at: { ...row.at, t: time } })) : rows;
}
