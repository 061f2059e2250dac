import { basename, join } from 'node:path';
import { Flags } from '@oclif/core';
import { BaseCommand, note } from '../base-command.js';
import { readInput, writeFiles } from '../files.js';
import { configArg, jsonFlag, readWorkers, setFlag, workersFlag } from '../flags.js';

export class Run extends BaseCommand {
  static override summary = 'Run a config, and set each measurement beside its exact value';
  static override examples = ['<%= config.bin %> run examples/first-run.yaml --set samples=1e5'];
  static override args = { config: configArg };
  static override flags = {
    set: setFlag,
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
    const { toJson } = await import('@boxball/pipeline');
    const { formatTable, reportFiles } = await import('@boxball/report');
    const { createThreadPool, loadConfig } = await import('@boxball/runner');
    const { compute } = await import('../compute.js');
    const { config: file } = args;
    const { out } = flags;

    const workers = await readWorkers(flags.workers);
    const { plan, plugins } = await loadConfig(await readInput(file), {
      file,
      settings: flags.set,
    });
    if (out !== undefined) writeFiles(out, new Map());

    const pool = createThreadPool({ workers, plugins });
    const result = await compute(plan, pool).finally(() => pool.close());
    await this.print(flags.json ? toJson(result) : formatTable(result, flags));
    if (out === undefined) return;
    writeFiles(out, await reportFiles(result, { title: basename(file) }));
    note(`Report: ${join(out, 'report.html')}`);
  }
}
