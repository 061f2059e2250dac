/** Whole laws: of the largest value on a ring, and of a sum of a few values. */
import type { Stage } from './graph.js';
import type { Held, Settled } from './settled.js';
import { addMultiple, dot, sumOf, weighted } from './walk.js';

/** Chances below e to this power count as 0. */
const LEAST_LOG = -42;

/** The chance of each value, by ascending value. */
export type Law = readonly (readonly [value: number, chance: number])[];

/** ln P(largest ≤ bound). It is the top eigenvalue of K[f ≤ bound], found from what each site loses. */
function logChanceOfBound(chain: Settled, bound: number, sites: number): Held<number> {
  const { period } = chain.graph;
  const within = weighted(chain.graph, (value) => Number(value <= bound));
  const beyond = chain.ahead(weighted(chain.graph, (value) => Number(value > bound)));
  const isLost = (log: number, ticks: number): boolean =>
    log * Math.min(1, sites / ticks) < LEAST_LOG;
  const { law, ofPeriod, ticks } = chain.grow([within], chain.lawAt(0), { isLost });
  if (ofPeriod[0] === -Infinity) return { value: -Infinity, sites: 0 };
  let log = 0;
  for (let tick = 0, [left] = law; tick < period; tick++, left = chain.pass(within, left))
    log += Math.log1p(-dot(beyond, left) / sumOf(left));
  return { value: (log * sites) / period, sites: ticks };
}

export function lawOfLargest(chain: Settled, values: readonly number[], sites: number): Held<Law> {
  const law: [number, number][] = [];
  let [above, needed] = [0, 0];
  for (let k = values.length - 1; above > LEAST_LOG; k--) {
    const below =
      k > 0 ? logChanceOfBound(chain, values[k - 1], sites) : { value: -Infinity, sites: 0 };
    const chance = -Math.exp(above) * Math.expm1(below.value - above);
    if (chance > Math.exp(LEAST_LOG)) law.unshift([values[k], chance]);
    [above, needed] = [below.value, Math.max(needed, below.sites)];
  }
  return { value: law, sites: needed };
}

/** A multiple of one tap's value at the site x. */
export interface Summand {
  readonly tap: number;
  readonly x: number;
  readonly factor: number;
}

/** The law of the states for each value of the sum so far. */
type Split = Map<number, Float64Array>;

function throughStage(before: Split, stage: Stage, due: readonly Summand[]): Split {
  const { from, to, chances, tapped, size } = stage;
  const gains = new Float64Array(from.length);
  for (const { tap, factor } of due)
    if (tapped.has(tap)) addMultiple(gains, factor, tapped.get(tap) as Float64Array);
  const after: Split = new Map();
  for (const [sum, law] of before) {
    for (let k = 0; k < from.length; k++) {
      if (law[from[k]] === 0) continue;
      const next = after.get(sum + gains[k]) ?? new Float64Array(size);
      after.set(sum + gains[k], next);
      next[to[k]] += chances[k] * law[from[k]];
    }
  }
  return after;
}

/** A transition costs this much more where the sum is carried along. */
const COST_OF_A_SPLIT = 10;

export function lawOfSum(chain: Settled, summands: readonly Summand[]): Held<Law> {
  const { stages, leads } = chain.graph;
  const ticks = summands.map(({ tap, x }) => x - leads[tap]);
  const [first, last] = [Math.min(...ticks), Math.max(...ticks)];
  let split: Split = new Map([[0, chain.lawAt(first)]]);
  for (let tick = first; tick <= last; tick++) {
    const due = summands.filter((_, k) => ticks[k] === tick);
    for (const stage of stages) {
      chain.work.spend(COST_OF_A_SPLIT * split.size * stage.from.length);
      split = throughStage(split, stage, due);
    }
  }
  const law = Array.from(split, ([sum, states]) => [sum, sumOf(states)] as const);
  return { value: law.sort(([a], [b]) => a - b), sites: last - first + chain.ticks };
}
