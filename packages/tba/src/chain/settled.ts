import type { Graph } from './graph.js';
import { modulo } from './network.js';
import { type Operator, Walk, weighted } from './walk.js';
import type { Work } from './work.js';

/** A chain in its stationary law π. */
export class Settled extends Walk {
  /** K itself. */
  readonly plain: Operator;
  /** How many sites it took to settle. */
  readonly ticks: number;
  private readonly laws: Float64Array[];

  constructor(graph: Graph, work: Work) {
    super(graph, work);
    this.plain = weighted(graph);
    const { law, ticks } = this.grow([this.plain], this.start);
    this.ticks = ticks;
    this.laws = [law[0]];
    while (this.laws.length < graph.period)
      this.laws.push(this.pass(this.plain, this.lawAt(this.laws.length - 1)));
  }

  /** π before that tick. */
  lawAt(tick: number): Float64Array {
    return this.laws[modulo(tick, this.graph.period)];
  }

  /** K[f], for the value f of that tap. */
  times(tap: number): Operator {
    const weights: ((value: number) => number)[] = [];
    weights[tap] = (value) => value;
    return weighted(this.graph, ...weights);
  }
}

/** An answer, and the shortest ring on which it holds as far as its own working shows. */
export interface Held<T> {
  readonly value: T;
  readonly sites: number;
}
