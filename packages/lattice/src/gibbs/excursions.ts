/**
 * Ferrari and Gabrielli's construction. A site of order m is a slot for the sizes 1 … m, and each slot
 * receives a geometric number of k-solitons, of mean y_k. The sites of a k-soliton have the orders 0 … k − 1 in
 * each half. An excursion is one empty box of the highest order, with all that stands on it.
 */
import type { State } from '../state.js';

/** For each order: how many sites one of that order makes on average, itself included. */
export function meanLengths(y: readonly number[]): number[] {
  const lengths = [1];
  let soliton = 0;
  y.forEach((mean, n) => {
    soliton += 2 * lengths[n];
    lengths.push(lengths[n] + mean * soliton);
  });
  return lengths;
}

export class Excursions {
  /** For each order: minus the logarithm of the chance that its slot stays empty. */
  private readonly hazard: Float64Array;
  private readonly lengths: readonly number[];
  private readonly line: State;
  private random: () => number = () => 0;
  /** How many sites have been written. A try is given up once that is past the ring. */
  private end = 0;
  private mark = 0;
  /** The hazard left before the next soliton. It is exponential, so only solitons cost random numbers. */
  private wait = NaN;

  constructor(
    private readonly y: readonly number[],
    readonly sites: number,
  ) {
    this.hazard = new Float64Array(y.length + 1);
    y.forEach((mean, n) => (this.hazard[n + 1] = this.hazard[n] + Math.log1p(mean)));
    this.lengths = meanLengths(y);
    this.line = new Uint8Array(sites + 1);
  }

  /** One try at a ring. It counts only if its excursions come to exactly the ring's length. */
  fill(ring: State, random: () => number): boolean {
    const { sites, line } = this;
    const top = this.y.length;
    this.random = random;
    this.end = 0;
    this.drawWait();
    this.markedSite(0, top);
    while (this.end < sites) this.site(0, top);
    if (this.end > sites) return false;
    ring.set(line.subarray(this.mark, sites));
    ring.set(line.subarray(0, this.mark), sites - this.mark);
    return true;
  }

  private write(symbol: number): void {
    if (this.end <= this.sites) this.line[this.end++] = symbol;
  }

  private drawWait(): void {
    this.wait = -Math.log(1 - this.random());
  }

  private site(symbol: number, order: number): void {
    this.write(symbol);
    const hazard = this.hazard[order];
    if (this.wait >= hazard) this.wait -= hazard;
    else this.solitons(symbol, 1, order);
  }

  /** Fills a slot with the sizes `from` … `to`, the smaller first. Each starts with the other symbol than the slot's. */
  private solitons(symbol: number, from: number, to: number): void {
    const { hazard } = this;
    for (let size = from; this.end <= this.sites;) {
      const reach = hazard[size - 1] + this.wait;
      if (reach >= hazard[to]) {
        this.wait = reach - hazard[to];
        return;
      }
      while (reach >= hazard[size]) size++;
      this.drawWait();
      this.write(1 - symbol);
      for (let order = 1; order < size; order++) this.site(1 - symbol, order);
      this.write(symbol);
      for (let order = 1; order < size; order++) this.site(symbol, order);
    }
  }

  /** Like `site`, with a weight in proportion to the number of sites made. One of them is marked, uniformly. */
  private markedSite(symbol: number, order: number): void {
    const choice = this.random() * this.lengths[order];
    const size = this.lengths.findIndex((length) => choice < length);
    if (size === 0) {
      this.mark = this.end;
      return this.site(symbol, order);
    }
    this.write(symbol);
    this.solitons(symbol, 1, size);
    this.markedSoliton(symbol, size);
    this.solitons(symbol, size, order);
  }

  private markedSoliton(symbol: number, size: number): void {
    const halves = [1 - symbol, symbol];
    const lengths = this.lengths.slice(0, size);
    const markedHalf = this.random() < 0.5 ? 0 : 1;
    let rest = this.random() * lengths.reduce((a, b) => a + b);
    let markedOrder = 0;
    while (markedOrder < size - 1 && rest >= lengths[markedOrder]) rest -= lengths[markedOrder++];
    halves.forEach((written, half) => {
      for (let order = 0; order < size; order++) {
        if (half === markedHalf && order === markedOrder) this.markedSite(written, order);
        else this.site(written, order);
      }
    });
  }
}
