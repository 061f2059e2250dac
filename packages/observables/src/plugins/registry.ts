import { InputError } from '@boxball/lattice';
import { currentCorrelation } from '../builtins/observables/current-correlation.js';
import { densityCorrelation } from '../builtins/observables/density-correlation.js';
import { currentProfile, densityProfile } from '../builtins/observables/profiles.js';
import { meanCurrent } from '../builtins/observables/mean-current.js';
import { onsager } from '../builtins/observables/onsager.js';
import { pseudoenergy } from '../builtins/observables/pseudoenergy.js';
import { solitonDensity } from '../builtins/observables/soliton-density.js';
import { builtInStates } from '../builtins/states/states.js';
import { structureFactor } from '../builtins/observables/structure-factor.js';
import { taggedSoliton } from '../builtins/observables/tagged-soliton.js';
import { transfer } from '../builtins/observables/transfer.js';
import type { ObservableDefinition } from './observable.js';
import { quote, suggest } from '@boxball/text';
import { z } from 'zod';
import { validate } from '../input/option-error.js';
import { namedOption } from '../input/option.js';
import { figureStyleOption } from './figure-style.js';
import type { StateDefinition } from './state.js';

/** The plugins that a config may name. */
export interface Registry {
  /** What the entries of `observables` may use. */
  readonly observables: readonly ObservableDefinition[];
  /** What `state` may use. */
  readonly states: readonly StateDefinition[];
}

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
  ].map(({ definition }) => definition),
  states: builtInStates,
};

/**
 * The built-ins of the first release. A later one gives way to a plugin of the same name, which
 * may be older than it. So this list never grows.
 */
const RESERVED = new Set([
  ...['iid', 'two-temperature', 'domain-wall', 'fixed'],
  ...['current-correlation', 'transfer', 'mean-current', 'soliton-density', 'pseudoenergy'],
  ...['density-correlation', 'density-profile', 'current-profile', 'onsager'],
]);

/** Of each kind's `work` hooks a plugin has exactly one. */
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
  },
  states: { work: ['draw', 'create'], others: ['traits'] },
};

/** Which kind of plugin an object is, once it has been found well-formed. */
function kindOf(plugin: Record<string, unknown>): keyof Registry {
  const { name, options = {} } = plugin;
  if (typeof name !== 'string' || !/^[\p{L}\p{N}][\p{L}\p{N}_-]{0,63}$/u.test(name)) {
    throw new InputError(`a plugin needs a name of letters, digits, - and _, got ${quote(name)}`);
  }
  const kind = KINDS.states.work.some((hook) => hook in plugin) ? 'states' : 'observables';
  const hooks = [...KINDS[kind].work, ...KINDS[kind].others];
  const fault = (problem: string): Error => new InputError(`plugin ${name} ${problem}`);
  for (const [key, value] of Object.entries(plugin)) {
    if (['name', 'description', 'options', 'file', 'imports'].includes(key)) continue;
    if (key === 'anyModel' && typeof value === 'boolean') continue;
    if (key === 'anyModel') throw fault('must have true or false as its anyModel');
    if (key === 'figures' && kind === 'observables') continue;
    if (!hooks.includes(key))
      throw fault(
        `has an unknown hook ${quote(key)}: ${suggest(key, [...hooks, 'options', 'figures'])}`,
      );
    if (typeof value !== 'function' && value !== undefined)
      throw fault(`must have a function as its ${key}`);
  }
  if (KINDS[kind].work.filter((hook) => plugin[hook]).length !== 1) {
    throw fault(`must have one of ${KINDS[kind].work.join(' and ')}`);
  }
  for (const [key, schema] of Object.entries(options as Record<string, { safeParse?: unknown }>)) {
    if (key === 'use' || key === 'id') throw fault(`cannot have an option called ${key}`);
    if (typeof schema?.safeParse !== 'function')
      throw fault(`needs a validator such as option.integer() for its option ${key}`);
  }
  try {
    validate(z.object({ figures: namedOption(figureStyleOption).optional() }), plugin);
  } catch (error) {
    throw fault(`has a fault: ${(error as Error).message}`);
  }
  return kind;
}

/** A registry with one more observable or state: a plain object, or what `defineObservable` made of one. */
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
  const rival = registry[kind].find(({ name }) => name === definition.name);
  if (!rival) return { ...registry, [kind]: [...registry[kind], definition] };
  if (!RESERVED.has(rival.name) && builtIns[kind].some((builtIn) => builtIn === rival))
    return {
      ...registry,
      [kind]: [...registry[kind].filter((other) => other !== rival), definition],
    };
  throw new InputError(
    `the name ${definition.name} is already that of ${rival.file ? `a plugin in ${rival.file}` : 'a built-in'}`,
  );
}
