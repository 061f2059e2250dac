/** What a state has declared of itself, as observables ask for it. */
import {
  describeModel,
  domainWall,
  iid,
  type InitialState,
  type Model,
  type StateDescription,
  type Traits,
  twoTemperature,
} from '@boxball/lattice';
import { density, type Profile, readProfile } from '@boxball/tba';
import { z } from 'zod';
import { validateReturned } from '../input/option-error.js';
import { callable, option } from '../input/option.js';

/** The state of `@boxball/lattice` that has this description, if one has. */
function stateDescribed({ use, ...parameters }: StateDescription): InitialState | undefined {
  const { density, a, z, left, right } = parameters as Record<string, number | undefined>;
  if (use === 'iid' && density !== undefined) return iid(density);
  if (use === 'two-temperature' && a !== undefined && z !== undefined) return twoTemperature(a, z);
  if (use === 'domain-wall' && left !== undefined && right !== undefined)
    return domainWall(left, right);
  return undefined;
}

/**
 * What is known of a run's state. Any hook may pass its own argument. Where a program has given
 * only the description of a built-in state, that state's traits hold. Under a dynamics other than T_l, all that
 * would give T_l's theory is withheld.
 *
 * @example
 * const { gas } = traitsOf(setup); // { density: 0.3 } for independent sites
 */
export function traitsOf(run: {
  readonly state: StateDescription;
  readonly sites: number;
  readonly traits?: Traits;
  readonly dynamics?: object;
}): Traits {
  // A copy of a built-in state has its description, but may draw other rings.
  const all = run.traits ?? {
    ...stateDescribed(run.state)?.traits?.(run.sites),
    redraw: undefined,
  };
  if (!run.dynamics) return all;
  const { origin, drawingSteps, weight, redraw, chain } = all;
  return { origin, drawingSteps, weight, redraw, chain };
}

function checkProfile(profile: Profile, sites: number): void {
  try {
    const densityAt = readProfile(profile);
    for (const x of [0, Math.floor(sites / 2), sites - 1]) densityAt((x + 0.5) / sites);
  } catch (cause) {
    throw new TypeError(`profile ${(cause as Error).message}`, { cause });
  }
}

function ascendFromZero(domains: readonly { readonly from: number }[]): boolean {
  return domains.every(({ from }, k) => (k === 0 ? from === 0 : from > domains[k - 1].from));
}

/** A slip in a plugin's traits would otherwise show only as exact values that are missing. */
export function checkTraits(declared: unknown, sites: number, model?: Model): Traits {
  const site = option.integer({ max: sites - 1 });
  const gas = z.looseObject({}, 'must be a gas, such as { density: 0.3 }');
  const fugacity = option.list(option.real({ min: 0 }));
  const chance = option.real({ min: 0, max: 1 });
  const schema = option.group({
    gas: gas.optional(),
    domains: option.list(option.group({ from: site, gas }), { max: 100 }).optional(),
    profile: z.unknown().optional(),
    fugacity: fugacity.optional(),
    fugacityDomains: option.list(option.group({ from: site, fugacity }), { max: 100 }).optional(),
    chain: option.group({ fill: chance, empty: chance }).optional(),
    origin: site.optional(),
    correlationLength: option.real({ min: 0 }).optional(),
    drawingSteps: option.real({ min: 0 }).optional(),
    topSpeed: callable.optional(),
    weight: callable.optional(),
    redraw: callable.optional(),
  });
  const traits = validateReturned(schema, declared) as Traits;
  const { domains = [], fugacityDomains = [] } = traits;
  if (
    [traits.gas, traits.domains, traits.profile].filter((given) => given !== undefined).length > 1
  )
    throw new TypeError('give either gas or domains or profile');
  if (model && (traits.gas ?? traits.domains ?? traits.profile ?? traits.chain))
    throw new TypeError(
      `gas, chain, domains and profile are not those of ${describeModel(model)}: give fugacity`,
    );
  const fugacities = [traits, ...fugacityDomains].map((part) => part.fugacity);
  if (fugacities.some((list) => list && list.length !== model?.colours))
    throw new TypeError(
      'fugacity is for colours or larger boxes, and has one entry for each colour',
    );
  if (traits.profile !== undefined) checkProfile(traits.profile, sites);
  if (![domains, fugacityDomains].every(ascendFromZero))
    throw new TypeError('domains must start from 0, and ascend');
  for (const { gas } of [traits, ...domains]) if (gas) density(gas);
  return traits;
}
