/** A dynamics as tables of the chain. The oracle reads a rule's own table, and nothing that the kernel has made of it. */
import type { Boxes } from '../chain/boxes.js';
import type { Chain } from '../chain/chain.js';
import { shifted, type Signal, valuesOf } from '../chain/network.js';
import { type ChainTable, clockOf, sourceOf, tableOf } from '../chain/table.js';
import type { Work } from '../chain/work.js';
import { DomainError } from '../domain.js';

type Lists = readonly (readonly number[])[];

/** One sweep, as `tabulateRule` of `@boxball/lattice` gives it. */
export interface SweepTables {
  readonly coins: readonly number[];
  readonly table: {
    readonly inputs: Lists;
    readonly memories: readonly unknown[];
    readonly next: readonly number[];
    readonly outputs: Lists;
  };
  readonly loads: readonly number[];
  readonly loadsOfColours?: Lists;
  readonly sees?: readonly unknown[];
  readonly sight?: {
    readonly offsets: readonly number[];
    readonly period: number;
    readonly seen: Lists;
  };
}

/** A whole rule, as `tabulateRule` gives it. */
export interface RuleTables extends SweepTables {
  readonly model?: Boxes['model'];
  readonly leak?: string;
  readonly sweeps?: readonly SweepTables[];
}

/** What a sweep, or a whole step, makes of a row. */
export interface StepSignals {
  readonly next: Signal;
  load(colour?: number): Signal;
}

export interface Sweeper {
  /** It sees the boxes at x plus these, and x modulo the period. */
  readonly offsets: readonly number[];
  readonly period: number;
  /** The time tells the coins of one step from those of the others. */
  cross(chain: Chain, row: Signal, time: number): StepSignals & { readonly carrier: Signal };
}

/** A sweep that sees no field sees the box under it. */
const PLAIN_SIGHT = { offsets: [0], period: 1, seen: [] };

/** A function of some signals at each site. */
export function applied(chain: Chain, signals: Signal[], f: (values: number[]) => number): Signal {
  const table = tableOf(chain.work, signals.map(valuesOf), (_, values) => [0, f(values)]);
  return chain.wire(table, signals)[0];
}

export function boxBallSweeper(boxes: Boxes, capacity: number): Sweeper {
  return {
    ...PLAIN_SIGHT,
    cross(chain, row) {
      const [next, carrier] = chain.wire(boxes.carrier(capacity), [row]);
      const load = (colour?: number): Signal =>
        applied(chain, [carrier], ([held]) => boxes.balls(held, colour, capacity));
      return { next, carrier, load };
    },
  };
}

/** It reads the boxes in sight, x modulo the period if it has one, and the coins. It gives the box and the carrier that came. */
function tableOfSweep(work: Work, { table, coins, sees, sight }: SweepTables): ChainTable {
  if (sees && !sight)
    throw new DomainError('nothing is derived for a rule that sees within or frozen');
  const { offsets, period, seen } = sight ?? PLAIN_SIGHT;
  const around = offsets.map(() => table.inputs[0]);
  if (period > 1) around.push(Array.from({ length: period }, (_, x) => x));
  const numberOf = (values: readonly number[], among: Lists): number =>
    values.reduce((sum, value, k) => sum * among[k].length + among[k].indexOf(value), 0);
  const cases = table.next.length / table.memories.length;
  return tableOf(work, [...around, ...coins.map(() => [0, 1])], (memory, values) => {
    const fields = seen[numberOf(values.slice(0, around.length), around)] ?? [];
    const inputs = [values[offsets.indexOf(0)], ...values.slice(around.length), ...fields];
    const row = memory * cases + numberOf(inputs, table.inputs);
    return [table.next[row], table.outputs[0][row], memory];
  });
}

function sweeperOf(sweep: SweepTables, index: number): Sweeper {
  const { loads, loadsOfColours, sight: { offsets, period } = PLAIN_SIGHT } = sweep;
  const coins = sweep.coins.map((chance) => sourceOf('source', [[1 - chance, chance]]));
  let table: ChainTable | undefined;
  function cross(chain: Chain, row: Signal, time: number): ReturnType<Sweeper['cross']> {
    table ??= tableOfSweep(chain.work, sweep);
    const [next, carrier] = chain.wire(table, [
      ...offsets.map((offset) => shifted(row, offset)),
      ...(period > 1 ? chain.wire(clockOf(period, (x) => x)) : []),
      ...coins.flatMap((coin, k) => chain.wire(coin, [], `coin ${k} of sweep ${index} at ${time}`)),
    ]);
    function load(colour?: number): Signal {
      const held = colour === undefined ? loads : loadsOfColours?.[colour - 1];
      if (!held) throw new DomainError('the rule does not conserve each colour');
      return applied(chain, [carrier], ([memory]) => held[memory]);
    }
    return { next, carrier, load };
  }
  return { offsets, period, cross };
}

export const sweepersOf = (rule: RuleTables): Sweeper[] => (rule.sweeps ?? [rule]).map(sweeperOf);

/** One step. `carriers` has that of each sweep. */
export function stepOf(
  sweepers: readonly Sweeper[],
  chain: Chain,
  row: Signal,
  time = 0,
): StepSignals & { readonly carriers: Signal[] } {
  let next = row;
  const crossings = sweepers.map((sweeper) => {
    const crossing = sweeper.cross(chain, next, time);
    ({ next } = crossing);
    return crossing;
  });
  const load = (colour?: number): Signal =>
    crossings
      .map((crossing) => crossing.load(colour))
      .reduce((sum, more) => applied(chain, [sum, more], ([a, b]) => a + b));
  return { next, load, carriers: crossings.map(({ carrier }) => carrier) };
}
