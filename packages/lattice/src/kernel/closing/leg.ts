import type { Kernel } from '@boxball/circuit';
import { type CarriedRow, keyOf } from '../carrier-tree.js';
import type { View, Workspace } from '../workspace.js';

type Registers = readonly boolean[];

/** One carrier of a tree, with what it takes to run it alone or beside copies of itself. */
export class Leg {
  /** Its registers. */
  readonly width: number;
  /** Its corners, in the groups that run side by side. Each begins with the first. */
  readonly groups: readonly (readonly Registers[])[];
  /** The address of its registers, which those of its copies follow. */
  readonly registers: number;
  private readonly homes: { registers: number };
  private readonly inputs: View[];
  private readonly kernels: Kernel[] = [];

  constructor(
    readonly workspace: Workspace,
    readonly row: CarriedRow,
    readonly input: View,
    private readonly output: View,
    /** How many windows before the end of the ring its input is first needed. */
    readonly windowsLeft: number,
  ) {
    const { carrier, sides } = row;
    const [first, ...others] = carrier.corners;
    this.width = first.length;
    // A table may have thousands of corners.
    const isInPairs = 'start' in carrier && others.length > 0;
    this.groups = isInPairs ? others.map((other) => [first, other]) : [carrier.corners];
    this.registers = workspace.block('closure', this.groups[0].length * this.width);
    this.homes = { registers: this.registers };
    this.inputs = [input, ...sides.map(({ view }) => view)];
  }

  /** Gives every lane these registers, for one copy after the other. */
  set(copies: readonly Registers[]): void {
    const { memory, wordBytes } = this.workspace.machine;
    const word = wordBytes >>> 2;
    let entry = this.registers >>> 2;
    for (const copy of copies)
      for (const set of copy) memory.fill(set ? -1 : 0, entry, (entry += word));
  }

  /** Whether all corners agree after the sites `from` ≤ x < `to`. */
  meet(from: number, to: number): boolean {
    return this.groups.every((group) => {
      this.set(group);
      return this.carryOn(from, to);
    });
  }

  /** Whether the copies, as they are now, agree after those sites. */
  carryOn(from: number, to: number): boolean {
    const { workspace, registers, width } = this;
    const copies = this.groups[0].length;
    this.run(copies, from, to);
    return workspace.areEqual(registers, workspace.after(registers, width), width * (copies - 1));
  }

  /** Runs that many copies. They write nothing, since their output could be their input. */
  run(copies: number, from: number, to: number): void {
    this.kernels[copies] ??= this.compile(copies, false);
    this.workspace.run(this.kernels[copies], this.homes, from, to, this.inputs);
  }

  /** Takes the first copy to the end of the ring, writing its output. Its registers then go to their place among the tree's at `target`. */
  finish(from: number, target: number): void {
    const { workspace, registers, row } = this;
    if (from < workspace.sites) {
      this.kernels[0] ??= this.compile(1, true);
      workspace.run(this.kernels[0], this.homes, from, workspace.sites, [
        ...this.inputs,
        this.output,
      ]);
    }
    workspace.copy(registers, workspace.after(target, row.register), this.width);
  }

  private compile(copies: number, writes: boolean): Kernel {
    const { width, inputs, row } = this;
    const own = this.input.array.planes;
    return this.workspace.kernel(`${copies} of ${keyOf(row.carrier)} ${writes}`, () => ({
      inputs: inputs.reduce((sum, { array }) => sum + array.planes, 0),
      registers: copies * width,
      site(planes, registers) {
        const passes = Array.from({ length: copies }, (_, k) =>
          row.carrier.pass(
            registers.slice(k * width, (k + 1) * width),
            planes.slice(0, own),
            planes.slice(own),
          ),
        );
        return {
          registers: passes.flatMap((pass) => pass.registers),
          outputs: writes ? passes[0].box : [],
        };
      },
    }));
  }
}
