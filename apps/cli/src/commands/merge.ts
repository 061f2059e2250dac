import { Flags } from '@oclif/core';
import { readFormats } from '../runs/figure-formats.js';
import { BaseCommand } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';
import { folderArg, pluginFlag, resultFlags } from '../shell/flags.js';

export class Merge extends BaseCommand {
  static override summary = 'Add up the shards of a run; no sample is counted twice';
  static override examples = ['<%= config.bin %> merge shards/* --out results/whole'];
  static override strict = false;
  static override args = { dir: folderArg };
  static override flags = {
    out: Flags.string({
      description: 'the folder of the whole run',
      helpValue: 'DIR',
      required: true,
    }),
    plugin: pluginFlag,
    ...resultFlags,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Merge);
    const formats = readFormats(flags.figures);
    const { loadPlugins, mergeStores, readResult } = await import('@boxball/runner');
    const { deliver, resultText, saveResult } = await import('../runs/present.js');
    (await import('../shell/files.js')).requireRunFolder(flags.out);
    const plugins = await loadPlugins(flags.plugin ?? []);
    const damage = await mergeStores(argv as string[], flags.out, plugins);
    const stored = await readResult(flags.out, plugins, flags);
    const result = { ...stored, warnings: [...new Set([...damage, ...stored.warnings])] };
    for (const warning of result.warnings) warn(warning);
    await deliver({
      save: () => saveResult(result, flags.out, formats),
      text: () => resultText(result, flags),
    });
  }
}
