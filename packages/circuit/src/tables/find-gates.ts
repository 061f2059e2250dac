/** From a table to gates. No result depends on which circuit is found, and only the speed does. */
import type { Planes } from '../planes.js';
import { type Wire, ZERO } from '../wire.js';
import { decide } from './decision-diagram.js';
import { digitsOf, encodingsOf } from './encodings.js';
import { type Circuit, type Column, columnOf, type Literal, Netlist } from './netlist.js';
import { search } from './search.js';
import { combinations, type Table } from './table.js';

/** A table in every lane of a word. Its inputs and outputs are in binary. */
export interface TableGates {
  /** Tells it from all others in this thread. */
  readonly id: number;
  /** How many gates `pass` has. */
  readonly size: number;
  /** The registers that hold each memory of the table. */
  readonly codes: readonly (readonly boolean[])[];
  /** One call of the function. Registers and inputs that are not in the table give anything. */
  pass(
    registers: readonly Wire[],
    inputs: readonly Planes[],
  ): { registers: Wire[]; outputs: Planes[] };
  /** From the registers to a number, which `values` gives for each memory. */
  read(registers: readonly Wire[], values: readonly number[]): Planes;
}

/** The search is bounded by its work, and not by the clock, so that it always finds the same gates. */
const WORK = { least: 800_000, perRow: 12_000 };
const MOST_ATTEMPTS = 16;
/** Each gate on the longest way from one site's registers to the next costs as much as this many others. */
const COST_OF_DEPTH = 2;

/** For each row, the digits of each of its numbers. */
type Rows = readonly (readonly (readonly boolean[])[])[];

interface Problem {
  readonly rows: number;
  readonly inputs: readonly Column[];
  /** The place of each input among the digits of its number. */
  readonly places: readonly number[];
  readonly outputs: readonly Column[];
  /** How many of the first inputs and outputs are registers. */
  readonly registers: number;
}

interface Solution {
  readonly problem: number;
  readonly circuit: Circuit;
  readonly size: number;
  readonly cost: number;
}

function columnsOf(rows: Rows): Column[] {
  return rows[0].flatMap((digits, n) =>
    digits.map((_, d) => columnOf(rows.map((row) => row[n][d]))),
  );
}

function problemOf(given: Rows, wanted: Rows, registers = 0): Problem {
  const places = given[0].flatMap((digits) => digits.map((_, d) => d));
  const [inputs, outputs] = [columnsOf(given), columnsOf(wanted)];
  return { rows: given.length, inputs, places, outputs, registers };
}

function measure(circuit: Circuit, { inputs, registers }: Problem): { size: number; cost: number } {
  const depths = new Map<Wire, number>();
  function depthOf(wire: Wire): number {
    if (!('a' in wire)) return 0;
    const depth =
      depths.get(wire) ?? 1 + Math.max(depthOf(wire.a), 'b' in wire ? depthOf(wire.b) : 0);
    depths.set(wire, depth);
    return depth;
  }
  const outputs = circuit(inputs.map(() => ({ op: 'input' }))).map(depthOf);
  const depth = Math.max(0, ...outputs.slice(0, registers));
  return { size: depths.size, cost: depths.size + COST_OF_DEPTH * depth };
}

/** The cheapest circuit that is found for any of the problems. */
function solve(problems: readonly Problem[]): Solution {
  const effort = { work: WORK.least + WORK.perRow * problems[0].rows, mostGates: Infinity };
  let best: Solution | undefined;
  function attemptAll(make: (netlist: Netlist, problem: Problem) => Literal[] | undefined): void {
    problems.forEach((problem, index) => {
      const netlist = new Netlist(problem.inputs, problem.rows);
      const outputs = make(netlist, problem);
      if (!outputs) return;
      const circuit = netlist.finish(outputs, problem.outputs);
      const found = { problem: index, circuit, ...measure(circuit, problem) };
      if (!best || found.cost < best.cost) best = found;
      effort.mostGates = best.cost;
    });
  }
  // Sums and comparisons have small diagrams if digits of equal weight stand together.
  attemptAll((netlist, { places, outputs }) => {
    const order = places.map((_, k) => k).sort((a, b) => places[b] - places[a]);
    const inputs = order.map((k) => netlist.inputs[k]);
    return outputs.map((wanted) => decide(netlist, inputs, wanted));
  });
  for (let attempt = 0; attempt < MOST_ATTEMPTS && effort.work > 0; attempt++)
    attemptAll((netlist, { outputs }) => search(netlist, outputs, attempt, effort));
  return best as Solution;
}

const largestOf = (values: readonly number[]): number => Math.max(0, ...values);

/** Each of the values in binary, all in the same number of digits. */
function inBinary(values: readonly number[]): boolean[][] {
  const largest = largestOf(values);
  return values.map((value) => digitsOf(value, largest));
}

function reader(encoding: Rows): TableGates['read'] {
  const circuits = new Map<string, Circuit>();
  return (registers, values) => {
    const wanted = (): Rows => inBinary(values).map((digits) => [digits]);
    const circuit = circuits.get(values.join()) ?? solve([problemOf(encoding, wanted())]).circuit;
    circuits.set(values.join(), circuit);
    return circuit(registers);
  };
}

function gatesOf(table: Table, id: number): TableGates {
  const largest = table.inputs.map(largestOf);
  const cases = combinations(table.inputs).map((values) =>
    values.map((value, k) => digitsOf(value, largest[k])),
  );
  const outputs = table.outputs.map(inBinary);
  const encodings = encodingsOf(table.memories);
  const problems = encodings.map((encoding) =>
    problemOf(
      encoding.flatMap((memory) => cases.map((inputs) => [...memory, ...inputs])),
      table.next.map((next, row) => [...encoding[next], ...outputs.map((output) => output[row])]),
      encoding[0].flat().length,
    ),
  );
  const { problem, circuit, size } = solve(problems);
  const inputWidths = cases[0].map(({ length }) => length);
  const outputWidths = outputs.map(([{ length }]) => length);
  return {
    id,
    size,
    codes: encodings[problem].map((memory) => memory.flat()),
    pass(registers, inputs) {
      const digits = inputWidths.flatMap((length, k) =>
        Array.from({ length }, (_, d) => inputs[k][d] ?? ZERO),
      );
      const wires = circuit([...registers, ...digits]);
      return {
        registers: wires.splice(0, registers.length),
        outputs: outputWidths.map((width) => wires.splice(0, width)),
      };
    },
    read: reader(encodings[problem]),
  };
}

const found = new WeakMap<Table, TableGates>();
let tables = 0;

/** Few gates that compute a table. They are searched for once, since `tabulate` gives equal tables as the same object. */
export function findGates(table: Table): TableGates {
  const gates = found.get(table) ?? gatesOf(table, tables++);
  found.set(table, gates);
  return gates;
}
