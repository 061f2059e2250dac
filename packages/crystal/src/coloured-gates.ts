/** `colouredR` as gates, with every count in binary. */
import {
  add,
  and,
  constant,
  lessThan,
  minimum,
  not,
  ONE,
  or,
  type Planes,
  subtract,
  type Wire,
  xor,
  ZERO,
} from '@boxball/circuit';
import type { Content } from './coloured-r.js';
import { LARGEST_UNARY } from './gates.js';
import { oneColourCarrier } from './one-colour-carrier.js';
import type { LoadedCarrier, Model, ModelCarrier, ModelGates } from './model.js';

/** A number that is known to be at most `largest`, in just the planes that this takes. */
function within(largest: number, planes: Planes): Wire[] {
  return constant(largest).map((_, d) => planes[d] ?? ZERO);
}

function capped(planes: Planes, cap: number): Planes {
  const reached = not(lessThan(planes, constant(cap)));
  return constant(cap).map((digit, d) =>
    digit === ONE ? or(planes[d] ?? ZERO, reached) : and(planes[d] ?? ZERO, not(reached)),
  );
}

const total = (largest: number, counts: readonly Planes[]): Planes =>
  counts.reduce((sum, count) => within(largest, add(sum, count)));

/** There are `size` takers in all. */
function takeSmaller(
  takers: readonly Planes[],
  pool: readonly Planes[],
  size: number,
): { taken: Planes[]; waiting: Planes } {
  const taken: Planes[] = [];
  let waiting: Planes = [];
  for (let letter = pool.length - 1; letter >= 0; letter--) {
    taken[letter] = minimum(waiting, pool[letter]);
    waiting = within(size, add(subtract(waiting, taken[letter]), takers[letter]));
  }
  return { taken, waiting };
}

function take(takers: readonly Planes[], whole: readonly Planes[], size: number): Planes[] {
  // No more than `size` of a letter can be taken, so the sums stay as short as that.
  const pool = whole.map((count) => capped(count, size));
  const { taken, waiting } = takeSmaller(takers, pool, size);
  for (let letter = pool.length - 1, rest = waiting; letter >= 0; letter--) {
    const more = letter === 0 ? rest : minimum(rest, subtract(pool[letter], taken[letter]));
    taken[letter] = within(size, add(taken[letter], more));
    rest = subtract(rest, more);
  }
  return taken;
}

function split(planes: Planes, parts: number): Planes[] {
  const length = planes.length / parts;
  return Array.from({ length: parts }, (_, n) => planes.slice(n * length, (n + 1) * length));
}

/** What the carrier gives to a box of one letter: `take` with each number one wire. */
function takeOne(taker: readonly Wire[], present: readonly Wire[]): Wire[] {
  const taken: Wire[] = [];
  let waiting = ZERO;
  for (let letter = present.length - 1; letter >= 0; letter--) {
    taken[letter] = and(waiting, present[letter]);
    waiting = or(and(waiting, not(present[letter])), taker[letter]);
  }
  // A taker that has found no smaller letter takes the largest of all.
  for (let letter = present.length - 1; letter > 0; letter--) {
    taken[letter] = or(taken[letter], and(waiting, present[letter]));
    waiting = and(waiting, not(present[letter]));
  }
  taken[0] = or(taken[0], waiting);
  return taken;
}

/** A count that gains one where `up` is set, and loses one where `down` is. */
function counted(digits: Planes, up: Wire, down: Wire): Planes {
  let flips = xor(up, down);
  return digits.map((digit) => {
    const next = xor(digit, flips);
    flips = and(flips, xor(digit, down));
    return next;
  });
}

/** The registers are the count of each letter, the empty places first. */
function colouredCarrier({ colours, box: size }: Model, capacity: number): ModelCarrier {
  const encode = (content: Content): boolean[] =>
    content.flatMap((count) => within(capacity, constant(count)).map((digit) => digit === ONE));
  const exchanged = (largest: number, own: Planes, gained: Planes, lost: Planes): Planes =>
    subtract(within(largest, add(own, gained)), within(largest, lost));

  function pass(registers: readonly Wire[], planes: Planes): ReturnType<ModelCarrier['pass']> {
    const carrier = split(registers, colours + 1);
    if (size === 1) {
      const box = [not(planes.reduce(or)), ...planes];
      const left = takeOne(
        box,
        carrier.map((count) => count.reduce(or)),
      );
      return {
        registers: carrier.flatMap((count, a) => counted(count, box[a], left[a])),
        box: left.slice(1),
      };
    }
    const balls = split(planes, colours);
    const box = [subtract(constant(size), total(size, balls)), ...balls];
    if (capacity >= size) {
      const left = take(box, carrier, size);
      return {
        registers: carrier.flatMap((count, a) => exchanged(capacity, count, box[a], left[a])),
        box: left.slice(1).flat(),
      };
    }
    const kept = take(carrier.toReversed(), box.toReversed(), capacity).reverse();
    const left = box.map((count, a) => exchanged(size, count, carrier[a], kept[a]));
    return { registers: kept.flat(), box: left.slice(1).flat() };
  }

  const letters = Array.from({ length: colours + 1 }, (_, letter) => letter);
  return {
    capacity,
    corners: letters.map((only) =>
      encode(letters.map((letter) => (letter === only ? capacity : 0))),
    ),
    encode,
    pass,
    load(registers, colour) {
      const counts = split(registers, colours + 1);
      return colour === undefined ? subtract(constant(capacity), counts[0]) : counts[colour];
    },
  };
}

export function colouredGates(model: Model): ModelGates {
  const { colours, box: size } = model;
  const digits = constant(size).length;
  const lettersOf = ({ carrier, registers }: LoadedCarrier): Planes[] => [
    subtract(constant(carrier.capacity), carrier.load(registers)),
    ...Array.from({ length: colours }, (_, n) => carrier.load(registers, n + 1)),
  ];
  return {
    digits,
    planes: colours * digits,
    balls: (box, colour) =>
      colour === undefined ? total(size, split(box, colours)) : split(box, colours)[colour - 1],
    carrier: (capacity) =>
      colours === 1 && capacity <= LARGEST_UNARY
        ? oneColourCarrier(capacity, size)
        : colouredCarrier(model, capacity),
    energy(left, right) {
      const { taken } = takeSmaller(lettersOf(right), lettersOf(left), right.carrier.capacity);
      return total(Math.min(left.carrier.capacity, right.carrier.capacity), taken);
    },
  };
}
