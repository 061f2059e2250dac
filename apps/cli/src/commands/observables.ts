import { Flags } from '@oclif/core';
import { BaseCommand } from '../shell/base-command.js';
import { print } from '../shell/terminal.js';
import { jsonFlag, pluginFlag } from '../shell/flags.js';

export class Observables extends BaseCommand {
  static override summary = 'List the observables, states and dynamics, with their options';
  static override flags = {
    plugin: pluginFlag,
    schema: Flags.boolean({ description: 'print the JSON Schema of configs instead' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Observables);
    const { configJsonSchema, toJson } = await import('@boxball/pipeline');
    const { describePlugins } = await import('@boxball/pipeline/internal');
    const { alignColumns } = await import('@boxball/text');
    const { registry } = await (await import('@boxball/runner')).loadPlugins(flags.plugin ?? []);
    if (flags.schema) return print(toJson(configJsonSchema(registry), 2));
    const kinds = describePlugins(registry);
    if (flags.json) return print(toJson(kinds));

    const lines = Object.entries(kinds).flatMap(([kind, plugins]) => [
      [kind.toUpperCase()],
      ...plugins.flatMap(({ name, description, options }) => [
        [name, description],
        ...Object.entries(options).map(([option, { description, default: value, required }]) => {
          const fallback =
            value === undefined ? '' : `default ${toJson(value).replaceAll('"', '')}`;
          return [
            `  ${option}`,
            [description, required ? 'required' : fallback].filter(Boolean).join('; '),
          ];
        }),
      ]),
      [''],
    ]);
    return print(alignColumns(lines).trimEnd());
  }
}
