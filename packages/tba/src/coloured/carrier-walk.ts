/** f = Σ_x ⟨j(x) j(0)⟩ᶜ, from the Markov chain that a carrier is along independent boxes. */
import { DomainError } from '../domain.js';
import { afterBox, chancesOf, compositions, countCompositions } from './contents.js';
import type { Letter } from './letters.js';

const MOST_TRANSITIONS = 1e6;
const MOST_OPERATIONS = 3e8;
/** The sum ends once the chain remembers less than this share of the variance. */
const FORGOTTEN = 1e-26;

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
