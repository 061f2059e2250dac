import { type Automaton, automaton, type Frame, motionOf, type State } from '@boxball/lattice';
import { quote } from '@boxball/text';

/** One sample at one time. Its arrays are the caller's own. */
export interface Ring {
  /** Its position in the frame's columns. */
  readonly index: number;
  /** 0 for an empty box and 1 for a ball, or its colour. A larger box is that many letters, ascending. */
  readonly sites: State;
  /** The load of the dynamics' carrier just left of each site. */
  readonly loads: Float64Array;
  /** The loads of any capacity l, or with `i` the generalized current η̂^(l)_i. */
  current(l: number, i?: number): Float64Array;
  /** The balls in each box, of one colour or of all. */
  balls(colour?: number): Float64Array;
  /** The balls in the carrier of capacity l. */
  load(l: number, colour?: number): Float64Array;
  /** Uniform on [0, 1), and the sample's own, so that the run repeats. */
  random(): number;
}

/** How often `perRing` has been called on each frame. Each call has random numbers of its own. */
const calls = new WeakMap<Frame, number>();

function ringOf(frame: Frame, index: number, model: Automaton, call: number): Ring {
  const state = frame.state(index);
  const current = (l: number, i = Infinity): Float64Array => model.currents(state, l, i);
  let sites: State | undefined;
  let loads: Float64Array | undefined;
  let random: (() => number) | undefined;
  return {
    index,
    get sites() {
      return (sites ??= state.slice());
    },
    current,
    balls: (colour) => model.balls(state, colour),
    load: (l, colour) => model.loads(state, l, 'ring', colour),
    random: () => (random ??= frame.random(index, call))(),
    get loads() {
      return (loads ??= motionOf(frame.evolution).loadsOf(frame, index));
    },
  };
}

type RingValues = Record<string, number | ArrayLike<number>>;
type Columns<Values> = {
  [Name in keyof Values]: Values[Name] extends number ? Float64Array : Float64Array[];
};

const isList = (value: unknown): value is ArrayLike<number> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

function shapeOf(values: RingValues): string {
  const names = Object.entries(values).map(([name, value]) =>
    isList(value) ? `${name}[${value.length}]` : name,
  );
  return `{ ${names.sort()} }`;
}

/**
 * The way out, for what fields cannot say: a function of one ring gives named numbers, and each name becomes a
 * column. A list of numbers becomes a list of columns.
 *
 * @example
 * perRing(frame, ({ sites }) => ({ first: sites[0] }));
 */
export function perRing<Name extends string>(
  frame: Frame,
  read: (ring: Ring) => Record<Name, number>,
): Record<Name, Float64Array>;
export function perRing<Values extends RingValues>(
  frame: Frame,
  read: (ring: Ring) => Values,
): Columns<Values>;
export function perRing(frame: Frame, read: (ring: Ring) => RingValues): object {
  const columns = new Map<string, Float64Array | Float64Array[]>();
  const blank = (): Float64Array => new Float64Array(frame.size);
  const model = automaton(frame.evolution.model);
  const call = calls.get(frame) ?? 0;
  calls.set(frame, call + 1);
  let firstShape: string | undefined;
  for (let index = 0; index < frame.size; index++) {
    const sample = frame.first + index;
    const values = read(ringOf(frame, index, model, call));
    if (typeof values !== 'object' || values === null) {
      throw new TypeError(
        `perRing needs named numbers, such as ({ count: 3 }), got ${quote(values)}`,
      );
    }
    const shape = shapeOf(values);
    firstShape ??= shape;
    if (shape !== firstShape)
      throw new TypeError(`the columns changed from ${firstShape} to ${shape} at sample ${sample}`);

    for (const [name, value] of Object.entries(values)) {
      if (index === 0) columns.set(name, isList(value) ? Array.from(value, blank) : blank());
      const numbers = isList(value) ? value : [value];
      [columns.get(name) ?? []].flat().forEach((column, k) => {
        if (typeof numbers[k] !== 'number')
          throw new TypeError(
            `column ${name}: sample ${sample} gave ${quote(numbers[k])}, not a number`,
          );
        column[index] = numbers[k];
      });
    }
  }
  return Object.fromEntries(columns);
}
