/**
 * The nested Bethe ansatz, with the modes (a, k). The model's affine symmetry permutes the letters and
 * keeps all energies and mean currents, so the letters are taken by descending weight.
 */
import { DomainError } from '../domain.js';
import { type Bare, dressing } from './dressing.js';
import type { Letter } from './letters.js';
import { cumulantOf, loadLaw } from './load-law.js';
import { occupations } from './occupations.js';

/** Weights that are this near are taken as equal. */
const EQUAL = 1e-11;
/** y^a_k falls as (z_a / z_(a−1))ᵏ, and is followed for this many e-folds. */
const E_FOLDS = 60;
/** Between equal weights it falls as 1 / k², and a cut at K leaves an error of (k / K)³. */
const CUT_OF_A_POWER_LAW = 1500;
const MOST_WORK = 2e7;
/** Modes that are rarer than this, per site, have no say in the top speed. */
const NEGLIGIBLE = 1e-11;

/** The letters by descending weight, in groups of equal weight. */
function groupsOf(letters: readonly Letter[]): Letter[][] {
  const groups: Letter[][] = [];
  for (const letter of letters.toSorted((a, b) => b.weight - a.weight)) {
    const last = groups.at(-1);
    if (last && letter.weight > last[0].weight * (1 - EQUAL))
      last.push({ ...letter, weight: last[0].weight });
    else groups.push([letter]);
  }
  return groups;
}

/** The modes, as far as it takes to get those up to the size `reach` right. */
function modesOf(
  groups: readonly Letter[][],
  reach: number,
): { y: number[][]; dress(bare: Bare): (readonly number[])[]; first(size: number): Bare } {
  const weights = groups.flat().map(({ weight }) => weight);
  const lengths = groups
    .slice(1)
    .map(([{ weight }], n) => 1 / Math.log(groups[n][0].weight / weight));
  const length = Math.max(0, ...lengths);
  const hasEqual = groups.length < weights.length;
  const last = Math.ceil(
    hasEqual ? CUT_OF_A_POWER_LAW * (reach + length) : reach + E_FOLDS * length + 1,
  );
  if (last * (weights.length + 1) ** 3 > MOST_WORK) {
    const most = Math.floor(MOST_WORK / (weights.length + 1) ** 3);
    throw new DomainError(
      `the sums need ${last} soliton sizes, past the limit of ${most}: l or k is too large, or two fugacities are nearly equal`,
    );
  }
  const y = occupations(weights, last);
  return {
    y,
    dress: dressing(y),
    first: (size) => ({ size, amounts: y[0].map((_, a) => Number(a === 0)) }),
  };
}

const shareCounted = (group: readonly Letter[]): number =>
  group.filter(({ counted }) => counted).length / group.length;

/**
 * The variance, among `places` letters, of how the counted ones of a group exceed their share of it.
 * All m letters of the group are alike, so it follows from one letter's variance and the group's.
 */
function excessVariance(
  groups: readonly Letter[][],
  group: readonly Letter[],
  places: number,
): number {
  const m = group.length;
  const varianceOf = (chosen: readonly Letter[]): number =>
    cumulantOf(
      loadLaw(
        groups.flat().map((letter) => ({ ...letter, counted: chosen.includes(letter) })),
        places,
      ),
      2,
    );
  const share = shareCounted(group);
  return (
    (m ** 2 * share * (1 - share) * (varianceOf([group[0]]) - varianceOf(group) / m ** 2)) / (m - 1)
  );
}

/**
 * D = Σ σ y (1 + y) v² q². Where letters of equal weight are counted differently, their difference is
 * carried by modes of infinite size, which all have one speed: it adds its own c₂² over its susceptibility.
 */
export function drudeWeightOf(letters: readonly Letter[], box: number, l: number): number {
  const groups = groupsOf(letters);
  const split = groups.filter((group) => shareCounted(group) % 1 > 0);
  let total = split.reduce(
    (sum, group) =>
      sum + excessVariance(groups, group, l) ** 2 / excessVariance(groups, group, box),
    0,
  );
  if (groups.length === 1) return total;

  const { y, dress, first } = modesOf(groups, Math.max(box, l));
  const shares = groups.flatMap((group) => group.map(() => shareCounted(group)));
  const charge = { size: Infinity, amounts: shares.slice(1).map((share, a) => share - shares[a]) };
  const [holes, flux, q] = [first(box), first(l), charge].map(dress);
  y.forEach((values, n) =>
    values.forEach((value, a) => {
      if (value > 0 && holes[n][a] > 0)
        total += (value * (1 + value) * (flux[n][a] * q[n][a]) ** 2) / holes[n][a];
    }),
  );
  return total;
}

/** ρ_k and E_k per site, for k up to `reach` at least. The solitons are the modes (1, k). */
export function solitonsOf(
  letters: readonly Letter[],
  box: number,
  reach: number,
): { density: number; energy: number }[] {
  const n = letters.length;
  if (n === 1) return Array.from({ length: reach }, () => ({ density: 0, energy: 0 }));
  const { y, dress, first } = modesOf(groupsOf(letters), Math.max(box, reach));
  // σ^a_k = δ_a1 min(k, J) − Σ_b C_ab E^b_k, and the first row of the inverse of C is (n − b) / n.
  return dress(first(box))
    .slice(0, reach)
    .map((holes, index) => ({
      density: y[index][0] * holes[0],
      energy: holes.reduce(
        (sum, hole, a) => sum - ((n - a - 1) / n) * hole,
        ((n - 1) / n) * Math.min(index + 1, box),
      ),
    }));
}

/** The speed of the fastest modes that are not too rare to matter. */
export function topSpeedOf(letters: readonly Letter[], box: number, l: number): number {
  if (letters.length === 1) return l / box;
  const { y, dress, first } = modesOf(groupsOf(letters), Math.max(box, l));
  const [holes, flux] = [first(box), first(l)].map(dress);
  const speedOf = (n: number, a: number): number =>
    y[n][a] * holes[n][a] > NEGLIGIBLE ? flux[n][a] / holes[n][a] : 0;
  return y.reduce(
    (top, values, n) => Math.max(top, ...values.map((_, a) => speedOf(n, a))),
    1 / box,
  );
}
