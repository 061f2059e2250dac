import { inThisThread, type Plan, planWarnings, type Progress } from '@boxball/pipeline';
import { effort } from '@boxball/pipeline/internal';
import {
  connectCluster,
  createThreadPool,
  type Plugins,
  type RunOptions,
  runPlan,
  type RunResult,
} from '@boxball/runner';
import { warn } from '../shell/terminal.js';
import { readThreads, type ThreadFlags } from '../shell/flags.js';
import { supersedeResult } from './present.js';
import { ProgressBar } from './progress-bar.js';

type Closable = RunOptions['executor'] & { close(): Promise<void> };

/** Starting a thread takes over ten times as long as this many site updates. */
const BRIEF_EFFORT = 2e9;

/** A plugin's effort may be unknown, and only in a thread can it be stopped. */
function isBrief({ points }: Plan, plugins: Plugins): boolean {
  return plugins.files.length === 0 && points.length === 1 && effort(points[0]) < BRIEF_EFFORT;
}

/** The cluster if `--redis` is given, and else this machine's threads, or for a brief run this thread. */
export async function openExecutor(
  flags: ThreadFlags & { redis?: string },
  { plan, plugins }: { plan?: Plan; plugins?: Plugins } = {},
): Promise<Closable> {
  if (flags.redis === undefined) {
    const threads = await readThreads(flags);
    if (plan && plugins && flags.backend !== 'native' && isBrief(plan, plugins))
      return { ...inThisThread(), close: () => Promise.resolve() };
    return createThreadPool({ ...threads, plugins });
  }
  if (flags.workers !== undefined || flags.backend !== 'auto')
    warn('--workers and --backend have no effect with --redis: give them to each boxball worker');
  return connectCluster({ url: flags.redis, plugins, notify: warn });
}

/** Runs a plan with a progress bar, and tells its warnings as soon as they are known. */
export async function compute(
  plan: Plan,
  options: RunOptions,
  label = '',
): Promise<RunResult & { timing: { peakBytes: number } }> {
  const early = planWarnings(plan);
  for (const warning of early) warn(warning);
  const bar = new ProgressBar(label);
  let started = false;
  function onProgress(now: Progress): void {
    if (!started && now.fraction < 1 && options.out !== undefined)
      supersedeResult(now.result, options.out);
    started = true;
    bar.update(now);
  }
  const result = await runPlan(plan, { ...options, onProgress }).finally(() => bar.close());
  for (const warning of result.warnings) if (!early.includes(warning)) warn(warning);
  return {
    ...result,
    timing: { ...result.timing, peakBytes: 1024 * process.resourceUsage().maxRSS },
  };
}
