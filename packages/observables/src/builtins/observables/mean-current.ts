import { generalizedCurrent } from '@boxball/tba';
import {
  current,
  defineObservable,
  type ExactValue,
  mean,
  option,
  type Setup,
} from '../../plugin-api.js';
import { largestCarrier } from '../theory/scales.js';
import { uniformGas } from '../theory/oracle.js';
import { onRing } from '../theory/ring-size.js';
import { requireBoundedCurrent } from '../theory/state-checks.js';

type CurrentSetup = Setup<{ l?: number; i: number }>;

export const currentOptions = {
  l: option.capacity().optional().describe('capacity of the current; default that of the dynamics'),
  i: option.capacity().default(Infinity).describe('the energy that it carries'),
};

export function checkCurrent(setup: CurrentSetup): string[] {
  requireBoundedCurrent(setup, setup.options.l ?? setup.capacity, setup.options.i);
  return [];
}

export function exactCurrent(setup: CurrentSetup): ExactValue {
  const { l = setup.capacity, i } = setup.options;
  return onRing(generalizedCurrent(uniformGas(setup), l, i), setup, largestCarrier(l, i));
}

/** ⟨η̂^(l)_i⟩ at the last time. */
export const meanCurrent = defineObservable({
  name: 'mean-current',
  description: 'The mean of a generalized current at the last time',
  figures: {
    mean: { label: 'mean current' },
  },
  options: currentOptions,
  check: checkCurrent,
  measure: (frame, { capacity, options: { l = capacity, i } }) => ({
    total: mean(frame.total(current(l, i))),
  }),
  estimate: ({ total }, { sites }) => [{ quantity: 'mean', value: total.mean / sites }],
  exact: (_, setup) => exactCurrent(setup),
});
