/**
 * An element of the crystal B_l with κ colours, as its numbers of each letter. Letter 0 is an empty
 * place, and 1 … κ are the colours. They add up to the capacity l, so the first may be `Infinity`.
 */
export type Content = readonly number[];

const sizeOf = (content: Content): number => content.reduce((a, b) => a + b);

/** Each of the `takers` takes the largest smaller letter of the pool that is left, if there is one. */
function takeSmaller(takers: Content, pool: Content): { taken: number[]; waiting: number } {
  const taken = pool.map(() => 0);
  let waiting = 0;
  for (let letter = pool.length - 1; letter >= 0; letter--) {
    taken[letter] = Math.min(waiting, pool[letter]);
    waiting += takers[letter] - taken[letter];
  }
  return { taken, waiting };
}

/** Those that find no smaller letter take the largest that is left. */
function take(takers: Content, pool: Content): number[] {
  const { taken, waiting } = takeSmaller(takers, pool);
  for (let letter = pool.length - 1, rest = waiting; rest > 0; letter--) {
    const more = Math.min(rest, pool[letter] - taken[letter]);
    taken[letter] += more;
    rest -= more;
  }
  return taken;
}

/**
 * The local energy H(α ⊗ β): how many of β's letters find a smaller one in α.
 *
 * @example
 * colouredEnergy([0, 1, 2], [0, 1, 1]); // 1
 */
export function colouredEnergy(left: Content, right: Content): number {
  return sizeOf(takeSmaller(right, left).taken);
}

/**
 * The combinatorial R, α ⊗ β ↦ β̃ ⊗ α̃. Each letter of the smaller of the two takes one of the other's.
 * Those of β look for a smaller letter, and those of α for a larger. The letters taken replace the takers.
 *
 * @example
 * // A ball of colour 2 takes the place of one of colour 1 in the carrier.
 * colouredR([2, 1, 0], [0, 0, 1]); // [[0, 1, 0], [2, 0, 1]]
 */
export function colouredR(left: Content, right: Content): [Content, Content] {
  const others = (taken: Content): Content => taken.map((count, a) => left[a] + right[a] - count);
  if (sizeOf(left) >= sizeOf(right)) {
    const taken = take(right, left);
    return [taken, others(taken)];
  }
  const taken = take(left.toReversed(), right.toReversed()).reverse();
  return [others(taken), taken];
}

/**
 * All of B_l with that many colours, from the empty one on.
 *
 * @example
 * contents(1, 2); // [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
 */
export function contents(capacity: number, colours: number): Content[] {
  if (colours === 0) return [[capacity]];
  return Array.from({ length: capacity + 1 }, (_, balls) =>
    contents(balls, colours - 1).map((rest) => [capacity - balls, ...rest]),
  ).flat();
}
