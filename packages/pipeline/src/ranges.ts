/** The sample numbers `start` ≤ s < `end`. */
export type Range = readonly [start: number, end: number];

/** A set of samples is a list of ranges that ascend and do not touch. */
export function union(a: readonly Range[], b: readonly Range[]): Range[] {
  const merged: [number, number][] = [];
  for (const [start, end] of [...a, ...b].sort((x, y) => x[0] - y[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else if (start < end) merged.push([start, end]);
  }
  return merged;
}

/** The samples of `wanted` that are not in `done`. */
export function missing([from, to]: Range, done: readonly Range[]): Range[] {
  const starts = [from, ...done.map(([, end]) => Math.max(end, from))];
  const ends = [...done.map(([start]) => Math.min(start, to)), to];
  return starts.map((start, k): Range => [start, ends[k]]).filter(([start, end]) => start < end);
}

export function sizeOf(ranges: readonly Range[]): number {
  return ranges.reduce((size, [start, end]) => size + end - start, 0);
}
