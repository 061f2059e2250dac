import {
  type ChosenDynamics,
  defineExperiment,
  type Experiment,
  type ExperimentOptions,
  option,
  OptionError,
  type Probe,
  type Registry,
} from '@boxball/observables';
import {
  createDynamics,
  createState,
  dynamicsIn,
  optionsOfDynamics,
  validate,
  within,
} from '@boxball/observables/internal';
import { intendedName, missingSpace, quote, suggest } from '@boxball/text';
import type { z } from 'zod';
import { inBritish } from './spellings.js';
import { keepTypedText } from './typed-text.js';
import { isMapping, valueAt, without } from './paths.js';
import { configSchema, idOption, type PointConfig } from './schema.js';

/** One simulation, checked and ready to run. */
export interface Simulation extends Experiment {
  readonly config: PointConfig;
  /** Where the state's plugin was loaded from, unless it is built in. */
  readonly stateFile?: string;
  /** Where each plugin that it uses was loaded from. */
  readonly pluginFiles: readonly string[];
}

/** A state, a dynamics or an observable in a config, and the same with its numbers as they were typed. */
interface Entry {
  readonly written: unknown;
  readonly typed: unknown;
}

/** Finds the plugin that an entry names, and checks the entry's options. */
function resolve<Plugin extends { name: string; options?: z.ZodRawShape }>(
  { written, typed }: Entry,
  plugins: readonly Plugin[],
  extra: z.ZodRawShape,
): { plugin: Plugin; entry: Record<string, unknown> } {
  const entry = typeof written === 'string' ? { use: written } : written;
  const names = plugins.map(({ name }) => name);
  if (!isMapping(entry)) {
    const problem =
      entry === undefined ? 'is missing: it must be' : `is ${quote(entry)}, but must be`;
    throw new OptionError([], `${problem} a mapping such as { use: ${names[0]}, … }`);
  }
  if (entry.use === undefined) {
    const hint = missingSpace(Object.keys(entry).join(' '));
    if (hint) throw new OptionError(['use'], `is missing: ${hint}`);
    const typo = Object.keys(entry).find((key) => intendedName(key, ['use']));
    if (typo) throw new OptionError([typo], 'is not a known key: did you mean "use"?', 'key');
    throw new OptionError(['use'], `is missing: it must be one of ${names.join(', ')}`);
  }
  const plugin = plugins.find(({ name }) => name === entry.use);
  if (!plugin) {
    const hint = missingSpace(String(entry.use)) ?? suggest(String(entry.use), names);
    throw new OptionError(['use'], `names ${quote(entry.use)}, which is unknown: ${hint}`);
  }
  const shape = { use: option.text(), ...extra, ...plugin.options };
  const options = inBritish(keepTypedText(entry, typed, shape), Object.keys(shape));
  return { plugin, entry: validate(option.group(shape), options) };
}

function readProbe(written: Entry, registry: Registry): Probe {
  const { plugin, entry } = resolve(written, registry.observables, { id: idOption.optional() });
  const id = (entry.id as string | undefined) ?? plugin.name;
  return { id, definition: plugin, options: without(entry, 'use', 'id') };
}

const DEFAULT_DYNAMICS = 'box-ball';

/** The entry with its defaults, and what it chooses. The default is left out, so that it enters no hash. */
export function readDynamics(
  { written, typed }: Entry,
  registry: Registry,
): { entry: PointConfig['dynamics']; chosen: ChosenDynamics } {
  const all = dynamicsIn(registry);
  const plugins = all.map((definition) => ({
    definition,
    name: definition.name,
    options: optionsOfDynamics(definition),
  }));
  const named = { use: DEFAULT_DYNAMICS, ...(written as object) };
  const { plugin, entry } = resolve({ written: named, typed }, plugins, {});
  return {
    entry: (entry.use === DEFAULT_DYNAMICS
      ? without(entry, 'use')
      : entry) as PointConfig['dynamics'],
    chosen: { definition: plugin.definition, options: without(entry, 'use', 'capacity', 'steps') },
  };
}

