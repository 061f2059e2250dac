import { Flags } from '@oclif/core';
import { BaseCommand } from '../shell/base-command.js';
import { jsonFlag, optionFlag, pluginFlag, stateArg, stateFlags } from '../shell/flags.js';

export class Evolve extends BaseCommand {
  static override summary = 'Print or draw the trajectory of one state, or jump to any time';
  static override examples = [
    '<%= config.bin %> evolve 111..1....... --capacity 3 --steps 4 --loads',
    '<%= config.bin %> evolve @state.txt --capacity inf --steps 1e18 --last',
    '<%= config.bin %> evolve 111......... --dynamics stochastic --set miss=0.2 --capacity 3 --steps 4',
  ];
  static override args = { state: stateArg };
  static override flags = {
    capacity: Flags.string({
      description: "the carrier's capacity, or inf",
      helpValue: 'L',
    }),
    steps: Flags.string({
      description: 'how many time steps; any size and sign',
      helpValue: 'T',
      required: true,
    }),
    ...stateFlags,
    dynamics: Flags.string({
      description: 'in place of box-ball, such as stochastic',
      helpValue: 'NAME',
    }),
    plugin: pluginFlag,
    set: optionFlag,
    seed: Flags.string({ description: 'for the coins of the dynamics; default 1', helpValue: 'N' }),
    last: Flags.boolean({ description: 'the final state only' }),
    format: Flags.option({
      options: ['digits', 'diagram', 'svg', 'tikz', 'png'] as const,
      description: 'default: a diagram on a terminal or with --loads or --eta, else digits',
      exclusive: ['json'],
    })(),
    out: Flags.string({
      description: 'a file for the drawing; its ending .png, .svg or .tex gives the default format',
      helpValue: 'FILE',
      exclusive: ['json'],
    }),
    loads: Flags.boolean({ description: "draw the carrier's loads", exclusive: ['json'] }),
    eta: Flags.string({
      description: 'draw the generalized current of the energy E_I',
      helpValue: 'I',
      exclusive: ['json'],
    }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Evolve);
    const { showEvolution } = await import('../states/requested.js');
    return showEvolution(args.state, flags);
  }
}
