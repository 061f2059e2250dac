import type { InitialState } from '@boxball/lattice';
import { builtIns } from '@boxball/observables';
import { createDynamics, UNUSED_CAPACITY, within } from '@boxball/observables/internal';
import { placed } from '../config/overrides.js';
import { valueAt } from '../config/paths.js';
import { readDynamics } from '../config/point.js';
import { openConfig, type PlanOptions } from './plan.js';

/** The `dynamics` of a config by itself, for rings that are given. Its settings name its options. */
export function planDynamics(
  written: { readonly use: string; readonly capacity?: number },
  rings: { readonly state: InitialState; readonly sites: number },
  { file, settings = [], registry = builtIns }: PlanOptions,
): { capacity: number; dynamics: ReturnType<typeof createDynamics> } {
  const inFull = settings.map((setting) => setting.replace(/^(dynamics\.)?/, 'dynamics.'));
  const source = openConfig({ dynamics: { ...written, steps: 0 } }, { file, settings: inFull });
  const [value, typed] = [source.value, source.typed].map((root) => valueAt(root, ['dynamics']));
  function plan(): ReturnType<typeof planDynamics> {
    const { entry, chosen } = readDynamics({ written: value, typed }, registry);
    const { capacity } = entry;
    const dynamics = createDynamics(chosen, { ...rings, capacity });
    return { capacity: capacity ?? UNUSED_CAPACITY, dynamics };
  }
  return placed(source.locate, () => within(['dynamics'], plan));
}
