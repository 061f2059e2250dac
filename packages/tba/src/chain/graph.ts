/**
 * The memories of all tables at one link are a Markov chain along the ring. Its matrix is never built: a site goes
 * through a few stages, each of which draws once, and only the states that can be reached are listed.
 */
import type { Layout, Station } from './network.js';
import { tooMuchWork, type Work, WORK } from './work.js';

/** With this many transitions a chain takes some tens of megabytes while it is listed. */
const MOST_TRANSITIONS = 250_000;
/** Carriers reach most combinations of their memories. With more of them than this, only a short try is worth its time. */
const LONG_SHOT = { memories: 1e7, transitions: 5000 };

export interface Stage {
  /** How many states it leads to. Those of the last stage are the chain's. */
  readonly size: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly chances: Float64Array;
  /** For each tap whose wire is written here: its value in each transition. */
  readonly tapped: ReadonlyMap<number, Float64Array>;
}

export interface Graph {
  readonly stages: readonly Stage[];
  /** How many states it has. The first is where every table is at its start. */
  readonly size: number;
  /** After this many sites all clocks are as they were. */
  readonly period: number;
  /** At tick n a tap has the value at the site n + lead. */
  readonly leads: readonly number[];
}

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
export const lcm = (a: number, b: number): number => (a * b) / gcd(a, b);

const draws = ({ table }: Station): boolean => table.kind === 'source' || table.kind === 'state';

/** The states between two stages: all memories, and the wires that are still to be read. */
class Border {
  readonly keys: number[] = [];
  private readonly numbers = new Map<number, number>();

  /** Each digit of a key is a place among the registers, which has that many values. */
  private readonly places: readonly number[];
  private readonly counts: readonly number[];

  constructor(counts: readonly number[]) {
    this.places = [...counts.keys()].filter((place) => counts[place] > 1);
    this.counts = counts.filter((count) => count > 1);
    if (counts.reduce((all, count) => all * count, 1) > Number.MAX_SAFE_INTEGER)
      throw tooMuchWork();
  }

  numberOf(registers: Int32Array): number {
    const { places, counts } = this;
    let key = 0;
    for (let k = 0; k < places.length; k++) key = key * counts[k] + registers[places[k]];
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.keys.length);
    return this.keys.push(key) - 1;
  }

  load(state: number, registers: Int32Array): void {
    const { places, counts } = this;
    for (let k = places.length - 1, key = this.keys[state]; k >= 0; k--) {
      const rest = Math.floor(key / counts[k]);
      registers[places[k]] = key - rest * counts[k];
      key = rest;
    }
  }
}

/** The registers are the memory of each station, and then for each wire the position of its value. */
function borderBefore({ stations, wires }: Layout, first: number): Border {
  const written = new Set(stations.slice(0, first).flatMap(({ writes }) => writes));
  const live = new Set(
    stations.slice(first).flatMap(({ reads }) => reads.filter((wire) => written.has(wire))),
  );
  return new Border([
    ...stations.map(({ table }) => table.memories),
    ...wires.map((values, wire) => (live.has(wire) ? values.length : 1)),
  ]);
}

/** Calls `arrive` for each way through the stations from `first` up to `end`, with the registers as that leaves them. */
function router(
  { stations, wires }: Layout,
  registers: Int32Array,
): (first: number, end: number, chance: number, arrive: (chance: number) => void) => void {
  const base = stations.length;
  const positions = wires.map((values) => new Map(values.map((value, k) => [value, k])));
  const asInputs = stations.map(({ table, reads }) =>
    reads.map((wire, k) => wires[wire].map((value) => table.inputs[k].indexOf(value))),
  );
  return function route(place, end, chance, arrive) {
    if (place === end) return arrive(chance);
    const { table, reads, writes } = stations[place];
    let inputCase = 0;
    for (let k = 0; k < reads.length; k++)
      inputCase =
        inputCase * table.inputs[k].length + asInputs[place][k][registers[base + reads[k]]];
    const memory = registers[place];
    const moves = table.moves(memory, inputCase);
    for (let n = 0; n < moves.length; n++) {
      const move = moves[n];
      if (move.chance === 0) continue;
      registers[place] = move.next;
      for (let k = 0; k < writes.length; k++) {
        const wire = writes[k];
        const value = move.outputs[k];
        // Most values are their own positions.
        registers[base + wire] =
          wires[wire][value] === value ? value : (positions[wire].get(value) as number);
      }
      route(place + 1, end, chance * move.chance, arrive);
    }
    registers[place] = memory;
  };
}

