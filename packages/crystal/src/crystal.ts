import { colouredGates } from './coloured-gates.js';
import { colouredR, type Content } from './coloured-r.js';
import { carrierGates, currentGates, encodeLoad } from './gates.js';
import type { Model, ModelCarrier, ModelGates } from './model.js';

/** What users may ask of a crystal. */
export interface CrystalFacts extends Model {
  /** Such as "2 colours and boxes of 3". It tells the crystal from every other. */
  readonly name: string;
  /** Whether a site is one bit. Then it can be drawn by its density. */
  readonly hasBitSites: boolean;
  /** Whether every ring has an evolution, whose carrier one lap finds. */
  readonly alwaysCloses: boolean;
  /** Whether all carriers past the largest soliton act alike. Then T_∞ exists, and a smaller carrier may stand in. */
  readonly hasUnboundedCarrier: boolean;
  /** Whether its states have action-angle variables here: riggings, jumps and solitons that can be followed. */
  readonly hasActionAngles: boolean;
}

/** How a carrier passes a box, for every capacity, and all that the rest may suppose of that. */
export interface Crystal extends CrystalFacts {
  /** The definition, on integers: the box that is left behind, and the carrier that goes on. */
  pass(carrier: Content, box: Content): [box: Content, carrier: Content];
  readonly gates: ModelGates;
  /** Whether a lap that ends on the loads that it was guessed to start from is the step. */
  readonly mayGuessLap: boolean;
  /** How many sites a turn of the loop of a sum takes. */
  readonly sumUnroll: number;
  /** How many steps share a pass over memory, and how many sites a turn of its loop, as measured. */
  sweepShape(carrier: ModelCarrier, isRoomy: boolean): { steps: number; unroll: number };
}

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

const PLAIN_GATES: ModelGates = {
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

/** The plain model has gates of its own, which are several times fewer. */
const PLAIN_CRYSTAL: Crystal = {
  colours: 1,
  box: 1,
  name: 'one colour',
  pass: colouredR,
  gates: PLAIN_GATES,
  hasBitSites: true,
  alwaysCloses: true,
  hasUnboundedCarrier: true,
  hasActionAngles: true,
  mayGuessLap: true,
  // Sixteen sites per turn leave the carries into a counter's upper planes a small share of the work.
  sumUnroll: 16,
  // Unary loads are fastest when they fill about two thirds of the processor's registers. Binary ones
  // need company to hide their long chain of carries. With these, even main memory keeps up with the gates.
  sweepShape({ capacity, corners }, isRoomy) {
    if (corners[0].length < capacity) return { steps: 4, unroll: isRoomy ? 1 : 4 };
    const steps = Math.min(6, Math.floor((isRoomy ? 21 : 10) / capacity));
    if (isRoomy) return { steps, unroll: 8 };
    return { steps, unroll: capacity <= 2 ? 4 : 1 };
  },
};

/** A carrier that has more registers keeps the processor busy by itself. */
const FEW_REGISTERS = 16;

function colouredCrystal({ colours, box }: Model): Crystal {
  const parts = [colours > 1 && `${colours} colours`, box > 1 && `boxes of ${box}`];
  return {
    colours,
    box,
    name: parts.filter(Boolean).join(' and '),
    pass: colouredR,
    gates: colouredGates({ colours, box }),
    hasBitSites: false,
    alwaysCloses: false,
    hasUnboundedCarrier: false,
    hasActionAngles: false,
    mayGuessLap: false,
    // A site has so many gates that a long turn would only slow compiling.
    sumUnroll: 4,
    sweepShape({ corners }, isRoomy) {
      if (corners[0].length > FEW_REGISTERS) return { steps: 1, unroll: 1 };
      return isRoomy ? { steps: 2, unroll: 1 } : { steps: 3, unroll: 4 };
    },
  };
}

function rememberingCarriers(gates: ModelGates): ModelGates {
  const carriers = new Map<number, ModelCarrier>();
  function carrier(capacity: number): ModelCarrier {
    const known = carriers.get(capacity) ?? gates.carrier(capacity);
    carriers.set(capacity, known);
    return known;
  }
  return { ...gates, carrier };
}

const crystals = new Map<string, Crystal>();

/** Equal models have the very same crystal. Here alone the plain model is told from the others. */
export function crystalFor({ colours = 1, box = 1 }: Partial<Model> = {}): Crystal {
  const key = `${colours} ${box}`;
  const known = crystals.get(key);
  if (known) return known;
  const crystal = colours === 1 && box === 1 ? PLAIN_CRYSTAL : colouredCrystal({ colours, box });
  crystals.set(key, Object.freeze({ ...crystal, gates: rememberingCarriers(crystal.gates) }));
  return crystalFor({ colours, box });
}

/** The gates of any model. */
export function modelGates(model: Model): ModelGates {
  return crystalFor(model).gates;
}
