import { toJson } from '@boxball/text';
import { firstValueFrom } from 'rxjs';
import { GRAIN } from './dispatcher.js';
import type { Executor } from './execute.js';
import type { Plan, Point } from '../planning/plan.js';

const TRIAL_SECONDS = 0.1;
/** A tilt is timed with this many moves, and with none. */
const TRIAL_MOVES = 5000;

async function secondsFor(config: Point['config'], executor: Executor): Promise<number> {
  const time = async (samples: number): Promise<number> =>
    (await firstValueFrom(executor.run({ config: toJson(config), first: 0, samples }))).seconds;
  // The first trial pays for compiling.
  let samples = Math.min(GRAIN, config.samples);
  await time(samples);
  let seconds = await time(samples);
  while (seconds < TRIAL_SECONDS && samples < config.samples) seconds = await time((samples *= 4));
  return (seconds * config.samples) / samples;
}

async function secondsForPoint({ config, tilt }: Point, executor: Executor): Promise<number> {
  if (!tilt || tilt.moves <= TRIAL_MOVES) return secondsFor(config, executor);
  const { by, lambda, block } = tilt;
  const withMoves = (moves: number): Promise<number> =>
    secondsFor({ ...config, tilt: { by, lambda, block, moves } }, executor);
  const moving = await withMoves(TRIAL_MOVES);
  const still = await withMoves(0);
  return still + (Math.max(0, moving - still) * tilt.moves) / TRIAL_MOVES;
}

/** The processor time that a plan will take, in seconds, from a short trial of each point. */
export async function forecast(plan: Plan, executor: Executor): Promise<number> {
  let total = 0;
  for (const point of plan.points) total += await secondsForPoint(point, executor);
  return total;
}
