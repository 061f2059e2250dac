import { type CarrierTree, keyOf, type SiteRow } from '../carrier-tree.js';
import type { Lanes } from './close-each-ring.js';
import { closeByLap, closeByLaps, closeFromStart } from './laps.js';
import { Leg } from './leg.js';
import type { View, Workspace } from '../workspace.js';

const FIRST_WINDOW = 48;

function height(row: SiteRow): number {
  return Math.max(0, ...row.children.map((child) => 1 + height(child)));
}

const capacityOf = ({ row: { carrier } }: Leg): number =>
  'capacity' in carrier ? carrier.capacity : 0;

/**
 * Finds the periodic load of every carrier of a tree at link 0, mostly without a lap of the ring.
 *
 * A step is monotone in the load. So once an empty and a full carrier agree, every carrier that
 * started beside them agrees too, the periodic one included. That takes some tens of sites. From
 * there on its output is known, and the next carrier can be caught in the same way. With colours the
 * same holds for the corners, which are the carriers of one letter each. The corners of a table that
 * is not monotone are all its memories.
 */
export class Closure {
  private readonly legs: Leg[] = [];
  private readonly windows: number;
  /** With a longer window, whole laps would be cheaper. */
  private readonly longestWindow: number;
  private readonly hint: string;

  constructor(
    private readonly workspace: Workspace,
    tree: CarrierTree,
    private readonly batch: Lanes,
  ) {
    this.windows = Math.max(...tree.stored.map(height));
    for (const row of tree.stored) this.addLegs(row, row.view, 0, 0);
    const runs = Math.max(this.windows, ...this.legs.map(({ groups }) => groups.length));
    this.longestWindow = workspace.sites / runs;
    this.hint = `window ${[...new Set(tree.carried.map(({ carrier }) => keyOf(carrier)))]}`;
  }

  /** Writes the tree's registers at link 0 to `target`. */
  close(target: number): void {
    const { hints } = this.workspace;
    let window = hints.get(this.hint) ?? FIRST_WINDOW;
    for (; window <= this.longestWindow; hints.set(this.hint, (window += window >> 1))) {
      if (this.legs.every((leg) => this.closeNearEnd(leg, window, target))) return;
    }
    for (const leg of this.legs) this.closeByWholeLaps(leg, target);
  }

  /**
   * For T_l on one stored row: whether each carrier has just one periodic load, in every lane. It has
   * several only at half filling, when no soliton is as large as it is, so the answer holds at all times.
   */
  isUnique(): boolean {
    const { workspace, legs } = this;
    const { row } = legs.reduce((a, b) => (capacityOf(b) > capacityOf(a) ? b : a));
    const rings = legs[0].input;
    return new Leg(workspace, row, rings, rings, 0).meet(0, workspace.sites);
  }

  /** Depth first. The last reader of a scratch array writes over it, so that a chain needs only one. */
  private addLegs(source: SiteRow, input: View, depth: number, free: number): void {
    for (const row of source.children) {
      const slot = depth > 0 && row === source.children.at(-1) ? free - 1 : free;
      const output = this.workspace.array(`scratch ${slot}`);
      this.legs.push(new Leg(this.workspace, row, input, output, this.windows - depth));
      this.addLegs(row, output, depth + 1, slot + 1);
    }
  }

  private closeNearEnd(leg: Leg, window: number, target: number): boolean {
    const start = this.workspace.sites - leg.windowsLeft * window;
    if (!leg.meet(start, start + window)) return false;
    leg.finish(start + window, target);
    return true;
  }

  private closeByWholeLaps(leg: Leg, target: number): void {
    const { carrier, children } = leg.row;
    const { crystal, sites } = this.workspace;
    if ('start' in carrier) closeFromStart(leg, carrier, this.batch);
    else if (crystal.alwaysCloses) closeByLap(leg);
    else closeByLaps(leg, carrier, this.batch);
    // Only the carriers that follow need its output.
    leg.finish(children.length > 0 ? 0 : sites, target);
  }
}
