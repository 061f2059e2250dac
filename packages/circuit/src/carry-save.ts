import { fullAdder, type Planes } from './planes.js';
import { type Wire, ZERO } from './wire.js';

/**
 * A running sum that puts off its carries: bits of equal weight wait until there are three, and
 * one full adder then takes them. An added bit costs about five gates, however wide the sum is.
 */
export class CarrySaveSum {
  private readonly waiting: Wire[][];

  constructor(start: Planes) {
    this.waiting = start.map((plane) => [plane]);
  }

  add(planes: Planes): void {
    planes.forEach((plane, weight) => this.push(plane, weight));
  }

  /** The wires that hold the sum so far, in no particular order. */
  wires(): Wire[] {
    return this.waiting.flat();
  }

  /** Settles the carries, leaving one plane of each weight. */
  finish(): Planes {
    return this.waiting.map((bits, weight) => {
      if (bits.length === 2) this.combine(weight);
      return bits[0];
    });
  }

  private push(bit: Wire, weight: number): void {
    if (bit === ZERO || weight >= this.waiting.length) return;
    if (this.waiting[weight].push(bit) === 3) this.combine(weight);
  }

  private combine(weight: number): void {
    const [oldest, second, third = ZERO] = this.waiting[weight].splice(0);
    // The oldest bit goes in last: it is the one that every turn of the loop waits for.
    const [sum, carry] = fullAdder(second, third, oldest);
    this.waiting[weight].push(sum);
    this.push(carry, weight + 1);
  }
}
