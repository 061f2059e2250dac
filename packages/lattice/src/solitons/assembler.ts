/** The solitons of one size, by how many of its slots lie before each. */
export interface Placement {
  readonly size: number;
  /** Ascending. */
  readonly slots: ArrayLike<number>;
}

/**
 * The decomposition in reverse: writes sites from left to right, and after each slot the solitons that
 * sit on it, the smaller ones first. Its time is the number of slots of all the sizes that occur.
 */
export class Assembler {
  /** For each size, the slots still to pass before its next soliton; Infinity after its last. */
  readonly waits: Float64Array;
  private readonly placed: Uint32Array;

  /** `placements` go by ascending size. The start counts as a slot of every size. `begin` hears of each soliton before its first site. */
  constructor(
    private readonly placements: readonly Placement[],
    private readonly write: (site: number) => void,
    private readonly begin?: (placement: number, soliton: number) => void,
  ) {
    this.waits = Float64Array.from(placements, ({ slots }) => slots[0] + 1);
    this.placed = new Uint32Array(placements.length);
  }

  /** Passes a site that is a slot for the first `sizes` sizes. A soliton on it starts with the other symbol. */
  passSlot(site = 0, sizes = this.placements.length): void {
    const { placements, waits, placed } = this;
    for (let n = 0; n < sizes; n++) {
      for (waits[n]--; waits[n] === 0;) {
        const { size, slots } = placements[n];
        this.begin?.(n, placed[n]);
        for (let half = 0; half < 2; half++) {
          for (let level = 1, smaller = 0; level <= size; level++) {
            if (placements[smaller].size < level) smaller++;
            this.write(half ? site : 1 - site);
            this.passSlot(half ? site : 1 - site, smaller);
          }
        }
        const next = ++placed[n];
        waits[n] = next < slots.length ? slots[next] - slots[next - 1] : Infinity;
      }
    }
  }
}
