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
export function missing(wanted: readonly Range[], done: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [from, to] of wanted) {
    let start = from;
    for (; next < done.length && done[next][0] < to; next++) {
      if (start < done[next][0]) gaps.push([start, done[next][0]]);
      start = Math.max(start, done[next][1]);
      if (start > to) break;
    }
    if (start < to) gaps.push([start, to]);
  }
  return gaps;
}

export function sizeOf(ranges: readonly Range[]): number {
  return ranges.reduce((size, [start, end]) => size + end - start, 0);
}
