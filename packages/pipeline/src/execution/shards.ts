import { GRAIN } from './dispatcher.js';
import type { Range } from '@boxball/observables/internal';

/** Shard `index` of `count`, counting from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** A first, small turn gives every shard a part of a small run too. */
const FIRST_PIECE = 128;

/**
 * The samples of a shard. The shards take turns at pieces that grow by a sixteenth of what came
 * before. So their shares stay even, the list stays short, and a sample's shard does not depend on
 * how many samples there are: sharded runs can be extended.
 */
export function shardRanges({ index, count }: Shard, samples: number): Range[] {
  const ranges: Range[] = [];
  for (let start = 0, piece = FIRST_PIECE; start < samples;) {
    const first = start + (index - 1) * piece;
    if (first < samples) ranges.push([first, Math.min(first + piece, samples)]);
    start += count * piece;
    piece = GRAIN * Math.ceil(start / (16 * count * GRAIN));
  }
  return ranges;
}
