import { type Plan, planWarnings, type Result } from '@boxball/pipeline';
import {
  connectCluster,
  createThreadPool,
  type Plugins,
  type RunOptions,
  runPlan,
  type ThreadOptions,
} from '@boxball/runner';
import { note } from './base-command.js';
import { readWorkers } from './flags.js';
import { ProgressBar } from './progress-bar.js';

type Closable = RunOptions['executor'] & { close(): Promise<void> };

/** The cluster if `--redis` is given, and else this machine's threads. */
export async function openExecutor(
  flags: { redis?: string; workers?: string; backend: ThreadOptions['backend'] },
  plugins?: Plugins,
): Promise<Closable> {
  if (flags.redis === undefined)
    return createThreadPool({
      workers: await readWorkers(flags.workers),
      backend: flags.backend,
      plugins,
    });
  return connectCluster({
    url: flags.redis,
    plugins,
    notify: (message) => note(`warning: ${message}`),
  });
}

/** Runs a plan with a progress bar, and tells its warnings as soon as they are known. */
export async function compute(
  plan: Plan,
  options: RunOptions,
  label = '',
): Promise<Result & { timing: object }> {
  const early = planWarnings(plan);
  for (const warning of early) note(`warning: ${warning}`);
  const bar = new ProgressBar(label);
  const result = await runPlan(plan, { ...options, onProgress: (now) => bar.update(now) }).finally(
    () => bar.close(),
  );
  for (const warning of result.warnings) if (!early.includes(warning)) note(`warning: ${warning}`);
  return {
    ...result,
    timing: { ...result.timing, peakBytes: 1024 * process.resourceUsage().maxRSS },
  };
}
