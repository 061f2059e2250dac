import type { Exact } from './exact.js';
import type { ReadingKind } from './reading.js';
import type { Summary } from './summary.js';
import type { Tally } from './tally.js';

/** A number as it is, or mantissa · 2^exponent with the mantissa in signed hexadecimal. */
type PlainExact = number | [mantissa: string, exponent: number];

interface PlainTally {
  kind: ReadingKind;
  sums: [key: string, blocks: PlainExact[]][];
}

/** A summary in the types that JSON and MessagePack have. */
export interface PlainSummary {
  /** How many samples each block has. */
  blocks: number[];
  /** The sums of each reading, by its name. */
  tallies: [name: string, tally: PlainTally | PlainTally[]][];
}

function packExact(value: Exact): PlainExact {
  return typeof value === 'number' ? value : [value.mantissa.toString(16), value.exponent];
}

function unpackExact(value: PlainExact): Exact {
  if (typeof value === 'number') return value;
  const [digits, exponent] = value;
  const size = BigInt(`0x${digits.replace('-', '')}`);
  return { mantissa: digits.startsWith('-') ? -size : size, exponent };
}

function each<A, B>(entries: Iterable<[string, A | A[]]>, f: (item: A) => B): [string, B | B[]][] {
  return Array.from(entries, ([name, item]) => [name, Array.isArray(item) ? item.map(f) : f(item)]);
}

export function toPlain({ blocks, tallies }: Summary): PlainSummary {
  const pack = ({ kind, sums }: Tally): PlainTally => ({
    kind,
    sums: Array.from(sums, ([key, values]) => [key, values.map(packExact)]),
  });
  return { blocks: [...blocks], tallies: each(tallies, pack) };
}

export function fromPlain({ blocks, tallies }: PlainSummary): Summary {
  const unpack = ({ kind, sums }: PlainTally): Tally => ({
    kind,
    sums: new Map(sums.map(([key, values]) => [key, values.map(unpackExact)])),
  });
  return { blocks: [...blocks], tallies: new Map(each(tallies, unpack)) };
}
