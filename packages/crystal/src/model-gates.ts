import { colouredGates } from './coloured-gates.js';
import { carrierGates, currentGates, encodeLoad } from './gates.js';
import type { Model, ModelCarrier, ModelGates } from './model.js';

function plainCarrier(capacity: number): ModelCarrier {
  const gates = carrierGates(capacity);
  return {
    capacity,
    corners: [encodeLoad(capacity, 0), gates.full],
    encode: ([, load]) => encodeLoad(capacity, load),
    pass(before, [site]) {
      const { registers, ball } = gates.pass(before, site);
      return { registers, box: [ball] };
    },
    load: gates.load,
  };
}

const PLAIN: ModelGates = {
  digits: 1,
  planes: 1,
  balls: (box) => box,
  carrier: plainCarrier,
  energy: (left, right) =>
    currentGates(
      right.carrier.load(right.registers),
      left.carrier.load(left.registers),
      left.carrier.capacity,
    ),
};

/** The gates of any model. The plain one has its own, which are several times fewer. */
export function modelGates(model: Model): ModelGates {
  const gates = model.colours === 1 && model.box === 1 ? PLAIN : colouredGates(model);
  const carriers = new Map<number, ModelCarrier>();
  function carrier(capacity: number): ModelCarrier {
    const known = carriers.get(capacity) ?? gates.carrier(capacity);
    carriers.set(capacity, known);
    return known;
  }
  return { ...gates, carrier };
}
