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
    out: Flags.string({
      description: 'a file; rings are an array if it ends in .npy, and else lines of digits',
      helpValue: 'FILE',
    }),
    backend: backendFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Sample);
    const { readInput } = await import('../shell/files.js');
    const { loadConfig } = await import('@boxball/runner');
    const { columnsAsCsv } = await import('../samples/columns.js');
    const { readTimes, ringsAsDigits, ringsAsNpy } = await import('../samples/rings.js');
    const { writeSamples } = await import('../samples/write-samples.js');

    const { plan } = await loadConfig(await readInput(args.config), {
      file: args.config,
      settings: flags.set,
    });
    const [point, second] = plan.points;
    if (second) {
      throw badInput(
        `sample takes one point, and this sweep has ${plan.points.length}: choose with --set, for ${Object.keys(point.values).join(' and ')}`,
      );
    }
    const isArray = flags.out?.toLowerCase().endsWith('.npy') ?? false;
    if (flags.columns && isArray)
      throw badInput('--columns writes CSV, so --out cannot end in .npy');
    const rings = isArray ? ringsAsNpy : ringsAsDigits;
    const format = flags.columns
      ? columnsAsCsv(point)
      : rings(point, readTimes(flags.times ?? '0', point.steps));
    if (point.tilt && !flags.columns)
      warn('these rings are tilted, and count unequally: --columns gives their tilt.logWeights');
    await writeSamples(point, format, flags);
  }
}
