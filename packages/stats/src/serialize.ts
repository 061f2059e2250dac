import { type Exact, subtract } from './exact.js';
import type { ReadingKind } from './reading.js';
import type { Summary } from './summary.js';
import { LEFT_OUT, type Tally } from './tally.js';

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
  /** For each name: the fewest columns that were intact in a batch. */
  intact?: [name: string, columns: number][];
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

/** The key under which a stored tally counts its samples. In memory it counts those that it left out, which are mostly none. */
const COUNT = 'n';

const isPlain = (values: readonly unknown[]): values is number[] =>
  values.every((value) => typeof value === 'number');

/** Like `toPlain`, sharing the summary's own arrays: for what is encoded at once. */
export function plainView({ blocks, tallies, intact }: Summary): PlainSummary {
  function pack({ kind, sums }: Tally): PlainTally {
    const leftOut = sums.get(LEFT_OUT);
    const counts = leftOut
      ? blocks.map((size, block) => packExact(subtract(size, leftOut[block])))
      : blocks;
    const packed: PlainTally['sums'] = [[COUNT, counts]];
    for (const [key, values] of sums)
      if (key !== LEFT_OUT) packed.push([key, isPlain(values) ? values : values.map(packExact)]);
    return { kind, sums: packed };
  }
  return { blocks, tallies: each(tallies, pack), ...(intact && { intact: [...intact] }) };
}

/** Like `fromPlain`, taking over the plain arrays: for what has just been decoded. */
export function adoptPlain({ blocks, tallies, intact }: PlainSummary): Summary {
  function unpack({ kind, sums: packed }: PlainTally): Tally {
    const sums = new Map<string, Exact[]>();
    for (const [key, plain] of packed) {
      const values = isPlain(plain) ? plain : plain.map(unpackExact);
      if (key !== COUNT) sums.set(key, values);
      else if (values.some((count, block) => count !== blocks[block]))
        sums.set(
          LEFT_OUT,
          values.map((count, block) => subtract(blocks[block], count)),
        );
    }
    return { kind, sums };
  }
  return {
    blocks,
    tallies: new Map(each(tallies, unpack)),
    ...(intact && { intact: new Map(intact) }),
  };
}

function copyOf({ blocks, tallies, intact }: PlainSummary): PlainSummary {
  const copy = ({ kind, sums }: PlainTally): PlainTally => ({
    kind,
    sums: sums.map(([key, values]) => [key, [...values]]),
  });
  return { blocks: [...blocks], tallies: each(tallies, copy), ...(intact && { intact }) };
}

export function toPlain(summary: Summary): PlainSummary {
  return copyOf(plainView(summary));
}

export function fromPlain(plain: PlainSummary): Summary {
  return adoptPlain(copyOf(plain));
}
