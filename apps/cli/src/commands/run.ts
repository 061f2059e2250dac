import { basename, dirname, join, resolve } from 'node:path';
import { Args, Flags } from '@oclif/core';
import { BaseCommand, note } from '../base-command.js';
import { readInput, readNamedFile, writeFiles } from '../files.js';
import { jsonFlag, readWorkers, workersFlag } from '../flags.js';

export class Run extends BaseCommand {
  static override summary = 'Run a config, and set each measurement beside its exact value';
  static override examples = ['<%= config.bin %> run examples/first-run.yaml --set samples=1e5'];
  static override args = {
    config: Args.string({
      description: 'a YAML or JSON file; - is standard input',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    set: Flags.string({
      description: 'change one value of the config',
      helpValue: 'PATH=VALUE',
      multiple: true,
      multipleNonGreedy: true,
    }),
    out: Flags.string({
      description: 'a folder for the rows, figures and report',
      helpValue: 'DIR',
    }),
    workers: workersFlag,
    all: Flags.boolean({ description: 'print every row of long series' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Run);
    const { createPlan, toJson } = await import('@boxball/pipeline');
    const { formatTable, reportFiles } = await import('@boxball/report');
    const { createThreadPool } = await import('@boxball/runner');
    const { compute } = await import('../compute.js');
    const { config: file } = args;
    const { out } = flags;

    const workers = await readWorkers(flags.workers);
    const readFile = (path: string): Uint8Array => readNamedFile(resolve(dirname(file), path));
    const plan = createPlan(await readInput(file), { file, settings: flags.set, readFile });
    if (out !== undefined) writeFiles(out, new Map());

    const pool = createThreadPool({ workers });
    const result = await compute(plan, pool).finally(() => pool.close());
    await this.print(flags.json ? toJson(result) : formatTable(result, flags));
    if (out === undefined) return;
    writeFiles(out, await reportFiles(result, { title: basename(file) }));
    note(`Report: ${join(out, 'report.html')}`);
  }
}
