import { existsSync, writeFileSync } from 'node:fs';
import { Args } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { note } from '../shell/terminal.js';
import { configTemplate, pluginTemplate } from '../scaffold/templates.js';

export class PluginNew extends BaseCommand {
  static override summary =
    'Write NAME.ts, an observable to start from, and NAME.yaml, which runs it';
  static override args = { name: Args.string({ required: true, ignoreStdin: true }) };

  async run(): Promise<void> {
    const { name } = (await this.parse(PluginNew)).args;
    const { builtIns, register } = await import('@boxball/observables');
    // The same check as when it is loaded.
    register(builtIns, { name, measure: () => undefined });
    const files = { [`${name}.ts`]: pluginTemplate(name), [`${name}.yaml`]: configTemplate(name) };
    const taken = Object.keys(files).find((file) => existsSync(file));
    if (taken) throw badInput(`${taken} exists already, and was left as it is`);
    for (const [file, text] of Object.entries(files)) writeFileSync(file, text, { flag: 'wx' });
    (await import('../scaffold/editor-types.js')).provideTypes();
    note(`Wrote ${name}.ts and ${name}.yaml. Next: boxball run ${name}.yaml --out ${name}-results`);
  }
}
