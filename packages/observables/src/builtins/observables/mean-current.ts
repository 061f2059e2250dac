import {
  current,
  defineObservable,
  largestCarrier,
  mean,
  option,
  type Setup,
  theoryOf,
} from '../../plugin-api.js';
import { requireBoundedCurrent } from './requirements.js';
import { colourOption, requireColour } from './colour.js';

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
  return theoryOf(setup).ring.check({ carrier: largestCarrier(l, i) });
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
  exact(_, setup) {
    const { l = setup.capacity, i } = setup.options;
    const { equilibrium, ring } = theoryOf(setup, setup.options);
    const value = equilibrium?.generalizedCurrent(l, i);
    return value === undefined ? value : ring.onRing(value, { carrier: largestCarrier(l, i) });
  },
});
