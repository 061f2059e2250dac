import { findGates, tabulate, upTo } from '@boxball/circuit';
import { colouredR } from './coloured-r.js';
import type { ModelCarrier } from './model.js';

/** A small carrier of one colour, with the gates that are found from its table. */
export function oneColourCarrier(capacity: number, size: number): ModelCarrier {
  function step(load: number, balls: number): number[] {
    const [box, carrier] = colouredR([capacity - load, load], [size - balls, balls]);
    return [carrier[1], box[1]];
  }
  const table = tabulate({ inputs: [upTo(size)], start: 0, step });
  const loads = table.memories as readonly number[];
  const gates = findGates(table);
  const encode = (load: number): boolean[] => [...gates.codes[loads.indexOf(load)]];
  return {
    capacity,
    corners: [encode(0), encode(capacity)],
    encode: ([, load]) => encode(load),
    pass(before, box) {
      const { registers, outputs } = gates.pass(before, [box]);
      return { registers, box: outputs[0] };
    },
    load: (registers) => gates.read(registers, loads),
  };
}
