/** Carriers and boxes as their numbers of each letter, and how they pass one another. */
export type Counts = readonly number[];

export function compositions(total: number, parts: number): Counts[] {
  if (parts === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, first) =>
    compositions(total - first, parts - 1).map((rest) => [first, ...rest]),
  ).flat();
}

export const countCompositions = (total: number, parts: number): number =>
  parts === 1 ? 1 : (countCompositions(total, parts - 1) * (total + parts - 1)) / (parts - 1);

export function chancesOf(
  contents: readonly Counts[],
  letters: readonly { readonly weight: number }[],
): number[] {
  const weights = contents.map((counts) =>
    counts.reduce((product, count, a) => product * letters[a].weight ** count, 1),
  );
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** The piecewise linear form of R (Hatayama, Hikami, Inoue, Kuniba, Takagi and Tokihiro, 2001). The first is the local energy H(x ⊗ y). */
export function minimaOf(x: Counts, y: Counts): number[] {
  const n = x.length;
  const size = y.reduce((a, b) => a + b);
  return x.map((_, a) => {
    let least = Infinity;
    for (let k = 0, sum = size; k < n; sum += x[(a + k) % n], k++) {
      sum -= y[(a + k) % n];
      least = Math.min(least, sum);
    }
    return least;
  });
}

/** The carrier x after the box y. */
export function afterBox(x: Counts, y: Counts): Counts {
  const minima = minimaOf(x, y);
  return x.map((count, a) => count + minima[(a + 1) % x.length] - minima[a]);
}
