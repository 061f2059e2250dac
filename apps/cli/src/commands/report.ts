import { Flags } from '@oclif/core';
import { readFormats } from '../runs/figure-formats.js';
import { BaseCommand } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';
import { folderArg, pluginFlag, resultFlags } from '../shell/flags.js';

export class Report extends BaseCommand {
  static override summary =
    'Print the result of a stored run, finished or not, and write its report';
  static override args = { dir: folderArg };
  static override flags = {
    plugin: pluginFlag,
    reestimate: Flags.boolean({
      description: "take the edited plugin's estimates to the stored sums",
      dependsOn: ['plugin'],
    }),
    ...resultFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Report);
    const formats = readFormats(flags.figures);
    const { loadPlugins, readResult, reestimate } = await import('@boxball/runner');
    const { deliver, resultText, saveResult } = await import('../runs/present.js');
    const read = flags.reestimate ? reestimate : readResult;
    const result = await read(args.dir, await loadPlugins(flags.plugin ?? []), flags);
    for (const warning of result.warnings) warn(warning);
    // Someone else's run can be read without being written to.
    const save = (): Promise<string | undefined> =>
      saveResult(result, args.dir, formats).catch((error: Error) => void warn(error.message));
    await deliver({
      save: flags.json && !flags.figures ? undefined : save,
      text: () => resultText(result, flags),
    });
  }
}
