import {
  defineObservable,
  type ExactValue,
  largestCarrier,
  mean,
  option,
  type Setup,
  theoryOf,
} from '../../plugin-api.js';
import { colourOption } from '../options/colour.js';
import { timesOption, timesOr, withTime } from '../options/times.js';
import { currentOf, isOwnCurrent, requireCurrent } from './currents.js';

type CurrentSetup = Setup<{ l?: number; i?: number; colour?: number }>;

export const currentOptions = {
  l: option.capacity().optional().describe('capacity of the current; default that of the dynamics'),
  i: option.capacity().default(Infinity).describe('the energy that it carries'),
  colour: colourOption,
};

export function checkCurrent(setup: CurrentSetup): string[] {
  const { l = setup.capacity, i = Infinity } = setup.options;
  requireCurrent(setup, setup.options.l, i);
  return theoryOf(setup).ring.check({ carrier: largestCarrier(l, i) });
}

/** The mean of the current in a state that is stationary and alike at all sites. */
export function exactCurrent(setup: CurrentSetup): ExactValue | undefined {
  const { l, i = Infinity } = setup.options;
  const { carrier, equilibrium, ring } = theoryOf(setup, setup.options);
  const capacity = l ?? setup.capacity;
  const value = isOwnCurrent(l, i)
    ? carrier?.current
    : equilibrium?.generalizedCurrent(capacity, i);
  return value === undefined ? value : ring.onRing(value, { carrier: largestCarrier(capacity, i) });
}

/** ⟨η̂^(l)_i⟩, by default at the last time. */
export const meanCurrent = defineObservable({
  name: 'mean-current',
  description: 'The mean of a generalized current at the last time',
  anyModel: true,
  anyDynamics: true,
  figures: {
    mean: { label: 'mean current' },
  },
  options: { ...currentOptions, times: timesOption },
  check: checkCurrent,
  times: (setup) => timesOr(setup, setup.steps),
  measure: (frame, setup) => ({
    total: mean(frame.total(currentOf(setup, setup.options.l, setup.options.i))),
  }),
  estimate: ({ total }, context) =>
    withTime([{ quantity: 'mean', value: total.mean / context.sites }], context),
  exact: (_, setup) => exactCurrent(setup),
});
