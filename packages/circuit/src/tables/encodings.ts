/** The ways to hold a table's memory in registers. Each integer of a memory is held as its rank among those that occur. */
import type { Memory } from './table.js';

/** More would not stay in the processor's registers. */
const MOST_UNARY = 12;

/** The binary digits of a value, as many as `largest` has, least significant first. */
export function digitsOf(value: number, largest: number): boolean[] {
  const digits: boolean[] = [];
  for (let weight = 1; weight <= largest; weight *= 2)
    digits.push(Math.floor(value / weight) % 2 === 1);
  return digits;
}

type Code = (rank: number, largest: number) => boolean[];

const unary: Code = (rank, largest) => Array.from({ length: largest }, (_, k) => rank > k);
const gray: Code = (rank, largest) => digitsOf(rank ^ (rank >> 1), largest);

/** For each encoding, for each memory, the registers of each of its integers. */
export function encodingsOf(memories: readonly Memory[]): boolean[][][][] {
  const lists = memories.map((memory) => [memory].flat());
  const ranks = lists[0].map((_, k) => {
    const values = [...new Set(lists.map((list) => list[k]))].sort((a, b) => a - b);
    return new Map(values.map((value, rank) => [value, rank]));
  });
  const encode = (code: Code): boolean[][][] =>
    lists.map((list) =>
      list.map((value, k) => code(ranks[k].get(value) as number, ranks[k].size - 1)),
    );
  if (ranks.every(({ size }) => size <= 2)) return [encode(digitsOf)];
  const unaryWidth = ranks.reduce((width, { size }) => width + size - 1, 0);
  return (unaryWidth <= MOST_UNARY ? [unary, digitsOf, gray] : [digitsOf, gray]).map(encode);
}
