/** Tables that read one another, and the order in which one site goes through them. */
import { cached } from '../lazy.js';
import { type ChainTable, delayOf } from './table.js';
import { tooMuchWork } from './work.js';

const LONGEST_DELAY = 53;

/** A table at work on some signals. */
export interface Part {
  readonly id: number;
  readonly table: ChainTable;
  readonly inputs: readonly Signal[];
}

/** An integer at each site x: one output of a part, read at x + `offset`. */
export interface Signal {
  readonly part: Part;
  readonly output: number;
  readonly offset: number;
}

export const valuesOf = ({ part, output }: Signal): readonly number[] => part.table.outputs[output];
export const nameOf = ({ part, output, offset }: Signal): string =>
  `${part.id}.${output}+${offset}`;
export const shifted = (signal: Signal, by: number): Signal => ({
  ...signal,
  offset: signal.offset + by,
});

/** Makes each part once, so that equal signals have equal names. */
export class Network {
  private readonly parts = new Map<string, Part>();
  private readonly tables = new Map<string, number>();

  /** The outputs of a table. Sources with different labels draw independently. */
  wire(table: ChainTable, inputs: readonly Signal[] = [], label = ''): Signal[] {
    const { parts, tables } = this;
    const number = cached(tables, table.key, () => tables.size);
    const key = `${number} ${label} ${inputs.map(nameOf)}`;
    const part = cached(parts, key, () => ({ id: parts.size, table, inputs }));
    return table.outputs.map((_, output) => ({ part, output, offset: 0 }));
  }
}

/** All parts that these signals rest on, each after its inputs. */
export function partsOf(signals: readonly Signal[]): Part[] {
  const found = new Set<Part>();
  function visit({ part }: Signal): void {
    if (found.has(part)) return;
    part.inputs.forEach(visit);
    found.add(part);
  }
  signals.forEach(visit);
  return [...found];
}

/**
 * At tick n a part works on the site n + lead. One that looks ahead must lag behind what it reads. Coins and clocks
 * are not bound to the boxes, and keep pace with whatever reads them.
 */
function leadsOf(parts: readonly Part[]): Map<Part, number> {
  const leads = new Map<Part, number>();
  for (const part of parts) {
    const bounds = part.inputs.map((input) => (leads.get(input.part) ?? Infinity) - input.offset);
    const lead = part.table.kind === 'state' ? 0 : Math.min(...bounds);
    if (lead < Infinity) leads.set(part, lead);
  }
  const bound = new Set(leads.keys());
  for (const part of parts.toReversed()) {
    const lead = leads.get(part) ?? 0;
    leads.set(part, lead);
    for (const input of part.inputs.filter((input) => !bound.has(input.part)))
      leads.set(input.part, Math.max(leads.get(input.part) ?? -Infinity, lead + input.offset));
  }
  return leads;
}

/** One table in the order of a tick. It reads and writes wires, which are numbered. */
export interface Station {
  readonly table: ChainTable;
  readonly start: number;
  readonly reads: readonly number[];
  readonly writes: readonly number[];
}

export interface Layout {
  readonly stations: readonly Station[];
  /** The values that each wire can hold. */
  readonly wires: readonly (readonly number[])[];
  /** For each signal: its wire, which at tick n holds its value at the site n + lead. */
  readonly taps: readonly { readonly wire: number; readonly lead: number }[];
}

export const modulo = (x: number, n: number): number => ((x % n) + n) % n;

export function layOut(signals: readonly Signal[]): Layout {
  const parts = partsOf(signals);
  const leads = leadsOf(parts);
  const leadOf = ({ part, offset }: Signal): number => (leads.get(part) as number) - offset;
  const stations: Station[] = [];
  const wires: (readonly number[])[] = [];
  /** For each output of a part: its wire, and then those that hold it one, two and more ticks later. */
  const lines = new Map<Part, number[][]>();

  function addStation(table: ChainTable, reads: number[], start = 0): number[] {
    const writes = table.outputs.map((values) => wires.push(values) - 1);
    stations.push({ table, start, reads, writes });
    return writes;
  }

  function wireOf(signal: Signal, delay: number): number {
    if (delay > LONGEST_DELAY) throw tooMuchWork();
    const line = (lines.get(signal.part) as number[][])[signal.output];
    while (line.length <= delay)
      line.push(...addStation(delayOf(valuesOf(signal)), line.slice(-1)));
    return line[delay];
  }

  for (const part of parts) {
    const { table, inputs } = part;
    const lead = leads.get(part) as number;
    const reads = inputs.map((input) => wireOf(input, leadOf(input) - lead));
    const start = table.kind === 'clock' ? modulo(lead, table.memories) : 0;
    const own = addStation(table, reads, start).map((wire) => [wire]);
    lines.set(part, own);
  }
  return {
    stations,
    wires,
    taps: signals.map((signal) => ({ wire: wireOf(signal, 0), lead: leadOf(signal) })),
  };
}
