/** A law of the chain's states, taken from one link to the next. */
import type { Graph, Stage } from './graph.js';
import type { Work } from './work.js';

/** A law has settled once a period changes it by less than this. Its derivatives by λ are noisier. */
const SETTLED = { law: 1e-14, derivative: 1e-12 };
/** What a stage costs beside its transitions. */
const OVERHEAD = 200;
const BLOCK = 256;

/** K[w]: the weight of each transition, stage by stage. */
export type Operator = readonly Float64Array[];

/** The operator with each site weighted by a function of each tap's value. */
export function weighted({ stages }: Graph, ...weights: ((value: number) => number)[]): Operator {
  return stages.map(({ chances, tapped }) => {
    const product = chances.slice();
    for (const [tap, values] of tapped) {
      const weight = weights.at(tap);
      for (let k = 0; weight && k < product.length; k++) product[k] *= weight(values[k]);
    }
    return product;
  });
}

/** In blocks, since a law may have many entries and must settle to its last digits. */
export function sumOf(vector: Float64Array): number {
  let sum = 0;
  for (let from = 0; from < vector.length; from += BLOCK) {
    let part = 0;
    for (let k = from, to = Math.min(from + BLOCK, vector.length); k < to; k++) part += vector[k];
    sum += part;
  }
  return sum;
}

/** In place. It returns the sum of the sizes of the new entries. */
export function addMultiple(vector: Float64Array, factor: number, other: Float64Array): number {
  let size = 0;
  for (let k = 0; k < vector.length; k++) size += Math.abs((vector[k] += factor * other[k]));
  return size;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function throughStage(
  { from, to }: Pick<Stage, 'from' | 'to'>,
  weights: Float64Array,
  law: Float64Array,
  next: Float64Array,
): Float64Array {
  for (let k = 0; k < from.length; k++) next[to[k]] += weights[k] * law[from[k]];
  return next;
}

/** The series of ln Z, from that of Z. */
function logarithmOf(series: readonly number[]): number[] {
  const log = [Math.log(series[0])];
  for (let n = 1; n < series.length; n++) {
    const known = log.reduce((sum, term, k) => sum + k * term * series[n - k], 0);
    log.push((series[n] - known / n) / series[0]);
  }
  return log;
}

export interface Growth {
  /** The law at the end, with its derivatives. */
  readonly law: readonly Float64Array[];
  /** The series of ln⟨weight⟩ in λ: over all sites, and what the last period added to it. */
  readonly total: readonly number[];
  readonly ofPeriod: readonly number[];
  /** How many sites it has gone, where it had to. */
  readonly ticks: number;
}

interface GrowthOptions {
  /** By default it goes on until the law has settled, `within` that much. */
  readonly sites?: number;
  readonly within?: number;
  /** Whether the weight is as good as 0, so that it may stop. */
  isLost?(log: number, ticks: number): boolean;
}

export class Walk {
  private readonly cost: number;
  /** For the laws between the stages, since a new array takes long to allocate. */
  private readonly between: Float64Array[];

  constructor(
    readonly graph: Graph,
    readonly work: Work,
  ) {
    const { stages, size } = graph;
    this.between = stages.slice(0, -1).map((stage) => new Float64Array(stage.size));
    this.cost = stages.reduce(
      (sum, stage) => sum + stage.from.length + stage.size / 8 + OVERHEAD,
      3 * size,
    );
  }

  /** The law in which every table is at its start. */
  get start(): Float64Array {
    return new Float64Array(this.graph.size).fill(1, 0, 1);
  }

  /** One site on. */
  pass(operator: Operator, law: Float64Array): Float64Array {
    this.work.spend(this.cost);
    const { stages, size } = this.graph;
    for (let k = 0; k < stages.length; k++) {
      const next = this.between[k]?.fill(0) ?? new Float64Array(size);
      law = throughStage(stages[k], operator[k], law, next);
    }
    return law;
  }

  /** 1ᵀ K[w]: the mean weight of the next site, from each state. */
  ahead(operator: Operator): Float64Array {
    const { stages, size } = this.graph;
    this.work.spend(3 * this.cost);
    let mean: Float64Array = new Float64Array(size).fill(1);
    for (let k = stages.length - 1; k >= 0; k--) {
      const back = { from: stages[k].to, to: stages[k].from };
      mean = throughStage(back, operator[k], mean, new Float64Array(stages[k - 1]?.size ?? size));
    }
    return mean;
  }

  /** Goes along the ring. `operators` are the terms of a weight's series in λ. */
  grow(operators: readonly Operator[], start: Float64Array, options: GrowthOptions = {}): Growth {
    const { sites = Infinity, isLost = (log) => log === -Infinity, within = SETTLED.law } = options;
    const tolerances = operators.map((_, k) => (k === 0 ? within : SETTLED.derivative));
    const { period, size } = this.graph;
    let law = operators.map((_, k) => (k === 0 ? start : new Float64Array(size)));
    let total = operators.map(() => 0);
    let before = { law, total };
    let ofPeriod = total;
    let ticks = 0;
    for (let left = sites; left > 0; left--) {
      const next = this.normalized(operators, law);
      law = next.law;
      total = total.map((term, k) => term + next.log[k]);
      if (isLost(total[0], ++ticks)) return { law, total, ofPeriod: [-Infinity], ticks };
      if (ticks % period > 0) continue;
      ofPeriod = total.map((term, k) => term - before.total[k]);
      if (law.every((vector, k) => isSettled(vector, before.law[k], tolerances[k]))) {
        if (sites === Infinity) break;
        const periods = Math.floor((left - 1) / period);
        total = total.map((term, k) => term + periods * ofPeriod[k]);
        left -= periods * period;
      }
      before = { law, total };
    }
    return { law, total, ofPeriod, ticks };
  }

  /** One site on, divided by the series Z of its total. */
  private normalized(
    operators: readonly Operator[],
    law: readonly Float64Array[],
  ): { law: Float64Array[]; log: number[] } {
    const next = law.map((_, n) => {
      const vector = this.pass(operators[0], law[n]);
      for (let k = 1; k <= n; k++) addMultiple(vector, 1, this.pass(operators[k], law[n - k]));
      return vector;
    });
    const series = next.map(sumOf);
    next.forEach((vector, n) => {
      for (let k = 1; k <= n; k++) addMultiple(vector, -series[k], next[n - k]);
      for (let k = 0; k < vector.length; k++) vector[k] /= series[0];
    });
    return { law: next, log: logarithmOf(series) };
  }
}

function isSettled(vector: Float64Array, before: Float64Array, within: number): boolean {
  let [change, size] = [0, 1];
  for (let k = 0; k < vector.length; k++) {
    change += Math.abs(vector[k] - before[k]);
    size += Math.abs(vector[k]);
  }
  return change <= size * within;
}
