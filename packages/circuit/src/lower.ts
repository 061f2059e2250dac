import { CarrySaveSum } from './carry-save.js';
import type { Planes } from './planes.js';
import type { Scan } from './scan.js';
import type { BinaryOp, ShiftOp, Wire } from './wire.js';

/** Operands are positions in the loop's list of instructions. */
export type Instruction =
  | { op: 'zero' | 'one' }
  | { op: 'state'; index: number }
  | { op: 'read'; stream: number; site: number }
  | { op: 'write'; stream: number; site: number; a: number }
  /** A hint to compute this partial sum here, and not later. */
  | { op: 'pin'; a: number }
  | { op: 'not'; a: number }
  | { op: BinaryOp; a: number; b: number }
  | { op: ShiftOp; a: number; bits: number };

/** An instruction that gives a word. */
export type Gate = Exclude<Instruction, { op: 'write' | 'pin' }>;

/** Straight-line code for `stride` sites, repeated while that many sites remain. */
export interface Loop {
  readonly stride: number;
  readonly instructions: readonly Instruction[];
  /** The instruction that gives each word of state for the next turn. */
  readonly next: readonly number[];
}

/** A scan as a back end sees it. Its state is the registers followed by the counters' planes. */
export interface Program {
  readonly registers: number;
  readonly counterPlanes: number;
  /** The inputs followed by the outputs. */
  readonly streams: number;
  readonly loops: readonly Loop[];
}

/** Lists wires in the order they are asked for, each distinct gate once. */
class Listing {
  readonly instructions: Instruction[] = [];
  private readonly inputs = new Map<Wire, Instruction>();
  private readonly byWire = new Map<Wire, number>();
  private readonly byText = new Map<string, number>();

  /** It is listed when it is first asked for. */
  input(instruction: Instruction): Wire {
    const wire: Wire = { op: 'input' };
    this.inputs.set(wire, instruction);
    return wire;
  }

  position(wire: Wire): number {
    const position = this.byWire.get(wire) ?? this.append(this.gate(wire));
    this.byWire.set(wire, position);
    return position;
  }

  append(instruction: Instruction): number {
    const text = JSON.stringify(instruction);
    const position = this.byText.get(text) ?? this.instructions.push(instruction) - 1;
    this.byText.set(text, position);
    return position;
  }

  private gate(wire: Wire): Instruction {
    if ('b' in wire) return { op: wire.op, a: this.position(wire.a), b: this.position(wire.b) };
    if ('a' in wire) return { ...wire, a: this.position(wire.a) };
    const input = wire.op === 'input' ? this.inputs.get(wire) : { op: wire.op };
    if (!input) throw new Error('a scan used a wire that belongs to another scan');
    return input;
  }
}

function lowerLoop(scan: Scan, stride: number): Loop & { outputs: number } {
  const listing = new Listing();
  let index = 0;
  const state = (length: number): Wire[] =>
    Array.from({ length }, () => listing.input({ op: 'state', index: index++ }));
  let registers: readonly Wire[] = state(scan.registers);
  const sums = (scan.counters ?? []).map((width) => new CarrySaveSum(state(width)));
  const list = (wires: readonly Wire[]): void => wires.forEach((wire) => listing.position(wire));
  // Each turn of the loop changes its state, so all of that is read first.
  list([...registers, ...sums.flatMap((sum) => sum.wires())]);
  const sites = Array.from({ length: stride }, (_, site) => {
    const inputs = Array.from({ length: scan.inputs }, (_, stream) =>
      listing.input({ op: 'read', stream, site }),
    );
    const effect = scan.site(inputs, registers, stride > 1 ? site : undefined);
    registers = effect.registers;
    return { inputs, registers, outputs: effect.outputs ?? [], counts: effect.counts ?? [] };
  });
  const outputs = sites[0].outputs.length;

  function count(k: number, planes: Planes = []): void {
    sums[k].add(planes);
    for (const wire of sums[k].wires())
      if (wire.op !== 'input') listing.append({ op: 'pin', a: listing.position(wire) });
  }

  // Few words should be alive at once. So each site is finished before the next, or each sum if the sites share nothing.
  if (scan.registers === 0 && outputs === 0) {
    sums.forEach((sum, k) => {
      for (const { counts } of sites) count(k, counts[k]);
      list(sum.finish());
    });
  } else {
    sites.forEach((effect, site) => {
      list(effect.inputs);
      effect.outputs.forEach((wire, k) => {
        listing.append({ op: 'write', stream: scan.inputs + k, site, a: listing.position(wire) });
      });
      list(effect.registers);
      sums.forEach((_, k) => count(k, effect.counts[k]));
    });
  }

  const final = [...registers, ...sums.flatMap((sum) => sum.finish())];
  const next = final.map((wire) => listing.position(wire));
  return { stride, instructions: listing.instructions, next, outputs };
}

/** An unrolled loop for most sites and a plain one for the rest. */
export function lower(scan: Scan): Program {
  const loops = [...new Set([scan.unroll ?? 1, 1])].map((stride) => lowerLoop(scan, stride));
  return {
    registers: scan.registers,
    counterPlanes: loops[0].next.length - scan.registers,
    streams: scan.inputs + loops[0].outputs,
    loops,
  };
}
