import { currents, type Frame, type State } from '@boxball/lattice';
import { quote } from './spelling.js';

/** One sample at one time. Its arrays are the caller's own. */
export interface Ring {
  /** Its position in the frame's columns. */
  readonly index: number;
  readonly sites: State;
  /** The load of the dynamics' carrier just left of each site. */
  readonly loads: Float64Array;
  /** The same for another capacity l, or with `i` the generalized current η̂^(l)_i. */
  current(l: number, i?: number): Float64Array;
}

function ringOf(frame: Frame, index: number): Ring {
  const current = (l: number, i = Infinity): Float64Array => currents(frame.state(index), l, i);
  let loads: Float64Array | undefined;
  return {
    index,
    sites: frame.state(index),
    current,
    get loads() {
      return (loads ??= current(frame.evolution.capacity));
    },
  };
}

/**
 * The plain way to measure: a function of one ring gives named numbers, and each name becomes a column.
 *
 * @example
 * perRing(frame, ({ sites }) => ({ first: sites[0] }));
 */
export function perRing<Name extends string>(
  frame: Frame,
  read: (ring: Ring) => Record<Name, number>,
): Record<Name, Float64Array> {
  const columns = new Map<string, Float64Array>();
  for (let index = 0; index < frame.size; index++) {
    const [sample, values] = [frame.first + index, read(ringOf(frame, index))];
    if (typeof values !== 'object' || values === null) {
      throw new TypeError(
        `perRing needs named numbers, such as ({ count: 3 }), got ${quote(values)}`,
      );
    }
    const names = Object.keys(values) as Name[];
    if (index === 0) for (const name of names) columns.set(name, new Float64Array(frame.size));
    if (names.length !== columns.size || !names.every((name) => columns.has(name))) {
      throw new TypeError(
        `the columns changed from { ${[...columns.keys()]} } to { ${names} } at sample ${sample}`,
      );
    }
    for (const name of names) {
      const value = values[name];
      if (typeof value !== 'number')
        throw new TypeError(`column ${name}: sample ${sample} gave ${quote(value)}, not a number`);
      (columns.get(name) as Float64Array)[index] = value;
    }
  }
  return Object.fromEntries(columns) as Record<Name, Float64Array>;
}
