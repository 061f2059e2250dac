import { setFlagsFromString } from 'node:v8';
import { Flags } from '@oclif/core';
import { readFormats } from '../runs/figure-formats.js';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';
import {
  configArg,
  maxTimeFlag,
  redisFlag,
  resultFlags,
  setFlag,
  threadFlags,
} from '../shell/flags.js';
import { nothingLeftToKeep, stopSignal } from '../shell/stopping.js';

/** By default Node lets garbage grow to three times the live data. The jackknife of a large result would make most of a gigabyte. */
const LITTLE_GARBAGE = '--heap-growing-percent=30';

export class Run extends BaseCommand {
  static override summary = 'Run a config, and set each measurement beside its exact value';
  static override examples = [
    '<%= config.bin %> run examples/first-run.yaml --set samples=1e5',
    '<%= config.bin %> run long.yaml --out results/long --max-time 30m',
  ];
  static override args = { config: configArg };
  static override flags = {
    set: setFlag,
    out: Flags.string({
      description: 'a folder for checkpoints and the report; a run in it is resumed or extended',
      helpValue: 'DIR',
    }),
    checkpoint: Flags.string({
      description: 'time between checkpoints; default 5s',
      helpValue: 'TIME',
    }),
    ...threadFlags,
    shard: Flags.string({ description: 'compute part I of N, counting from 1', helpValue: 'I/N' }),
    'max-time': maxTimeFlag,
    'target-error': Flags.string({
      description: 'stop once the errors are this small: 0.01, 1%, or c2=0.01',
      helpValue: 'ERROR',
    }),
    redis: redisFlag,
    ...resultFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Run);
    const formats = readFormats(flags.figures);
    const { compute, openExecutor } = await import('../runs/compute.js');
    const { readConfig, requireRunFolder } = await import('../shell/files.js');
    const { deliver, resultText, saveResult } = await import('../runs/present.js');
    const { readDuration, readShard, readTargetError } = await import('../runs/run-flags.js');

    const { out } = flags;
    const shard = readShard(flags.shard);
    const targetError = readTargetError(flags['target-error']);
    if (shard && out === undefined)
      throw badInput('--shard needs --out, a folder for merge to read');
    if (flags.figures !== undefined && out === undefined)
      throw badInput('--figures needs --out, a folder to write them to');
    if (flags.checkpoint !== undefined && out === undefined)
      warn('--checkpoint has no effect without --out, a folder to keep the run in');
    if (flags.resamples && !flags.json && out === undefined)
      warn('--resamples has no effect on the table: add --json or --out');
    const [seconds, checkpoint] = (['max-time', 'checkpoint'] as const).map((name) =>
      readDuration(name, flags[name]),
    );
    const { plan, plugins, inputs } = await readConfig(args.config, flags.set);
    if (out !== undefined) requireRunFolder(out, [args.config, ...inputs]);

    const executor = await openExecutor(flags, { plan, plugins });
    const signal = stopSignal(seconds);
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> => (closing ??= executor.close());
    const result = await compute(plan, {
      executor,
      plugins,
      out,
      checkpoint,
      shard,
      targetError,
      signal,
      resamples: flags.resamples,
      onComputed() {
        nothingLeftToKeep();
        setFlagsFromString(LITTLE_GARBAGE);
        return close();
      },
    }).finally(close);

    const notes: string[] = [];
    if (signal.aborted && !result.complete) {
      notes.push(
        out === undefined
          ? 'Stopped. With --out DIR a run is kept and can be resumed.'
          : `Stopped. What is done is kept in ${out}: run the same command again to resume.`,
      );
    } else if (shard) {
      notes.push(
        `Shard ${shard.index}/${shard.count} is finished. boxball merge adds it to the others.`,
      );
    } else if (targetError) {
      notes.push(
        result.reachedTarget
          ? 'Reached the target error.'
          : 'The target error is not reached, and all samples are in: raise samples to go on.',
      );
    }
    await deliver({
      save: async () => (out === undefined ? undefined : saveResult(result, out, formats)),
      text: () => resultText(result, flags),
      notes,
    });
  }
}
