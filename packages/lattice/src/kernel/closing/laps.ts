/** Whole laps, for the rings on which the corners of a carrier have not met. Each function leaves the periodic carrier in the leg's first copy. */
import type { ModelCarrier } from '@boxball/crystal';
import { depthOf, offsetOf, type TableCarrier } from '../carrier-tree.js';
import { closeEachRing, type Lanes } from './close-each-ring.js';
import type { Leg } from './leg.js';

const MOST_LAPS = 16;

/** A copy of the leg's registers, in the block of that name. */
function remember({ workspace, registers, width }: Leg, name: string): number {
  const address = workspace.block(name, width);
  workspace.copy(registers, address, width);
  return address;
}

/** For each group of 32 lanes, those in which the leg's registers differ from the ones at that address. */
function changedLanes({ workspace, registers, width }: Leg, address: number): Int32Array {
  const { memory } = workspace.machine;
  const changed = new Int32Array(workspace.lanes >>> 5);
  for (let k = 0; k < width * changed.length; k++)
    changed[k % changed.length] |= memory[registers / 4 + k] ^ memory[address / 4 + k];
  return changed;
}

/** The first ring of the batch whose lane is set, or −1. */
function firstRing({ firstLane, size }: Lanes, lanes: Int32Array): number {
  if (lanes.every((group) => group === 0)) return -1;
  for (let ring = 0, lane = firstLane; ring < size; ring++, lane++)
    if ((lanes[lane >>> 5] >>> lane) & 1) return ring;
  return -1;
}

/**
 * For one colour in boxes of one. Up to half filling a lap from empty ends on the smallest periodic load.
 * Where a second lap shows that it has not, the ring is above half filling, and a lap from full has.
 */
export function closeByLap(leg: Leg): void {
  const { workspace, registers, width } = leg;
  if (leg.meet(0, workspace.sites)) return;
  const before = remember(leg, 'lap');
  leg.carryOn(0, workspace.sites);
  const aboveHalf = changedLanes(leg, before);
  const { memory } = workspace.machine;
  const [empty, full] = [registers / 4, workspace.after(registers, width) / 4];
  for (let k = 0; k < full - empty; k++)
    memory[empty + k] ^= (memory[empty + k] ^ memory[full + k]) & aboveHalf[k % aboveHalf.length];
}

/** Where one lap may not do, the corners go on until they agree. Where they do not, each ring is looked at by itself. */
export function closeByLaps(leg: Leg, carrier: ModelCarrier, batch: Lanes): void {
  const { workspace } = leg;
  let agree = leg.meet(0, workspace.sites);
  for (let lap = 1; lap < MOST_LAPS && !agree; lap++) agree = leg.carryOn(0, workspace.sites);
  if (!agree) closeEachRing(workspace, batch, carrier, leg.input, leg.registers);
}

/**
 * The definition, for a table: laps from its start, until one ends as it began. One that goes round in a
 * longer cycle comes back to a mark, which is moved ever more rarely, as in Brent's method.
 */
export function closeFromStart(leg: Leg, carrier: TableCarrier, batch: Lanes): void {
  const { sites } = leg.workspace;
  // The start belongs to site 0 of the ring, which in a shifted row lies elsewhere.
  const origin = ((-offsetOf(leg.row) % sites) + sites) % sites;
  leg.set([carrier.start]);
  for (let lap = 1, mark = 0; ; lap++) {
    if (Number.isInteger(Math.log2(lap))) mark = remember(leg, 'mark');
    const before = remember(leg, 'lap');
    leg.run(1, origin, sites);
    leg.run(1, 0, origin);
    const unsettled = changedLanes(leg, before);
    if (firstRing(batch, unsettled) < 0) break;
    const cycling = changedLanes(leg, mark).map((away, group) => unsettled[group] & ~away);
    const ring = firstRing(batch, cycling);
    if (ring >= 0)
      throw carrier.neverSettles(batch.first + ring, batch.time + depthOf(leg.row.source));
  }
  if (origin > 0) leg.run(1, origin, sites);
}
