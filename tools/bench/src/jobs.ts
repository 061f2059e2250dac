export interface BenchJob {
  readonly sites?: number;
  readonly capacity?: number;
  /** Its `use` and its options. */
  readonly dynamics?: object;
  readonly steps?: number;
  readonly observables?: readonly unknown[];
  readonly plugins?: readonly string[];
  readonly tilt?: object;
  /** Colours or a box. */
  readonly model?: object;
  readonly state?: object;
}

/** The paper's job, 60,000 sites for 1,000 steps at l = 5 with the correlation at both ends, or a variation. */
export function jobConfig(job: BenchJob, samples: number): object {
  const {
    sites = 60_000,
    capacity = 5,
    steps = 1000,
    observables = ['current-correlation'],
    plugins = [],
    state = { use: 'iid', density: 0.3 },
  } = job;
  return {
    samples,
    lattice: { sites, ...job.model },
    state,
    dynamics: { ...job.dynamics, capacity, steps },
    plugins,
    observables,
    tilt: job.tilt,
  };
}

export const EVERY_STEP: BenchJob = { observables: [{ use: 'current-correlation', times: 'all' }] };
