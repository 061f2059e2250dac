import type { EstimateOptions } from '@boxball/observables';
import type { Ledger } from './ledger.js';
import { stepsMade } from '../planning/effort.js';
import type { Plan } from '../planning/plan.js';
import { missing, sizeOf } from '@boxball/observables/internal';
import { createResult, type Result } from '../results/result.js';

/** How far a run has come. */
export interface Progress {
  /** How many are done, over all points. */
  readonly samples: number;
  /** How many are wanted. On the way to a target error this grows. */
  readonly totalSamples: number;
  /** Sites × steps × samples, so far. */
  readonly siteUpdates: number;
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  /** The result of all samples that are done when it is called. */
  result(options?: EstimateOptions): Result;
}

/** Drawing a ring costs about as much as this many steps. */
const SAMPLING_STEPS = 50;

export function progressOf(plan: Plan, ledger: Ledger): Progress {
  let samples = 0;
  let totalSamples = 0;
  let siteUpdates = 0;
  let work = 0;
  let totalWork = 0;
  for (const { point, done, wanted } of ledger) {
    const steps = stepsMade(point);
    const have = sizeOf(done);
    const cost = point.sites * (steps + SAMPLING_STEPS);
    const all = have + sizeOf(missing(wanted, done));
    samples += have;
    totalSamples += all;
    siteUpdates += have * point.sites * steps;
    work += have * cost;
    totalWork += all * cost;
  }
  const fraction = totalWork > 0 ? work / totalWork : 1;
  return {
    samples,
    totalSamples,
    siteUpdates,
    fraction,
    result: (options) => createResult(plan, ledger, options),
  };
}
