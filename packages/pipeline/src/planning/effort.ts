/** What a run costs, in site updates of T_5 on WebAssembly. `npm run bench -- effort` holds it to the clock. */
import { motionOf } from '@boxball/lattice';
import type { Simulation } from '../config/point.js';

/** Drawing a ring costs about as much as this many steps, unless its state says otherwise. */
const DRAWING_STEPS = 50;
/** Closing the ring makes a step cost as much as this many sites more. */
const CLOSING_SITES = 100;
/** The statistics of one time cost this many site updates, whatever its columns. */
const STATISTICS = 20_000;
/** A move of a tilt costs this many steps and site updates, beside its evolution. */
const MOVING = { steps: 5, updates: 10_000 };
/** A word of the kernel costs the same however few of its lanes are in use. */
const FEWEST_LANES = 128;

/** How many steps each ring makes. An observable may go on past the last time, and a tilt evolves it at every move. */
export function stepsMade({ steps, times, tilt }: Simulation): number {
  return times.reduce((last, time) => Math.max(last, time), steps) + (tilt?.moves ?? 0) * steps;
}

export function measuredTimes({ schedules }: Simulation): number {
  return schedules.reduce((sum, { times }) => sum + times.length, 0);
}

/** The rough cost of one sample: drawing, evolving, measuring, and the moves of a tilt. */
export function effortOfSample(point: Simulation): number {
  const { sites, schedules, tilt, prepare, state } = point;
  const { drawingSteps = DRAWING_STEPS } = (tilt?.scorer ?? schedules[0])?.setup.traits ?? {};
  const measuring = schedules.reduce((total, { effort }) => total + effort, 0);
  const passes = sites * drawingSteps + (sites + CLOSING_SITES) * stepsMade(point) + measuring;
  const moves = (tilt?.moves ?? 0) * (sites * MOVING.steps + MOVING.updates);
  const before = prepare ? prepare.steps * motionOf({ ...prepare, model: state.model }).cost : 0;
  return (
    passes * point.motion.cost +
    (sites + CLOSING_SITES) * before +
    STATISTICS * measuredTimes(point) +
    moves
  );
}

export function effort(point: Simulation): number {
  return Math.max(FEWEST_LANES, point.config.samples) * effortOfSample(point);
}
