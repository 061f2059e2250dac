import type { Workspace } from '../workspace.js';

/** The capacities that stand in for larger ones: two unary loads, then full binary counters. */
const STAND_INS = [5, 10, ...Array.from({ length: 21 }, (_, k) => 2 ** (k + 4) - 1)];

/**
 * What the conserved quantities of a batch say about its carriers. Each is measured when first
 * needed, and then holds at all times.
 */
export class Filling {
  /** How often it has been asked about the rings, and how often those have been changed. */
  private questions = 0;
  private changes = 0;
  private counted?: Float64Array;
  private readonly holdsAll = new Map<number, boolean>();

  constructor(
    private readonly workspace: Workspace,
    private readonly measure: { balls(): Float64Array; energy(capacity: number): Float64Array },
  ) {}

  /** For rings that have been changed, and not by a step. */
  forget(): void {
    this.changes++;
    this.counted = undefined;
    this.holdsAll.clear();
  }

  /** What `make` gives. It is made again only if it rests on answers from here, and the rings have been changed since. */
  keep<T>(make: () => T): () => T {
    let kept: { value: T; restsOn?: number } | undefined;
    return () => {
      if (kept?.restsOn === this.changes) this.questions++;
      else if (!kept || kept.restsOn !== undefined) {
        const before = this.questions;
        kept = { value: make(), restsOn: this.questions > before ? this.changes : undefined };
      }
      return kept.value;
    };
  }

  /** The same for what `make` finds out about these very rings by itself. */
  keepFact<T>(make: () => T): () => T {
    return this.keep(() => (this.questions++, make()));
  }

  /** The first ring above half filling, or −1. */
  firstAboveHalf(): number {
    this.questions++;
    return this.balls().findIndex((balls) => 2 * balls > this.workspace.sites);
  }

  /**
   * A small capacity that acts as this one does, if the batch has one. Where the model has an unbounded carrier, every carrier that is at
   * least as large as the largest soliton gives the same T_l, and below half filling the same load.
   */
  standIn(capacity: number): number | undefined {
    const { hints, sites, crystal } = this.workspace;
    const smallest = hints.get('stand-in') ?? 0;
    if (!crystal.hasUnboundedCarrier || capacity <= Math.max(smallest, STAND_INS[1]))
      return undefined;
    this.questions++;
    const belowHalf = this.balls().every((balls) => 2 * balls < sites);
    if (capacity !== Infinity && !belowHalf) return undefined;
    const found = STAND_INS.find((k) => k >= smallest && (k >= capacity || this.holds(k)));
    hints.set('stand-in', found as number);
    return (found as number) < capacity ? found : undefined;
  }

  /** E_k reaches the number of balls (or of empty boxes, if fewer) when no soliton exceeds k. */
  private holds(capacity: number): boolean {
    if (!this.holdsAll.has(capacity)) {
      const energies = this.measure.energy(capacity);
      const saturated = (balls: number, lane: number): boolean =>
        energies[lane] === Math.min(balls, this.workspace.sites - balls);
      this.holdsAll.set(capacity, this.balls().every(saturated));
    }
    return this.holdsAll.get(capacity) as boolean;
  }

  private balls(): Float64Array {
    return (this.counted ??= this.measure.balls());
  }
}
