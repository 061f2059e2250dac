import { Args, Flags } from '@oclif/core';
import { BaseCommand } from '../base-command.js';
import { readInput } from '../files.js';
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
    workers: workersFlag,
    all: Flags.boolean({ description: 'print every row of long series' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Run);
    const { createPlan, execute, planWarnings, toJson } = await import('@boxball/pipeline');
    const { formatTable } = await import('@boxball/report');
    const { createThreadPool } = await import('@boxball/runner');
    const { lastValueFrom, tap } = await import('rxjs');
    const { ProgressBar } = await import('../progress-bar.js');

    const workers = await readWorkers(flags.workers);
    const plan = createPlan(await readInput(args.config), {
      file: args.config,
      settings: flags.set,
    });
    const early = planWarnings(plan);
    for (const warning of early) this.note(`warning: ${warning}`);

    const [pool, bar] = [createThreadPool({ workers }), new ProgressBar()];
    const progress = execute(plan, pool).pipe(
      tap({ next: (now) => bar.update(now), finalize: () => bar.close() }),
    );
    const last = await lastValueFrom(progress).finally(() => pool.close());

    const result = last.result();
    for (const warning of result.warnings)
      if (!early.includes(warning)) this.note(`warning: ${warning}`);
    const peakBytes = 1024 * process.resourceUsage().maxRSS;
    const timing = { seconds: bar.seconds, siteUpdates: last.siteUpdates, peakBytes };
    await this.print(flags.json ? toJson({ ...result, timing }) : formatTable(result, flags));
  }
}
