import { builtIns, type Registry } from '@boxball/observables';
import { dynamicsIn, optionsOfDynamics } from '@boxball/observables/internal';
import { toJson } from '@boxball/text';
import { z } from 'zod';
import { configSchema, figuresOption, idOption, pluginsOption } from './schema.js';

type Json = Record<string, unknown>;
type Plugin = Pick<Registry['states'][number], 'name' | 'description' | 'options'>;

/** Nothing is marked as required, since a sweep may supply any value. */
function jsonSchema(schema: z.ZodType): Json {
  const json = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
    override: ({ jsonSchema }) => delete jsonSchema.required,
  });
  delete json.$schema;
  return JSON.parse(toJson(json)) as Json;
}

function optionsSchema({ options = {} }: Plugin): Record<string, Json> {
  const entries = Object.entries(options as Record<string, z.ZodType>).map(([name, schema]) => {
    const { data } = schema.safeParse(undefined);
    return [
      name,
      { ...jsonSchema(schema), ...(data !== undefined && { default: JSON.parse(toJson(data)) }) },
    ];
  });
  return Object.fromEntries(entries);
}

/** A known `use` brings its options. Another may belong to a plugin, and is let through. */
function useSchema(plugins: readonly Plugin[], extra: Json): Json {
  const use = { anyOf: [{ enum: plugins.map(({ name }) => name) }, { type: 'string' }] };
  const cases = plugins.map((plugin) => ({
    if: { properties: { use: { const: plugin.name } } },
    then: {
      description: plugin.description,
      properties: { use: {}, ...extra, ...optionsSchema(plugin) },
      additionalProperties: false,
    },
  }));
  return { anyOf: [use, { type: 'object', properties: { use }, required: ['use'], allOf: cases }] };
}

const dynamicsOf = (registry: Registry): Plugin[] =>
  dynamicsIn(registry).map((plugin) => ({ ...plugin, options: optionsOfDynamics(plugin) }));

/** Without a `use` it is the first. */
function dynamicsSchema(plugins: readonly Plugin[]): Json {
  const named = (useSchema(plugins, {}).anyOf as Json[])[1];
  const unnamed = {
    type: 'object',
    properties: optionsSchema(plugins[0]),
    additionalProperties: false,
  };
  return { anyOf: [unnamed, named] };
}

/** The JSON Schema of configs, from the validators themselves, for completion in editors. */
export function configJsonSchema(registry: Registry = builtIns): Json {
  const { observables, states } = registry;
  const frame = jsonSchema(configSchema);
  const grid = { type: 'object', description: 'paths into the config, each with its values' };
  const properties = {
    ...(frame.properties as Json),
    state: useSchema(states, {}),
    dynamics: dynamicsSchema(dynamicsOf(registry)),
    prepare: {
      type: ['object', 'null'],
      description: "steps before time 0: like dynamics, and by default the run's own",
      properties: { use: { type: 'string' }, steps: { type: 'integer', minimum: 0 } },
    },
    plugins: jsonSchema(pluginsOption),
    figures: jsonSchema(figuresOption),
    observables: { type: 'array', items: useSchema(observables, { id: jsonSchema(idOption) }) },
    sweep: { anyOf: [grid, { type: 'array', items: grid }] },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Boxball config',
    ...frame,
    properties,
  };
}

export interface PluginDescription {
  readonly name: string;
  readonly description: string;
  /** The JSON Schema of each option. */
  readonly options: Record<string, { description?: string; default?: unknown; required: boolean }>;
}

export function describePlugins(registry: Registry): Record<keyof Registry, PluginDescription[]> {
  const describe = (plugin: Plugin): PluginDescription => {
    const options = Object.entries(optionsSchema(plugin)).map(([name, json]) => {
      const required = !(plugin.options?.[name] as z.ZodType).safeParse(undefined).success;
      return [name, { ...json, required }];
    });
    return {
      name: plugin.name,
      description: plugin.description ?? '',
      options: Object.fromEntries(options),
    };
  };
  return {
    observables: registry.observables.map(describe),
    states: registry.states.map(describe),
    dynamics: dynamicsOf(registry).map(describe),
  };
}
