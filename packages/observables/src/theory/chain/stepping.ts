/** Each kind of dynamics as tables of the oracle. */
import type { TabulatedRule } from '@boxball/lattice';
import { DomainError } from '@boxball/tba';
import { type Signal, sourceOf, tableOf } from '@boxball/tba/internal';
import { remembered } from '../run.js';
import type { History, Stepping } from './history.js';

/** A function of the carrier that comes to each site. */
function readCarrier(
  { chain }: History,
  carrier: Signal,
  read: (memory: number) => number,
): Signal {
  const memories = carrier.part.table.outputs[carrier.output];
  return chain.wire(
    tableOf(chain.work, [memories], (_, [memory]) => [0, read(memory)]),
    [carrier],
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
    load: (colour) => readCarrier(history, carrier, (held) => boxes.balls(held, colour, capacity)),
  };
};

/** The oracle reads the rule's table, and nothing that the kernel has made of it. */
export function ruleStepping({ table, coins, loads, loadsOfColours }: TabulatedRule): Stepping {
  const cases = table.next.length / table.memories.length;
  let ofChain: ReturnType<typeof tableOf> | undefined;
  const coinOf = remembered((chance: number) => sourceOf('source', [[1 - chance, chance]]));
  return (history, row, time) => {
    const { chain } = history;
    ofChain ??= tableOf(chain.work, table.inputs, (memory, values) => {
      const inputCase = values.reduce(
        (sum, value, k) => sum * table.inputs[k].length + table.inputs[k].indexOf(value),
        0,
      );
      return [
        table.next[memory * cases + inputCase],
        table.outputs[0][memory * cases + inputCase],
        memory,
      ];
    });
    const thrown = coins.flatMap((chance, k) =>
      chain.wire(coinOf(chance), [], `coin ${k} at ${time}`),
    );
    const [next, carrier] = chain.wire(ofChain, [row, ...thrown]);
    function load(colour?: number): Signal {
      const held = colour === undefined ? loads : loadsOfColours?.[colour - 1];
      if (!held) throw new DomainError('the rule does not conserve each colour');
      return readCarrier(history, carrier, (memory) => held[memory]);
    }
    return { next, load };
  };
}
