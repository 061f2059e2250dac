import { generalizedCurrent } from '@boxball/tba';
import {
  current,
  defineObservable,
  type ExactValue,
  mean,
  option,
  type Setup,
} from '../../plugin-api.js';
import { colourOption, requireColour } from './colour.js';
import { colouredTheory } from '../theory/coloured.js';
import { largestCarrier } from '../theory/scales.js';
import { uniformGas } from '../theory/oracle.js';
import { onRing, warnOfShortRing } from '../theory/ring-size.js';
import { requireBoundedCurrent } from '../theory/state-checks.js';

type CurrentSetup = Setup<{ l?: number; i: number; colour?: number }>;

export const currentOptions = {
  l: option.capacity().optional().describe('capacity of the current; default that of the dynamics'),
  i: option.capacity().default(Infinity).describe('the energy that it carries'),
  colour: colourOption,
};

export function checkCurrent(setup: CurrentSetup): string[] {
  const { l = setup.capacity, i } = setup.options;
  requireBoundedCurrent(setup, l, i);
  requireColour(setup, [l, i]);
  return warnOfShortRing(setup, { carrier: largestCarrier(l, i) });
}

export function exactCurrent(setup: CurrentSetup): ExactValue | undefined {
  const { l = setup.capacity, i } = setup.options;
  if (setup.model && Math.max(l, i) < Infinity) return undefined;
  const value = setup.model
    ? colouredTheory(setup).ballCurrent(Math.min(l, i))
    : generalizedCurrent(uniformGas(setup), l, i);
  return onRing(value, setup, { carrier: largestCarrier(l, i) });
}

/** ⟨η̂^(l)_i⟩ at the last time. */
export const meanCurrent = defineObservable({
  name: 'mean-current',
  description: 'The mean of a generalized current at the last time',
  anyModel: true,
  figures: {
    mean: { label: 'mean current' },
  },
  options: currentOptions,
  check: checkCurrent,
  measure: (frame, { capacity, options: { l = capacity, i, colour } }) => ({
    total: mean(frame.total(current(l, i, { colour }))),
  }),
  estimate: ({ total }, { sites }) => [{ quantity: 'mean', value: total.mean / sites }],
  exact: (_, setup) => exactCurrent(setup),
});
