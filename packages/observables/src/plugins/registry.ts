import { InputError } from '@boxball/lattice';
import { boxBall, stochastic } from '../builtins/dynamics.js';
import { currentCorrelation } from '../builtins/currents/current-correlation.js';
import { densityCorrelation } from '../builtins/densities/density-correlation.js';
import { densityCovariance } from '../builtins/densities/density-covariance.js';
import { currentProfile, densityProfile } from '../builtins/densities/profiles.js';
import { meanCurrent } from '../builtins/currents/mean-current.js';
import { onsager } from '../builtins/currents/onsager.js';
import { pseudoenergy } from '../builtins/solitons/pseudoenergy.js';
import { solitonDensity } from '../builtins/solitons/soliton-density.js';
import { builtInStates } from '../builtins/states/states.js';
import { structureFactor } from '../builtins/densities/structure-factor.js';
import { taggedSoliton } from '../builtins/solitons/tagged-soliton.js';
import { transfer } from '../builtins/transfer/transfer.js';
import type { DynamicsDefinition } from './dynamics.js';
import type { ObservableDefinition } from './observable.js';
import { quote, suggest } from '@boxball/text';
import { z } from 'zod';
import { validate } from '../input/option-error.js';
import { namedOption, option } from '../input/option.js';
import { figureStyleOption } from './figure-style.js';
import type { PluginOrigin } from './plugin-error.js';
import type { StateDefinition } from './state.js';

/** The plugins that a config may name. */
export interface Registry {
  /** What the entries of `observables` may use. */
  readonly observables: readonly ObservableDefinition[];
  /** What `state` may use. */
  readonly states: readonly StateDefinition[];
  /** What `dynamics` may use. By default the built-in ones. */
  readonly dynamics?: readonly DynamicsDefinition[];
}

const builtInDynamics = [boxBall.definition, stochastic.definition];

export const builtIns: Registry = {
  observables: [
    currentCorrelation,
    transfer,
    meanCurrent,
    solitonDensity,
    pseudoenergy,
    densityCorrelation,
    densityProfile,
    currentProfile,
    onsager,
    taggedSoliton,
    structureFactor,
    densityCovariance,
  ].map(({ definition }) => definition),
  states: builtInStates,
  dynamics: builtInDynamics,
};

export const dynamicsIn = ({ dynamics }: Registry): readonly DynamicsDefinition[] =>
  dynamics ?? builtInDynamics;

/** Those of all kinds. */
export function pluginsIn(registry: Registry): PluginOrigin[] {
  return [...registry.observables, ...registry.states, ...dynamicsIn(registry)];
}

/**
 * The built-ins of the first release. A later one gives way to a plugin of the same name, which
 * may be older than it. So this list never grows.
 */
const RESERVED = new Set([
  ...['iid', 'two-temperature', 'domain-wall', 'fixed'],
  ...['current-correlation', 'transfer', 'mean-current', 'soliton-density', 'pseudoenergy'],
  ...['density-correlation', 'density-profile', 'current-profile', 'onsager'],
]);

/** Of each kind's `work` hooks a plugin has exactly one. Its `facts` are the keys that are no hooks, and no option may have a name in `taken`. */
const KINDS = {
  observables: {
    work: ['measure', 'operator'],
    others: [
      'hooksFor',
      'check',
      'extraSteps',
      'times',
      'flows',
      'columns',
      'effort',
      'describeColumn',
      'start',
      'estimate',
      'estimateOverTimes',
      'exact',
      'score',
      'aboutScore',
    ],
    facts: ['anyModel', 'anyDynamics', 'derive', 'figures'],
    taken: ['use', 'id'],
  },
  states: {
    work: ['draw', 'create'],
    others: ['traits'],
    facts: ['anyModel', 'needsRule'],
    taken: ['use', 'id'],
  },
  dynamics: {
    work: ['rule'],
    others: ['theory'],
    facts: ['anyModel', 'capacity', 'origin'],
    taken: ['use', 'steps'],
  },
};

const FLAGS = ['anyModel', 'anyDynamics', 'derive', 'needsRule'];

/** Which kind of plugin an object is, once it has been found well-formed. */
function kindOf(plugin: Record<string, unknown>): keyof Registry {
  const { name, options = {} } = plugin;
  if (typeof name !== 'string' || !/^[\p{L}\p{N}][\p{L}\p{N}_-]{0,63}$/u.test(name)) {
    throw new InputError(`a plugin needs a name of letters, digits, - and _, got ${quote(name)}`);
  }
  const kind =
    (['states', 'dynamics'] as const).find((other) =>
      KINDS[other].work.some((hook) => hook in plugin),
    ) ?? 'observables';
  const { facts, taken } = KINDS[kind];
  const hooks = [...KINDS[kind].work, ...KINDS[kind].others];
  const fault = (problem: string): Error => new InputError(`plugin ${name} ${problem}`);
  for (const [key, value] of Object.entries(plugin)) {
    if (['name', 'description', 'options', 'file', 'imports'].includes(key)) continue;
    if (facts.includes(key) && FLAGS.includes(key) && typeof value !== 'boolean')
      throw fault(`must have true or false as its ${key}`);
    if (facts.includes(key)) continue;
    if (!hooks.includes(key))
      throw fault(
        `has an unknown hook ${quote(key)}: ${suggest(key, [...hooks, 'options', ...facts])}`,
      );
    if (typeof value !== 'function' && value !== undefined)
      throw fault(`must have a function as its ${key}`);
  }
  if (KINDS[kind].work.filter((hook) => plugin[hook]).length !== 1) {
    throw fault(`must have one of ${KINDS[kind].work.join(' and ')}`);
  }
  for (const [key, schema] of Object.entries(options as Record<string, { safeParse?: unknown }>)) {
    if (taken.includes(key)) throw fault(`cannot have an option called ${key}`);
    if (typeof schema?.safeParse !== 'function')
      throw fault(`needs a validator such as option.integer() for its option ${key}`);
  }
  try {
    const style = figureStyleOption.refine(
      ({ curves = [] }) => curves.every(({ file }) => file === undefined),
      'has a curve with a file, which only a config may name: give its points',
    );
    const figures = namedOption(style).optional();
    validate(z.object({ figures, capacity: option.capacity().optional() }), plugin);
  } catch (error) {
    throw fault(`has a fault: ${(error as Error).message}`);
  }
  return kind;
}

/** A registry with one more plugin: a plain object, or what `defineObservable` or its like made of one. */
export function register(
  registry: Registry,
  plugin: object,
  file?: string,
  imports?: readonly string[],
): Registry {
  const definition = {
    ...('definition' in plugin ? (plugin.definition as object) : plugin),
    file,
    imports,
  } as ObservableDefinition;
  const kind = kindOf({ ...definition });
  const known: readonly PluginOrigin[] =
    kind === 'dynamics' ? dynamicsIn(registry) : registry[kind];
  const rival = known.find(({ name }) => name === definition.name);
  const isFixed =
    rival === boxBall.definition || (kind !== 'dynamics' && RESERVED.has(definition.name));
  if (!rival || (!isFixed && pluginsIn(builtIns).includes(rival)))
    return { ...registry, [kind]: [...known.filter((other) => other !== rival), definition] };
  throw new InputError(
    `the name ${definition.name} is already that of ${rival.file ? `a plugin in ${rival.file}` : 'a built-in'}`,
  );
}
