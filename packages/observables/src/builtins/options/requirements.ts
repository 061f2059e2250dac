/** What an observable needs of the rule and of the state. */
import { OptionError, crystalOf, type Setup, theoryOf, traitsOf } from '../../plugin-api.js';

type Property = 'hasBitSites' | 'hasActionAngles' | 'hasUnboundedCarrier';

/** Refuses the observable, or that option of it, under a rule that lacks the property. */
export function requireOfCrystal(
  setup: Setup,
  property: Property,
  name: string,
  path = ['use'],
): void {
  const rule = crystalOf(setup.model);
  if (!rule[property])
    throw new OptionError(path, `asks for ${name}, which is not built for ${rule.name}`);
}

/** Refuses the observable, or that option of it, under any dynamics but T_l. */
export function requireBoxBall({ dynamics }: Setup, name: string, path = ['use']): void {
  if (!dynamics) return;
  throw new OptionError(
    path,
    `asks for ${name}, which needs the solitons of T_l, and ${dynamics.description.use} has none`,
  );
}

/** The load of a carrier is a current only if balls are conserved. */
export function requireConservedBalls({ dynamics }: Setup, colour?: number, path = ['use']): void {
  if (!dynamics) return;
  const subject = `needs a current, but ${dynamics.description.use} does not conserve`;
  if (dynamics.leak)
    throw new OptionError(
      path,
      `${subject} balls: ${dynamics.leak}. If its carrier holds more than balls, give its rule a load`,
    );
  if (colour !== undefined) requireConservedColours({ dynamics }, 'colour');
}

/** `key` is the option that tells the colours apart. */
export function requireConservedColours({ dynamics }: Pick<Setup, 'dynamics'>, key: string): void {
  if (!dynamics || dynamics.loadsOfColours) return;
  throw new OptionError(
    [key],
    `needs a current, but ${dynamics.description.use} does not conserve the balls of each colour`,
  );
}

export function isHalfFull(setup: Setup): boolean {
  const { gas } = traitsOf(setup);
  return gas !== undefined && 'density' in gas && gas.density >= 0.5;
}

export function requireBoundedCurrent(setup: Setup, l: number, i: number): void {
  if (Math.min(l, i) !== Infinity) return;
  requireOfCrystal(setup, 'hasUnboundedCarrier', 'the current of an unbounded carrier', []);
  if (!isHalfFull(setup)) return;
  throw new OptionError(
    [],
    'asks for the current of an unbounded carrier, which does not exist above half filling: ' +
      'use a finite capacity, or a density below 0.5',
  );
}

export function describeState({ state, dynamics }: Setup): string {
  return dynamics ? `${state.use} under ${dynamics.description.use}` : state.use;
}

/** A warning for an estimator that is right only in a stationary state that is alike at all sites. */
export function warnUnlessUniform(setup: Setup, estimates: string): string[] {
  if (theoryOf(setup).carrier) return [];
  return [
    `${estimates} only in a state that is stationary and alike at all sites, and ${describeState(setup)} is not known to be`,
  ];
}
