import type { Simulation } from '../config/point.js';

/** Drawing a ring costs about as much as this many steps. */
const SAMPLING_STEPS = 50;
/** A measurement costs as much as this many steps, and its statistics as this many site updates. */
const MEASURING = { steps: 5, updates: 20_000 };
/** The same for a move of a tilt, beside its evolution. */
const MOVING = { steps: 5, updates: 10_000 };
/** In another model each plane of a site costs about as much as this many plain sites. */
const COST_OF_A_PLANE = 3;
/** A word of the kernel costs the same however few of its lanes are in use. */
const FEWEST_LANES = 128;

/** How many steps each ring makes. An observable may go on past the last time, and a tilt evolves it at every move. */
export function stepsMade({ steps, times, tilt }: Simulation): number {
  return times.reduce((last, time) => Math.max(last, time), steps) + (tilt?.moves ?? 0) * steps;
}

export function measuredTimes({ schedules }: Simulation): number {
  return schedules.reduce((sum, { times }) => sum + times.length, 0);
}

/** The planes of a site: the binary digits of each colour's count. */
export function planesOf({ state: { model } }: Simulation): number {
  return model ? model.colours * Math.ceil(Math.log2(model.box + 1)) : 1;
}

function costOfModel(point: Simulation): number {
  return point.state.model ? COST_OF_A_PLANE * planesOf(point) : 1;
}

/** The rough cost of one sample, in site updates. */
export function effortOfSample(point: Simulation): number {
  const cost = ({ steps, updates }: typeof MEASURING): number => point.sites * steps + updates;
  return (
    point.sites * (stepsMade(point) + SAMPLING_STEPS) * costOfModel(point) +
    measuredTimes(point) * cost(MEASURING) +
    (point.tilt?.moves ?? 0) * cost(MOVING)
  );
}

export function effort(point: Simulation): number {
  return Math.max(FEWEST_LANES, point.config.samples) * effortOfSample(point);
}
