import type { EstimateOptions } from '@boxball/observables';
import type { Ledger } from './ledger.js';
import { effortOfSample, stepsMade } from '../planning/effort.js';
import type { Plan } from '../planning/plan.js';
import { missing, sizeOf } from '@boxball/observables/internal';
import { createResult, type Result } from '../results/result.js';

/** How far a run has come. */
export interface Progress {
  /** How many are done, over all points. */
  readonly samples: number;
  /** How many are wanted. On the way to a target error this grows. */
  readonly totalSamples: number;
  /** Sites × steps × samples, so far. Each move of a tilt counts with its steps. */
  readonly siteUpdates: number;
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  /** The result of all samples that are done when it is called. */
  result(options?: EstimateOptions): Result;
}

export function progressOf(plan: Plan, ledger: Ledger): Progress {
  let samples = 0;
  let totalSamples = 0;
  let siteUpdates = 0;
  let work = 0;
  let totalWork = 0;
  for (const { point, done, wanted, underWay } of ledger) {
    const steps = stepsMade(point);
    const have = sizeOf(done);
    const cost = effortOfSample(point);
    const all = have + sizeOf(missing(wanted, done));
    samples += have;
    totalSamples += all;
    siteUpdates += (have + underWay) * point.sites * steps;
    work += (have + underWay) * cost;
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
