import { lastValueFrom } from 'rxjs';
import { createPlan, execute, inThisThread } from '../src/index.js';

export const iid = (density) => ({ use: 'iid', density });

/** The result of a config, computed on this thread. */
export async function run({ sites, capacity, steps, dynamics, ...rest }, options) {
  const plan = createPlan(
    { lattice: { sites }, dynamics: { ...dynamics, capacity, steps }, ...rest },
    options,
  );
  return (await lastValueFrom(execute(plan, inThisThread(options?.registry)))).result();
}

export const find = ({ rows }, quantity, at = {}) =>
  rows.find(
    (row) => row.quantity === quantity && Object.entries(at).every(([k, v]) => row.at[k] === v),
  );

export const rowsOf = ({ rows }, observable) => ({
  rows: rows.filter((row) => row.observable === observable),
});

/** The rows that are further from their exact values than their allowance and four errors, judged or not. */
export const beyondAllowance = ({ rows }) =>
  rows.filter(
    ({ value, exact, error, allowance = 0 }) =>
      exact === null || !(Math.abs(value - exact) <= allowance + 4 * error),
  );
