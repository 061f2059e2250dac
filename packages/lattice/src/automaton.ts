import { colouredEnergy } from '@boxball/crystal';
import { type Crystal, crystalFor } from '@boxball/crystal/internal';
import { ballsIn, boxesOf, stateOf } from './coloured/boxes.js';
import { energyOf, passage, requireBoundedLoad, solitonSizes } from './coloured/step.js';
import { type Model, requireColour, unlessPlain } from './model.js';
import { formatLetters, parseLetters } from './notation.js';
import { solitons } from './solitons/decompose.js';
import type { Boundary, State } from './state.js';
import { currents, energy, loads, step } from './step.js';

/**
 * The functions on single states of one model. A state is a row of letters: 0 for an empty place and
 * 1 … κ for the colours, `box` of them for each site. The boundary is by default a ring, and a ring that
 * has no evolution, or more than one, is an InputError.
 */
export interface Automaton extends Model {
  /** Digits. Larger boxes are groups of them, with spaces between. */
  parse(text: string): State;
  format(state: State): string;
  /** One time step T_l. */
  step(state: State, capacity: number, boundary?: Boundary): State;
  /** The conserved energy E_l. */
  energy(state: State, capacity: number, boundary?: Boundary): number;
  /** The sizes of the solitons, ascending. */
  solitons(state: State, boundary?: Boundary): number[];
  /** The balls in each box, of one colour or of all. */
  balls(state: State, colour?: number): Float64Array;
  /** The balls in the carrier just left of each site. */
  loads(state: State, capacity: number, boundary?: Boundary, colour?: number): Float64Array;
  /** The generalized current η̂^(l)_i just left of each site. */
  currents(state: State, l: number, i: number, boundary?: Boundary): Float64Array;
}

/** It serves the plain model too, but more slowly. */
export function colouredAutomaton(model: Model): Automaton {
  const crystal = crystalFor(model);
  function loads(
    state: State,
    capacity: number,
    boundary: Boundary = 'ring',
    colour?: number,
  ): Float64Array {
    requireColour(crystal, colour);
    const boxes = boxesOf(state, crystal);
    if (capacity === Infinity && boundary === 'ring') requireBoundedLoad(boxes);
    const { carriers } = passage(crystal, boxes, capacity, boundary);
    return Float64Array.from(boxes, (_, x) => ballsIn(carriers[x], colour));
  }
  return {
    colours: crystal.colours,
    box: crystal.box,
    parse: (text) => parseLetters(text, crystal),
    format: (state) => formatLetters(state, crystal),
    step: (state, capacity, boundary = 'ring') =>
      stateOf(passage(crystal, boxesOf(state, crystal), capacity, boundary).boxes, crystal),
    energy: (state, capacity, boundary = 'ring') =>
      energyOf(crystal, boxesOf(state, crystal), capacity, boundary),
    solitons: (state, boundary = 'ring') =>
      solitonSizes(crystal, boxesOf(state, crystal), boundary),
    balls(state, colour) {
      requireColour(crystal, colour);
      return Float64Array.from(boxesOf(state, crystal), (box) => ballsIn(box, colour));
    },
    loads,
    currents(state, l, i, boundary = 'ring') {
      if (l === Infinity || i === Infinity) return loads(state, Math.min(l, i), boundary);
      const boxes = boxesOf(state, crystal);
      const first = passage(crystal, boxes, l, boundary);
      const second = passage(crystal, first.boxes, i, boundary);
      return Float64Array.from(boxes, (_, x) =>
        colouredEnergy(second.carriers[x], first.carriers[x]),
      );
    },
  };
}

/** Sites of one bit have quicker loops. */
function bitAutomaton(crystal: Crystal): Automaton {
  return {
    ...colouredAutomaton(crystal),
    step,
    energy,
    solitons,
    currents,
    loads(state, capacity, boundary, colour) {
      requireColour(crystal, colour);
      return loads(state, capacity, boundary);
    },
  };
}

/**
 * @example
 * const { parse, step, format } = automaton({ colours: 2 });
 * format(step(parse('2100000'), 2)); // '0021000'
 */
export function automaton(model?: Partial<Model>): Automaton {
  const crystal = crystalFor(unlessPlain(model));
  return crystal.hasBitSites ? bitAutomaton(crystal) : colouredAutomaton(crystal);
}
