import type { Simulation } from '../config/point.js';

/** How many steps each ring makes. An observable may go on past the last time. */
export function stepsMade({ steps, times }: Simulation): number {
  return times.reduce((last, time) => Math.max(last, time), steps);
}

export function measuredTimes({ schedules }: Simulation): number {
  return schedules.reduce((sum, { times }) => sum + times.length, 0);
}

/** A point's rough cost in site updates: sampling counts as 50 steps, a measurement as 5, and its statistics as 20,000 updates. */
export function effort(point: Simulation): number {
  const { samples, lattice } = point.config;
  const times = measuredTimes(point);
  return (
    Math.max(128, samples) * (lattice.sites * (stepsMade(point) + 50 + 5 * times) + 2e4 * times)
  );
}