/** The transitions of one stage, while they are listed. */
class Listing {
  /** How many of the states before it have been followed. */
  followed = 0;
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly chances: number[] = [];
  private readonly values: number[][];

  constructor(
    readonly first: number,
    readonly end: number,
    readonly taps: readonly number[],
  ) {
    this.values = taps.map(() => []);
  }

  /** Ways that differ in their coins alone are one transition. It says whether this one is new. */
  add(to: number, chance: number, values: readonly number[]): boolean {
    for (let k = this.from.length - 1; this.from[k] === this.followed; k--) {
      if (this.to[k] !== to || values.some((value, n) => this.values[n][k] !== value)) continue;
      this.chances[k] += chance;
      return false;
    }
    this.from.push(this.followed);
    this.to.push(to);
    this.chances.push(chance);
    values.forEach((value, n) => this.values[n].push(value));
    return true;
  }

  finish(size: number): Stage {
    return {
      size,
      from: Int32Array.from(this.from),
      to: Int32Array.from(this.to),
      chances: Float64Array.from(this.chances),
      tapped: new Map(this.taps.map((tap, n) => [tap, Float64Array.from(this.values[n])])),
    };
  }
}

function listingsOf({ stations, taps }: Layout): Listing[] {
  const firsts = [...stations.keys()].filter(
    (k) => k === 0 || (draws(stations[k]) && !draws(stations[k - 1])),
  );
  return firsts.map((first, k) => {
    const end = firsts[k + 1] ?? stations.length;
    const written = stations.slice(first, end).flatMap(({ writes }) => writes);
    const tapped = [...taps.keys()].filter((tap) => written.includes(taps[tap].wire));
    return new Listing(first, end, tapped);
  });
}

export function explore(layout: Layout, work: Work): Graph {
  const { stations, wires, taps } = layout;
  const listings = listingsOf(layout);
  const borders = listings.map(({ first }) => borderBefore(layout, first));
  const after = (k: number): Border => borders[(k + 1) % borders.length];
  const registers = Int32Array.from([...stations.map(({ start }) => start), ...wires.map(() => 0)]);
  const route = router(layout, registers);
  const read = (tap: number): number =>
    wires[taps[tap].wire][registers[stations.length + taps[tap].wire]];
  borders[0].numberOf(registers);

  const memories = stations.reduce((all, { table }) => all * table.memories, 1);
  const most = memories > LONG_SHOT.memories ? LONG_SHOT.transitions : MOST_TRANSITIONS;
  let transitions = 0;
  function follow(listing: Listing, k: number): void {
    const cost = WORK.ofACall * (4 + 2 * (listing.end - listing.first)) + stations.length;
    function arrive(chance: number): void {
      work.spend(cost);
      const isNew = listing.add(after(k).numberOf(registers), chance, listing.taps.map(read));
      if (isNew && ++transitions > most) throw tooMuchWork();
    }
    for (; listing.followed < borders[k].keys.length; listing.followed++) {
      borders[k].load(listing.followed, registers);
      route(listing.first, listing.end, 1, arrive);
    }
  }
  while (listings[0].followed < borders[0].keys.length) listings.forEach(follow);

  const clocks = stations.filter(({ table }) => table.kind === 'clock');
  return {
    stages: listings.map((listing, k) => listing.finish(after(k).keys.length)),
    size: borders[0].keys.length,
    period: clocks.map(({ table }) => table.memories).reduce(lcm, 1),
    leads: taps.map(({ lead }) => lead),
  };
}
