/** What an observable needs of a state. */
import { describeModel } from '@boxball/lattice';
import { OptionError, type Setup, traitsOf } from '../../plugin-api.js';

export function isHalfFull(setup: Setup): boolean {
  const { gas } = traitsOf(setup);
  return gas !== undefined && 'density' in gas && gas.density >= 0.5;
}

export function requireBoundedCurrent(setup: Setup, l: number, i: number): void {
  if (Math.min(l, i) !== Infinity) return;
  if (setup.model)
    throw new OptionError(
      [],
      `asks for the current of an unbounded carrier, which is not built for ${describeModel(setup.model)}`,
    );
  if (!isHalfFull(setup)) return;
  throw new OptionError(
    [],
    'asks for the current of an unbounded carrier, which does not exist above half filling: ' +
      'use a finite capacity, or a density below 0.5',
  );
}

/** Whether the state is known to be stationary and alike at all sites. */
export function isUniform(setup: Setup): boolean {
  const { gas, fugacity } = traitsOf(setup);
  return gas !== undefined || fugacity !== undefined;
}

/** A warning for an estimator that is right only in a stationary state that is alike at all sites. */
export function warnUnlessUniform(setup: Setup, estimates: string): string[] {
  if (isUniform(setup)) return [];
  return [
    `${estimates} only in a state that is stationary and alike at all sites, and ${setup.state.use} is not known to be`,
  ];
}
