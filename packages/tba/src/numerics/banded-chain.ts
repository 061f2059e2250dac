/** A finite Markov chain with two moves from each state. State 0 can be reached from all. */
export interface BinaryChain {
  readonly next: readonly (readonly [number, number])[];
  readonly chances: readonly (readonly [number, number])[];
}

export function bandwidth({ next }: BinaryChain): number {
  return next.reduce((most, [a, b], s) => Math.max(most, Math.abs(a - s), Math.abs(b - s)), 1);
}

/**
 * The stationary law and the correlations of a chain whose moves stay near the diagonal. States are
 * eliminated from the last to the first, as by Grassmann, Taksar and Heyman: nothing is subtracted,
 * so tiny probabilities keep their digits.
 */
export class SolvedChain {
  private readonly band: number;
  private readonly matrix: Float64Array;
  /** The probability of moving to an earlier state, once the later ones are eliminated. */
  private readonly exits: Float64Array;
  private readonly law: Float64Array;

  constructor(private readonly chain: BinaryChain) {
    const size = chain.next.length;
    this.band = bandwidth(chain);
    this.matrix = new Float64Array(size * (2 * this.band + 1));
    this.exits = new Float64Array(size);
    chain.next.forEach((targets, s) => {
      targets.forEach(
        (target, move) => (this.matrix[this.row(s) + target] += chain.chances[s][move]),
      );
    });
    for (let k = size - 1; k > 0; k--) this.eliminate(k);

    const weights = new Float64Array(size);
    weights[0] = 1;
    for (let k = 1; k < size; k++) {
      for (let i = this.reach(k); i < k; i++)
        weights[k] += weights[i] * this.matrix[this.row(i) + k];
      weights[k] /= this.exits[k];
    }
    const total = weights.reduce((sum, weight) => sum + weight);
    this.law = weights.map((weight) => weight / total);
  }

  /** ⟨A B⟩ᶜ in one state. */
  covariance(a: readonly number[], b: readonly number[]): number {
    const [da, db] = [this.centred(a), this.centred(b)];
    return this.mean((s) => da[s] * db[s]);
  }

  /** Σ_x ⟨A(x) B(0)⟩ᶜ along the chain: the covariance of what one move adds to each expected sum. */
  summedCovariance(a: readonly number[], b: readonly number[]): number {
    const [ga, gb] = [this.expectedSum(a), this.expectedSum(b)];
    return this.mean((s) => {
      const [down, up] = this.chain.next[s];
      const [p, q] = this.chain.chances[s];
      return p * q * (ga[up] - ga[down]) * (gb[up] - gb[down]);
    });
  }

  /** Entry (i, j) of the matrix is at `row(i) + j`. */
  private row(i: number): number {
    return (2 * i + 1) * this.band;
  }

  private reach(k: number): number {
    return Math.max(0, k - this.band);
  }

  private eliminate(k: number): void {
    const { matrix, exits } = this;
    const from = this.row(k);
    const first = this.reach(k);
    for (let j = first; j < k; j++) exits[k] += matrix[from + j];
    for (let i = first; i < k; i++) {
      const to = this.row(i);
      const share = matrix[to + k] / exits[k];
      if (share > 0) for (let j = first; j < k; j++) matrix[to + j] += share * matrix[from + j];
    }
  }

  private mean(f: (state: number) => number): number {
    return this.law.reduce((sum, probability, s) => sum + probability * f(s), 0);
  }

  private centred(values: readonly number[]): number[] {
    const mean = this.mean((s) => values[s]);
    return values.map((value) => value - mean);
  }

  /** The solution of g − P g = A − ⟨A⟩ that vanishes in state 0. */
  private expectedSum(values: readonly number[]): number[] {
    const { matrix, exits } = this;
    const g = this.centred(values);
    for (let k = g.length - 1; k > 0; k--) {
      for (let i = this.reach(k); i < k; i++) g[i] += (matrix[this.row(i) + k] * g[k]) / exits[k];
    }
    g[0] = 0;
    for (let k = 1; k < g.length; k++) {
      for (let j = this.reach(k); j < k; j++) g[k] += matrix[this.row(k) + j] * g[j];
      g[k] /= exits[k];
    }
    return g;
  }
}