/** Without a `use` it is the run's own dynamics, with any options that it changes. Its entry then has only those. */
function readPreparation(
  prepare: object,
  dynamics: object,
  typed: unknown,
  registry: Registry,
): { entry: PointConfig['prepare']; options: NonNullable<ExperimentOptions['prepare']> } {
  const isOwn = !('use' in prepare);
  const merged = (own: unknown, given: unknown): object => ({
    ...(isOwn && { ...(own as object), steps: undefined }),
    ...(given as object),
  });
  const [ownText, givenText] = ['dynamics', 'prepare'].map((key) => valueAt(typed, [key]));
  const { entry, chosen } = within(['prepare'], () =>
    readDynamics(
      { written: merged(dynamics, prepare), typed: merged(ownText, givenText) },
      registry,
    ),
  );
  const { capacity, steps } = entry;
  const changed = Object.entries(entry).filter(([key]) => key in prepare);
  return {
    entry: isOwn ? { ...Object.fromEntries(changed), steps } : { use: DEFAULT_DYNAMICS, ...entry },
    options: { capacity, dynamics: chosen, steps },
  };
}

/** Refuses an option of the state, the dynamics or an observable that stands at the top, and gives its path. */
function requireNoStrayOption(written: unknown, registry: Registry): void {
  if (!isMapping(written)) return;
  const key = Object.keys(written).find((name) => !Object.hasOwn(configSchema.shape, name));
  if (key === undefined) return;
  const owners = [
    ['state', written.state, registry.states] as const,
    ['dynamics', written.dynamics, dynamicsIn(registry)] as const,
    ...[written.observables]
      .flat()
      .map((entry, k) => [`observables[${k}]`, entry, registry.observables] as const),
  ];
  const paths = owners.flatMap(([path, entry, plugins]) => {
    const plugin = plugins.find(({ name }) => name === (valueAt(entry, ['use']) ?? entry));
    return Object.hasOwn(plugin?.options ?? {}, key) ? `${path}.${key}` : [];
  });
  if (paths.length > 0)
    throw new OptionError([key], `is not a known key: did you mean ${paths.join(' or ')}?`, 'key');
}

/** Checks the config of one point. A fault is an OptionError with its path from the top. */
export function prepareSimulation(
  written: unknown,
  registry: Registry,
  typed = written,
): Simulation {
  requireNoStrayOption(written, registry);
  const frame = validate(configSchema, written);
  const { seed, samples } = frame;
  const { entry: dynamics, chosen } = within(['dynamics'], () =>
    readDynamics({ written: frame.dynamics, typed: valueAt(typed, ['dynamics']) }, registry),
  );
  const before = frame.prepare
    ? readPreparation(frame.prepare, frame.dynamics, typed, registry)
    : undefined;
  const {
    sites,
    colours = 1,
    box = 1,
  } = within(['lattice'], () => inBritish(frame.lattice, ['colours']));
  // Left at its default the model enters no hash and no seed.
  const lattice = { sites, ...(colours > 1 && { colours }), ...(box > 1 && { box }) };
  const model = colours > 1 || box > 1 ? { colours, box } : undefined;
  const tilt = frame.tilt ? { tilt: frame.tilt } : {};
  const { plugin, entry } = within(['state'], () =>
    resolve({ written: frame.state, typed: valueAt(typed, ['state']) }, registry.states, {}),
  );
  // A fault of the rule is not the state's, so it is found before the state asks for the rule.
  const rule = plugin.needsRule
    ? within(['dynamics'], () =>
        createDynamics(chosen, {
          capacity: dynamics.capacity,
          sites,
          state: { description: { use: plugin.name }, model },
        }),
      )
    : undefined;
  const state = within(['state'], () =>
    createState(plugin, without(entry, 'use'), sites, model, rule),
  );

  const typedEntries = [valueAt(typed, ['observables'])].flat();
  const probes = frame.observables.map((item, k) =>
    within(['observables', k], () =>
      readProbe({ written: item, typed: typedEntries[k] }, registry),
    ),
  );
  const experiment = defineExperiment({
    seed,
    state,
    sites,
    capacity: dynamics.capacity,
    dynamics: chosen,
    prepare: before?.options,
    steps: dynamics.steps,
    observables: probes,
    ...tilt,
  });
  const observables = probes.map(({ definition, id, options }) => ({
    use: definition.name,
    id,
    ...options,
  }));
  const config = {
    seed,
    samples,
    lattice,
    state: { use: plugin.name, ...entry },
    // The capacity of a rule that needs none takes its usual place, before the steps.
    dynamics: {
      ...without(dynamics, 'steps'),
      capacity: experiment.capacity,
      steps: dynamics.steps,
    },
    ...(before && { prepare: before.entry }),
    observables,
    ...tilt,
  };
  const used = [
    plugin,
    ...[chosen, before?.options.dynamics, ...probes].map((part) => part?.definition),
  ];
  const pluginFiles = used.flatMap((definition) => definition?.file ?? []);
  return { ...experiment, config, stateFile: plugin.file, pluginFiles };
}
