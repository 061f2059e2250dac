import { crystalFor } from '@boxball/crystal/internal';
import { automaton } from '../automaton.js';
import { load } from '../field.js';
import { boxBallDriver } from '../kernel/stepping/driver.js';
import type { Model } from '../model.js';
import type { Motion } from './motion.js';

/** A carrier costs in proportion to its capacity, until it counts in binary. */
const CAPACITY = { unit: 5, binary: 15 };
/** In another model each plane of a site costs about as much as this many plain sites. */
const COST_OF_A_PLANE = 3;

/** T_l, as the crystal of the model defines it. */
export function boxBallMotion(capacity: number, model?: Model): Motion {
  const { hasActionAngles, hasBitSites, gates } = crystalFor(model);
  const ofCarrier = Math.max(1, Math.min(capacity, CAPACITY.binary) / CAPACITY.unit);
  return {
    name: `T_${capacity === Infinity ? '∞' : capacity}`,
    key: `T${capacity}`,
    model,
    coins: [],
    largestLoad: capacity,
    cone: { left: 0, right: Infinity },
    period: 1,
    hasDefects: false,
    hasDisorder: false,
    leaksWithin: false,
    conservesColours: true,
    conservesSolitons: true,
    hasActionAngles,
    cost: hasBitSites ? ofCarrier : ofCarrier * COST_OF_A_PLANE * gates.planes,
    warnings: [],
    carried: (counted) => load(capacity, counted),
    loadsOf: (frame, index) => automaton(model).loads(frame.state(index), capacity),
    drive: () => boxBallDriver(capacity),
  };
}
