import { Flags } from '@oclif/core';
import { BaseCommand } from '../shell/base-command.js';
import { print } from '../shell/terminal.js';
import { jsonFlag, stateArg, stateFlags } from '../shell/flags.js';

export class Solitons extends BaseCommand {
  static override summary = "Print a state's solitons, its rigged configuration and its period";
  static override examples = ['<%= config.bin %> solitons 1101100000 --capacity 2'];
  static override args = { state: stateArg };
  static override flags = {
    ...stateFlags,
    capacity: Flags.string({
      description: 'the T_l whose period on a ring is given; default inf',
      helpValue: 'L',
    }),
    sites: Flags.boolean({ description: 'list the sites of each soliton' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Solitons);
    const { analyse, contentText } = await import('../states/soliton-content.js');
    const content = await analyse(args.state, flags);
    return print(flags.json ? JSON.stringify(content) : contentText(content, flags.capacity));
  }
}
