/** Each kind of dynamics as tables of the oracle. */
import type { Sweep, TabulatedRule } from '@boxball/lattice';
import { DomainError } from '@boxball/tba';
import {
  type ChainTable,
  clockOf,
  shifted,
  type Signal,
  sourceOf,
  tableOf,
  type Work,
} from '@boxball/tba/internal';
import { remembered } from '../run.js';
import type { History, Stepping } from './history.js';

/** A function of some signals at each site. */
function applied({ chain }: History, signals: Signal[], f: (values: number[]) => number): Signal {
  const inputs = signals.map(({ part, output }) => part.table.outputs[output]);
  return chain.wire(
    tableOf(chain.work, inputs, (_, values) => [0, f(values)]),
    signals,
  )[0];
}

/** A larger carrier than the state needs is cut. That holds at all times only if the state is stationary. */
export const boxBallStepping: Stepping = (history, row, time) => {
  const { boxes, chain, run } = history;
  const isOverState = (): boolean => row === history.rowAt(time) && history.isAsAtFirst(time);
  const capacity = history.capacityFor(run.capacity, isOverState);
  const [next, carrier] = chain.wire(boxes.carrier(capacity), [row]);
  return {
    next,
    load: (colour) => applied(history, [carrier], ([held]) => boxes.balls(held, colour, capacity)),
  };
};

/** A sweep that sees no field sees the box under it. */
const PLAIN_SIGHT = { offsets: [0], period: 1, seen: [] };

/** It reads the boxes in sight, x modulo the period if it has one, and the coins. It gives the box and the carrier that came. */
function tableOfSweep(work: Work, { table, coins, sees, sight }: Sweep): ChainTable {
  if (sees && !sight)
    throw new DomainError('none is derived for a rule that sees within or frozen');
  const { offsets, period, seen } = sight ?? PLAIN_SIGHT;
  const around = offsets.map(() => table.inputs[0]);
  if (period > 1) around.push(Array.from({ length: period }, (_, x) => x));
  const numberOf = (values: readonly number[], among: ChainTable['inputs']): number =>
    values.reduce((sum, value, k) => sum * among[k].length + among[k].indexOf(value), 0);
  const cases = table.next.length / table.memories.length;
  return tableOf(work, [...around, ...coins.map(() => [0, 1])], (memory, values) => {
    const fields = seen[numberOf(values.slice(0, around.length), around)] ?? [];
    const inputs = [values[offsets.indexOf(0)], ...values.slice(around.length), ...fields];
    const row = memory * cases + numberOf(inputs, table.inputs);
    return [table.next[row], table.outputs[0][row], memory];
  });
}

function sweepStepping(sweep: Sweep, index: number): Stepping {
  const { coins, loads, loadsOfColours, sight: { offsets, period } = PLAIN_SIGHT } = sweep;
  let table: ChainTable | undefined;
  const coinOf = remembered((chance: number) => sourceOf('source', [[1 - chance, chance]]));
  return (history, row, time) => {
    const { chain } = history;
    table ??= tableOfSweep(chain.work, sweep);
    const [next, carrier] = chain.wire(table, [
      ...offsets.map((offset) => shifted(row, offset)),
      ...(period > 1 ? chain.wire(clockOf(period, (x) => x)) : []),
      ...coins.flatMap((chance, k) =>
        chain.wire(coinOf(chance), [], `coin ${k} of sweep ${index} at ${time}`),
      ),
    ]);
    function load(colour?: number): Signal {
      const held = colour === undefined ? loads : loadsOfColours?.[colour - 1];
      if (!held) throw new DomainError('the rule does not conserve each colour');
      return applied(history, [carrier], ([memory]) => held[memory]);
    }
    return { next, load };
  };
}

/** The oracle reads the rule's tables, and nothing that the kernel has made of them. */
export function ruleStepping(rule: TabulatedRule): Stepping {
  return (rule.sweeps ?? [rule])
    .map(sweepStepping)
    .reduce((first, second) => (history, row, time) => {
      const before = first(history, row, time);
      const after = second(history, before.next, time);
      return {
        next: after.next,
        load: (colour) =>
          applied(history, [before.load(colour), after.load(colour)], ([a, b]) => a + b),
      };
    });
}
