import { firstValueFrom } from 'rxjs';
import { GRAIN } from './dispatcher.js';
import type { Executor } from './execute.js';
import { toJson } from '../json.js';
import type { Plan } from '../planning/plan.js';

const TRIAL_SECONDS = 0.1;

/** The processor time that a plan will take, in seconds, from a short trial of each point. */
export async function forecast(plan: Plan, executor: Executor): Promise<number> {
  let total = 0;
  for (const { config } of plan.points) {
    const time = async (samples: number): Promise<number> =>
      (await firstValueFrom(executor.run({ config: toJson(config), first: 0, samples }))).seconds;
    // The first trial pays for compiling.
    let samples = Math.min(GRAIN, config.samples);
    await time(samples);
    let seconds = await time(samples);
    while (seconds < TRIAL_SECONDS && samples < config.samples)
      seconds = await time((samples *= 4));
    total += (seconds * config.samples) / samples;
  }
  return total;
}
