import { existsSync, writeFileSync } from 'node:fs';
import { Args, Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { note } from '../shell/terminal.js';
import { TEMPLATES } from '../scaffold/templates.js';

/** The hook that tells each kind of plugin from the others. */
const HOOKS = { observable: 'measure', dynamics: 'rule', state: 'draw' };

export class PluginNew extends BaseCommand {
  static override summary = 'Write NAME.ts, a plugin to start from, and NAME.yaml, which runs it';
  static override args = { name: Args.string({ required: true, ignoreStdin: true }) };
  static override flags = {
    kind: Flags.option({
      options: ['observable', 'dynamics', 'state'] as const,
      default: 'observable',
    })(),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PluginNew);
    const { name } = args;
    const { builtIns, register } = await import('@boxball/observables');
    // The same check as when it is loaded.
    register(builtIns, { name, [HOOKS[flags.kind]]: () => undefined });
    const { plugin, config } = TEMPLATES[flags.kind](name);
    const files = { [`${name}.ts`]: plugin, [`${name}.yaml`]: config };
    const taken = Object.keys(files).find((file) => existsSync(file));
    if (taken) throw badInput(`${taken} exists already, and was left as it is`);
    for (const [file, text] of Object.entries(files)) writeFileSync(file, text, { flag: 'wx' });
    (await import('../scaffold/editor-types.js')).provideTypes();
    note(`Wrote ${name}.ts and ${name}.yaml. Next: boxball run ${name}.yaml --out ${name}-results`);
  }
}
