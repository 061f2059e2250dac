/** f = Σ_x ⟨j(x) j(0)⟩ᶜ, from the Markov chain that a carrier is along independent boxes. */
import { DomainError } from '../domain.js';
import type { Letter } from './letters.js';

const MOST_TRANSITIONS = 1e6;
const MOST_OPERATIONS = 3e8;
/** The sum ends once the chain remembers less than this share of the variance. */
const FORGOTTEN = 1e-26;

type Counts = readonly number[];

function compositions(total: number, parts: number): Counts[] {
  if (parts === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, first) =>
    compositions(total - first, parts - 1).map((rest) => [first, ...rest]),
  ).flat();
}

const countCompositions = (total: number, parts: number): number =>
  parts === 1 ? 1 : (countCompositions(total, parts - 1) * (total + parts - 1)) / (parts - 1);

function chancesOf(contents: readonly Counts[], letters: readonly Letter[]): number[] {
  const weights = contents.map((counts) =>
    counts.reduce((product, count, a) => product * letters[a].weight ** count, 1),
  );
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** The carrier x after the box y, by the piecewise linear form of R (Hatayama, Hikami, Inoue, Kuniba, Takagi and Tokihiro, 2001). */
function afterBox(x: Counts, y: Counts): Counts {
  const n = x.length;
  const size = y.reduce((a, b) => a + b);
  const minima = x.map((_, a) => {
    let least = Infinity;
    for (let k = 0, sum = size; k < n; sum += x[(a + k) % n], k++) {
      sum -= y[(a + k) % n];
      least = Math.min(least, sum);
    }
    return least;
  });
  return x.map((count, a) => count + minima[(a + 1) % n] - minima[a]);
}

export function currentVarianceOf(letters: readonly Letter[], box: number, l: number): number {
  const transitions = countCompositions(l, letters.length) * countCompositions(box, letters.length);
  if (transitions > MOST_TRANSITIONS)
    throw new DomainError(
      `the carrier's Markov chain passes the limit of ${MOST_TRANSITIONS} transitions`,
    );
  const carriers = compositions(l, letters.length);
  const boxes = compositions(box, letters.length);
  const positions = new Map(carriers.map((counts, n) => [counts.join(), n]));
  const next = carriers.map((carrier) =>
    boxes.map((y) => positions.get(afterBox(carrier, y).join()) ?? 0),
  );
  const stationary = chancesOf(carriers, letters);
  const chances = chancesOf(boxes, letters);

  const mean = (f: (carrier: number) => number): number =>
    stationary.reduce((sum, chance, n) => sum + chance * f(n), 0);
  function centred(values: readonly number[]): number[] {
    const middle = mean((n) => values[n]);
    return values.map((value) => value - middle);
  }
  const load = centred(
    carriers.map((counts) =>
      counts.reduce((sum, count, a) => sum + (letters[a].counted ? count : 0), 0),
    ),
  );
  const variance = mean((n) => load[n] ** 2);
  let total = variance;
  let ahead = load;
  for (let operations = 0; mean((n) => ahead[n] ** 2) > FORGOTTEN * variance;) {
    // The sums over carriers cost about as much as ten boxes more.
    operations += transitions + 10 * carriers.length;
    if (operations > MOST_OPERATIONS)
      throw new DomainError(
        `the carrier's Markov chain passes the limit of ${MOST_OPERATIONS} operations`,
      );
    const before = ahead;
    ahead = centred(
      next.map((targets) =>
        targets.reduce((sum, target, b) => sum + chances[b] * before[target], 0),
      ),
    );
    total += 2 * mean((n) => load[n] * ahead[n]);
  }
  return total;
}
