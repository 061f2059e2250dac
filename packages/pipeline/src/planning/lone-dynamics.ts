/** A dynamics by itself, with no run: for one ring that is given. */
import {
  evolve,
  givenStates,
  type Model,
  motionOf,
  sampleRings,
  type State,
  type TabulatedRule,
} from '@boxball/lattice';
import { builtIns } from '@boxball/observables';
import { createDynamics, UNUSED_CAPACITY, within } from '@boxball/observables/internal';
import { placed } from '../config/overrides.js';
import { valueAt } from '../config/paths.js';
import { readDynamics } from '../config/point.js';
import { openConfig, type PlanOptions } from './plan.js';

export interface Ring {
  readonly state: State;
  readonly model?: Model;
}

/** The rule is missing where it turns out to be T_l. */
export interface PlannedDynamics {
  readonly capacity: number;
  readonly dynamics?: TabulatedRule;
}

export const sitesOf = ({ state, model }: Ring): number => state.length / (model?.box ?? 1);

/** Its settings name its options. */
export function planDynamics(
  written: { readonly use: string; readonly capacity?: number },
  ring: Ring,
  { file, settings = [], registry = builtIns }: PlanOptions,
): PlannedDynamics {
  const rings = { state: givenStates([ring.state], ring.model), sites: sitesOf(ring) };
  const inFull = settings.map((setting) => setting.replace(/^(dynamics\.)?/, 'dynamics.'));
  const source = openConfig({ dynamics: { ...written, steps: 0 } }, { file, settings: inFull });
  const [value, typed] = [source.value, source.typed].map((root) => valueAt(root, ['dynamics']));
  function plan(): PlannedDynamics {
    const { entry, chosen } = readDynamics({ written: value, typed }, registry);
    const { capacity } = entry;
    const dynamics = createDynamics(chosen, { ...rings, capacity });
    return { capacity: capacity ?? UNUSED_CAPACITY, dynamics };
  }
  return placed(source.locate, () => within(['dynamics'], plan));
}

/** The ring goes through the kernel, as the samples of a run do. The loads are those of the step after each time but the last. */
export async function followRing(
  ring: Ring,
  { capacity, dynamics }: PlannedDynamics,
  { times, seed, withLoads }: { times: number[]; seed: number; withLoads: boolean },
): Promise<{ states: State[]; loads: Float64Array[] }> {
  const motion = motionOf({ capacity, model: ring.model, dynamics });
  const states: State[] = [];
  const loads: Float64Array[] = [];
  await sampleRings(givenStates([ring.state], ring.model), {
    sites: sitesOf(ring),
    samples: 1,
    seed,
  })
    .pipe(evolve({ capacity, dynamics, times }))
    .forEach((frame) => {
      states.push(frame.state(0));
      if (withLoads && (states.length < times.length || times.length === 1))
        loads.push(motion.loadsOf(frame, 0));
    });
  return { states, loads };
}
