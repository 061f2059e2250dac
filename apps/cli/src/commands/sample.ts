import { Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { backendFlag, configArg, setFlag } from '../shell/flags.js';
import { warn } from '../shell/terminal.js';

export class Sample extends BaseCommand {
  static override summary = "Write a run's own rings, or what its observables read off each";
  static override examples = [
    '<%= config.bin %> sample run.yaml --set samples=1000 --times 0,10 --out rings.npy',
    '<%= config.bin %> sample run.yaml --columns --out columns.csv',
  ];
  static override args = { config: configArg };
  static override flags = {
    set: setFlag,
    times: Flags.string({
      description: 'the times of the rings, or all; default 0',
      helpValue: 'T,T,…',
      exclusive: ['columns'],
    }),
    columns: Flags.boolean({ description: "the observables' columns as CSV, and not the rings" }),
    format: Flags.option({
      options: ['digits', 'csv', 'npy'] as const,
      description: 'of the rings; default npy if --out ends in .npy, and else digits',
    })(),
    out: Flags.string({ description: 'a file; default -, standard output', helpValue: 'FILE' }),
    backend: backendFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Sample);
    const { readConfig, requireNoInput } = await import('../shell/files.js');
    const { chooseFormat } = await import('../samples/formats.js');
    const { readTimes } = await import('../samples/rings.js');
    const { writeSamples } = await import('../samples/write-samples.js');

    const { plan, plugins, inputs } = await readConfig(args.config, flags.set);
    const [point, second] = plan.points;
    if (second) {
      throw badInput(
        `sample takes one point, and this sweep has ${plan.points.length}: choose with --set, for ${Object.keys(point.values).join(' and ')}`,
      );
    }
    const { out = '-', backend } = flags;
    if (out !== '-') requireNoInput(out, [args.config, ...inputs]);
    const format = chooseFormat(flags);
    const times = readTimes(flags.times ?? '0', point.steps);
    if (point.tilt && !flags.columns)
      warn('these rings are tilted, and count unequally: --columns gives their tilt.logWeights');
    await writeSamples(point, { format, times, backend, files: plugins.files }, out);
  }
}
