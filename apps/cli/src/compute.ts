import { execute, type Executor, type Plan, planWarnings, type Result } from '@boxball/pipeline';
import { lastValueFrom, tap } from 'rxjs';
import { note } from './base-command.js';
import { ProgressBar } from './progress-bar.js';

export interface Timing {
  readonly seconds: number;
  readonly siteUpdates: number;
  readonly peakBytes: number;
}

/** Runs a plan with a progress bar, and tells its warnings as soon as they are known. */
export async function compute(
  plan: Plan,
  executor: Executor,
  label = '',
): Promise<Result & { timing: Timing }> {
  const early = planWarnings(plan);
  for (const warning of early) note(`warning: ${warning}`);
  const bar = new ProgressBar(label);
  const last = await lastValueFrom(
    execute(plan, executor).pipe(
      tap({ next: (now) => bar.update(now), finalize: () => bar.close() }),
    ),
  );
  const result = last.result();
  for (const warning of result.warnings) if (!early.includes(warning)) note(`warning: ${warning}`);
  const peakBytes = 1024 * process.resourceUsage().maxRSS;
  return { ...result, timing: { seconds: bar.seconds, siteUpdates: last.siteUpdates, peakBytes } };
}
