import { Args, Flags } from '@oclif/core';
import { BaseCommand, print } from '../base-command.js';
import { integerFlag, jsonFlag } from '../flags.js';

export class Evolve extends BaseCommand {
  static override summary = 'Print the trajectory of one state under T_l';
  static override examples = ['<%= config.bin %> evolve 1110010000000 --capacity 3 --steps 4'];
  static override args = {
    state: Args.string({
      description: 'a string of 0 and 1, or @file',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    capacity: Flags.string({
      description: "the carrier's capacity, or inf",
      helpValue: 'L',
      required: true,
    }),
    steps: Flags.string({ description: 'how many time steps', helpValue: 'T', required: true }),
    boundary: Flags.option({ options: ['ring', 'open'] as const, default: 'ring' })(),
    last: Flags.boolean({ description: 'print the final state only' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Evolve);
    const { readInput } = await import('../files.js');
    const { formatState, LIMITS, parseState, step } = await import('@boxball/lattice');
    const { decodeText } = await import('@boxball/pipeline/internal');
    const capacity = await integerFlag('capacity', flags.capacity, 1, Infinity);
    const steps = await integerFlag('steps', flags.steps, 0, LIMITS.steps);
    const text = args.state.startsWith('@')
      ? decodeText(await readInput(args.state.slice(1)))
      : args.state;

    let state = parseState(text.trim());
    if (flags.json) await print('{"states":[', '');
    for (let time = 0; time < steps; time++) {
      if (!flags.last)
        await print(flags.json ? `"${formatState(state)}",` : `${formatState(state)}\n`, '');
      state = step(state, capacity, flags.boundary);
    }
    await print(flags.json ? `"${formatState(state)}"]}` : formatState(state));
  }
}
