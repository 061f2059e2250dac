import { join } from 'node:path';
import type { Outcome } from '@boxball/paper';
import { Args, Flags } from '@oclif/core';
import { inFormats, readFormats } from '../runs/figure-formats.js';
import { BaseCommand } from '../shell/base-command.js';
import { note, print, warn } from '../shell/terminal.js';
import {
  figuresFlag,
  jsonFlag,
  maxTimeFlag,
  readThreads,
  redisFlag,
  threadFlags,
} from '../shell/flags.js';
import { nothingLeftToKeep, stopSignal } from '../shell/stopping.js';

export class Reproduce extends BaseCommand {
  static override summary = "Rerun the paper's tables and figures, and write one report";
  static override examples = [
    '<%= config.bin %> reproduce',
    '<%= config.bin %> reproduce tab:c2 fig:num --scale paper',
  ];
  static override strict = false;
  static override args = {
    target: Args.string({
      description: "names or the paper's labels; default all",
      ignoreStdin: true,
    }),
  };
  static override flags = {
    scale: Flags.option({
      options: ['quick', 'paper'] as const,
      default: 'quick',
      description: "paper takes the paper's own sizes",
    })(),
    out: Flags.string({
      description: 'the folder to write; default results/reproduce-SCALE',
      helpValue: 'DIR',
    }),
    list: Flags.boolean({ description: 'list the targets' }),
    estimate: Flags.boolean({ description: 'only say how long it would take' }),
    ...threadFlags,
    'max-time': maxTimeFlag,
    redis: redisFlag,
    figures: figuresFlag,
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Reproduce);
    const formats = readFormats(flags.figures);
    const { requireRunFolder, writeFiles } = await import('../shell/files.js');
    const { assess, describeOutcomes, reproductionFiles } = await import('@boxball/paper');
    const { toJson } = await import('@boxball/pipeline');
    const { dataFiles } = await import('@boxball/report/internal');
    const { alignColumns } = await import('@boxball/text');
    const { deliver } = await import('../runs/present.js');
    const { compute, openExecutor } = await import('../runs/compute.js');
    const { readDuration } = await import('../runs/run-flags.js');
    const { announceDuration, chooseJobs, setAsideOtherRun } = await import('../runs/targets.js');
    const { scale, out = join('results', `reproduce-${scale}`) } = flags;

    const jobs = await chooseJobs(argv as string[], scale);
    if (flags.list) {
      const targets = jobs.map(({ target: { name, label = null, title } }) => ({
        name,
        label,
        title,
      }));
      return print(
        flags.json
          ? toJson(targets)
          : alignColumns(targets.map(({ name, label, title }) => [name, label ?? '', title])),
      );
    }

    requireRunFolder(out);
    const limit = readDuration('max-time', flags['max-time']);
    if (flags.estimate || scale === 'paper') {
      const seconds = await announceDuration(jobs, await readThreads(flags));
      if (flags.estimate) return flags.json ? print(toJson({ scale, seconds })) : undefined;
    }

    const executor = await openExecutor(flags);
    const signal = stopSignal(limit);
    const outcomes: Outcome[] = [];
    try {
      for (const job of jobs) {
        const { name, needsResamples: resamples } = job.target;
        const folder = join(out, name);
        if (job.smaller.length > 0)
          note(`${name} is smaller than paper scale: ${job.smaller.join('; ')}`);
        setAsideOtherRun(folder, job);
        // The workers of a cluster need not have a target's plugins, so such a target runs here.
        const { plugins } = job;
        const own = plugins && (await openExecutor({ ...flags, redis: undefined }, { plugins }));
        const options = { executor: own ?? executor, plugins, signal, out: folder, resamples };
        const result = await compute(job.plan, options, name).finally(() => own?.close());
        await writeFiles(folder, dataFiles(result));
        outcomes.push(assess(job, result));
        if (signal.aborted)
          return note(
            `Stopped. What is done is kept in ${out}: run the same command again to resume.`,
          );
      }
    } finally {
      await executor.close();
    }
    nothingLeftToKeep();

    const { status, summary } = describeOutcomes(outcomes);
    const report = join(out, 'report.html');
    const table = alignColumns(
      outcomes.map(({ name, label, summary }) => [name, label ?? '', summary]),
    );
    if (status === 'disagrees') process.exitCode = 1;
    await deliver({
      async save() {
        const files = await reproductionFiles(jobs, outcomes, scale, warn);
        await writeFiles(out, inFormats(files, formats, out));
        return report;
      },
      text: () =>
        flags.json
          ? toJson({ scale, status, report, targets: outcomes })
          : `${table}\n\n${summary}`,
    });
  }
}
