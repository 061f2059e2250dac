/** Which two currents `current-correlation` is about. */
import { current, type Field, type Setup } from '../../plugin-api.js';

/** η̂^(m)_i is taken at time t, and η̂^(l)_j at time 0. */
export interface CurrentIndices {
  m: number;
  i: number;
  l: number;
  j: number;
}

export function indices({ options, capacity }: Setup<Partial<CurrentIndices>>): CurrentIndices {
  const { m = capacity, i = Infinity, l = capacity, j = Infinity } = options;
  return { m, i, l, j };
}

export function areAlike({ m, i, l, j }: CurrentIndices): boolean {
  return m === l && i === j;
}

/** The later current and the earlier one. */
export function fieldsOf(setup: Setup<Partial<CurrentIndices> & { colour?: number }>): {
  late: Field;
  early: Field;
} {
  const { m, i, l, j } = indices(setup);
  return { late: current(m, i, setup.options), early: current(l, j, setup.options) };
}
