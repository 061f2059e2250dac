/** What an observable needs of the model, of the motion and of the state. */
import {
  motionOf,
  OptionError,
  crystalOf,
  type Setup,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';

type Property = 'hasBitSites' | 'hasActionAngles' | 'hasUnboundedCarrier';

/** Refuses the observable, or that option of it, in a model that lacks the property. */
export function requireOfCrystal(
  setup: Setup,
  property: Property,
  name: string,
  path = ['use'],
): void {
  const crystal = crystalOf(setup.model);
  if (!crystal[property])
    throw new OptionError(path, `asks for ${name}, which is not built for ${crystal.name}`);
}

/** Refuses the observable, or that option of it, unless the run's own motion conserves solitons. */
export function requireSolitons(setup: Setup, name: string, path = ['use']): void {
  const motion = motionOf(setup);
  if (motion.conservesSolitons) return;
  throw new OptionError(
    path,
    `asks for ${name}, which needs the solitons of T_l, and ${motion.name} has none`,
  );
}

/** The same, for what follows single solitons. */
export function requireActionAngles(setup: Setup, name: string, path = ['use']): void {
  requireSolitons(setup, name, path);
  requireOfCrystal(setup, 'hasActionAngles', name, path);
}

/** The load of a carrier is a current only if balls are conserved. */
export function requireConservedBalls(setup: Setup, colour?: number, path = ['use']): void {
  const { name, leak, leaksWithin } = motionOf(setup);
  const advice = leaksWithin
    ? 'With a source or a sink, use mean-current, current-profile, or transfer at link 0'
    : 'If its carrier holds more than balls, give its rule a load';
  if (leak)
    throw new OptionError(
      path,
      `needs a current, but ${name} does not conserve balls: ${leak}. ${advice}`,
    );
  if (colour !== undefined) requireConservedColours(setup, 'colour');
}

/** `key` is the option that tells the colours apart. */
export function requireConservedColours(setup: Setup, key: string): void {
  const { name, conservesColours } = motionOf(setup);
  if (conservesColours) return;
  throw new OptionError(
    [key],
    `needs a current, but ${name} does not conserve the balls of each colour, or its carrier does not tell their colours`,
  );
}

export function isHalfFull(setup: Setup): boolean {
  const { gas } = setup.dynamics?.stateTraits ?? traitsOf(setup);
  return gas !== undefined && 'density' in gas && gas.density >= 0.5 && !motionOf(setup).leak;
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

export function describeState(setup: Setup): string {
  return `${setup.state.use} under ${motionOf(setup).name}`;
}

/** A warning for an estimator that is right only in a stationary state that is alike at all sites. */
export function warnUnlessUniform(setup: Setup, estimates: string): string[] {
  if (theoryOf(setup).carrier) return [];
  return [
    `${estimates} only in a state that is stationary and alike at all sites, and ${describeState(setup)} is not known to be`,
  ];
}
