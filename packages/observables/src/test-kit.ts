/** Runs a probe without randomness, so that its rows can be checked by hand. */
import {
  energy,
  evolve,
  givenStates,
  InputError,
  parseState,
  sampleRings,
  type State,
  type StateDescription,
} from '@boxball/lattice';
import { count, firstValueFrom, tap } from 'rxjs';
import { estimateRecords, type Row } from './estimate.js';
import { measureScheduled } from './measure.js';
import type { Probe } from './observable.js';
import { addMeasurement, addRecords, type Records } from './records.js';
import { schedule, type Schedule } from './schedule.js';

const MOST_SITES = 18;
/** A state counts as so many samples that an unbiased estimate is the ensemble's own value. */
const POPULATION = 2 ** 70;

export interface Dynamics {
  readonly capacity: number;
  readonly steps: number;
}

async function record(planned: Schedule, states: readonly State[]): Promise<Records> {
  const { state, sites, capacity } = planned.setup;
  const records: Records = new Map();
  const initial = { ...givenStates(states), description: state };
  await firstValueFrom(
    sampleRings(initial, { sites, samples: states.length, seed: 0 }).pipe(
      evolve({ capacity, times: planned.frames, flows: planned.flows }),
      measureScheduled([planned]),
      tap((measurement) => addMeasurement(records, measurement)),
      count(),
    ),
  );
  return records;
}

/**
 * The rows of a probe whose samples are these rings, all of one length.
 *
 * @example
 * await runOnStates(meanCurrent(), ['110000'], { capacity: 2, steps: 0 }); // one row, of value 4/6
 */
export async function runOnStates(
  probe: Probe,
  states: readonly (State | string)[],
  dynamics: Dynamics,
): Promise<Row[]> {
  const rings = states.map((state) => (typeof state === 'string' ? parseState(state) : state));
  const planned = schedule(probe, {
    ...dynamics,
    state: { use: 'given' },
    sites: rings[0]?.length,
  });
  return estimateRecords([planned], await record(planned, rings)).rows;
}

function weightOf({ use, density, a, z }: StateDescription, ring: State): number {
  const balls = ring.reduce((total, ball) => total + ball, 0);
  if (use === 'iid' && typeof density === 'number')
    return density ** balls * (1 - density) ** (ring.length - balls);
  if (use === 'two-temperature' && typeof a === 'number' && typeof z === 'number') {
    return ((a * (1 - z) ** 2) / (z * (1 - a) ** 2)) ** energy(ring, 1) * z ** balls;
  }
  throw new InputError(
    'a sum over all states needs the state iid, or two-temperature by its a and z',
  );
}

/** The rows of a probe as exact averages over all 2^sites states of a small ring. They have no error. */
export async function runOnAllStates(
  probe: Probe,
  run: Dynamics & { readonly sites: number; readonly state: StateDescription },
): Promise<Row[]> {
  const { sites, state } = run;
  if (!Number.isInteger(sites) || sites < 1 || sites > MOST_SITES) {
    throw new InputError(`a sum over all states needs 1 to ${MOST_SITES} sites, got ${sites}`);
  }
  const byWeight = new Map<number, State[]>();
  let total = 0;
  for (let n = 0; n < 2 ** sites; n++) {
    const ring = Uint8Array.from({ length: sites }, (_, x) => (n >> x) & 1);
    const weight = weightOf(state, ring);
    if (weight > 0 && !byWeight.get(weight)?.push(ring)) byWeight.set(weight, [ring]);
    total += weight;
  }
  const planned = schedule(probe, run);
  const records: Records = new Map();
  for (const [weight, rings] of byWeight) {
    addRecords(records, await record(planned, rings), [planned], (POPULATION * weight) / total);
  }
  return estimateRecords([planned], records).rows.map(
    ({ observable, quantity, at, value, exact, exactIs }) => ({
      ...{ observable, quantity, at, samples: 2 ** sites, value },
      ...{ error: null, exact, exactIs, z: null },
    }),
  );
}
