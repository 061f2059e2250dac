/**
 * The nested Bethe ansatz, with the modes (a, k). The model's affine symmetry permutes the letters and
 * keeps all energies and mean currents, so the letters are taken by descending weight.
 */
import { DomainError } from '../domain.js';
import { type Dress, dressing } from './dressing.js';
import type { Letter } from './letters.js';
import { cumulantOf, loadLaw } from './load-law.js';
import { occupations } from './occupations.js';

/** Weights that are this near are taken as equal. */
const EQUAL = 1e-11;
/** y^a_k falls as (z_a / z_(a−1))ᵏ, and is followed for this many e-folds. */
const E_FOLDS = 60;
/** Between equal weights it falls as 1 / k², and a cut at K leaves an error of (k / K)³. This is K / k, as work allows. */
const CUT = { wanted: 1000, least: 90 };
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

/** How many sizes it takes to get those up to `reach` right. It is even. */
function sizesNeeded(groups: readonly Letter[][], reach: number): number {
  const letters = groups.flat().length;
  const lengths = groups
    .slice(1)
    .map(([{ weight }], n) => 1 / Math.log(groups[n][0].weight / weight));
  const length = Math.max(0, ...lengths);
  const most = Math.floor(MOST_WORK / (letters + 1) ** 3);
  const cut = Math.max(CUT.least, Math.min(CUT.wanted, Math.floor(most / (reach + length + 1))));
  const wanted = groups.length < letters ? cut * (reach + length) : reach + E_FOLDS * length + 1;
  const sizes = 2 * Math.ceil(wanted / 2);
  if (sizes <= most) return sizes;
  throw new DomainError(
    `the sums need ${sizes} soliton sizes, past the limit of ${most}: l or k is too large, or two fugacities are nearly equal`,
  );
}

function modesOf(groups: readonly Letter[][], sizes: number): { y: number[][]; dress: Dress } {
  const weights = groups.flat().map(({ weight }) => weight);
  const y = occupations(weights, sizes);
  return { y, dress: dressing(y) };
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
  function varianceOf(chosen: readonly Letter[]): number {
    const letters = groups
      .flat()
      .map((letter) => ({ ...letter, counted: chosen.includes(letter) }));
    return cumulantOf(loadLaw(letters, places), 2);
  }
  const share = shareCounted(group);
  return (
    (m ** 2 * share * (1 - share) * (varianceOf([group[0]]) - varianceOf(group) / m ** 2)) / (m - 1)
  );
}

/** Σ σ y (1 + y) v² q² over that many sizes, with each letter counted by the share of its group. */
function sumOverModes(groups: readonly Letter[][], box: number, l: number, sizes: number): number {
  const { y, dress } = modesOf(groups, sizes);
  const shares = groups.flatMap((group) => group.map(() => shareCounted(group)));
  const charge = shares.slice(1).map((share, a) => share - shares[a]);
  const [holes, flux, q] = [dress(box), dress(l), dress(Infinity, charge)];
  let total = 0;
  y.forEach((values, n) =>
    values.forEach((value, a) => {
      if (value > 0 && holes[n][a] > 0)
        total += (value * (1 + value) * (flux[n][a] * q[n][a]) ** 2) / holes[n][a];
    }),
  );
  return total;
}

/**
 * Where letters of equal weight are counted differently, their difference is carried by modes of
 * infinite size, which all have one speed: it adds its own c₂² over its susceptibility.
 */
export function drudeWeightOf(letters: readonly Letter[], box: number, l: number): number {
  const groups = groupsOf(letters);
  const differences = groups
    .filter((group) => shareCounted(group) % 1 > 0)
    .map((group) => excessVariance(groups, group, l) ** 2 / excessVariance(groups, group, box))
    .reduce((a, b) => a + b, 0);
  if (groups.length === 1) return differences;
  const sizes = sizesNeeded(groups, Math.max(box, l));
  const sum = sumOverModes(groups, box, l, sizes);
  if (groups.length === letters.length) return sum;
  // Half the sizes leave eight times the error.
  return differences + sum + (sum - sumOverModes(groups, box, l, sizes / 2)) / 7;
}

/** ρ_k and E_k per site, for k up to `reach` at least. The solitons are the modes (1, k). */
export function solitonsOf(
  letters: readonly Letter[],
  box: number,
  reach: number,
): { density: number; energy: number }[] {
  const n = letters.length;
  if (n === 1) return Array.from({ length: reach }, () => ({ density: 0, energy: 0 }));
  const groups = groupsOf(letters);
  const { y, dress } = modesOf(groups, sizesNeeded(groups, Math.max(box, reach)));
  // σ^a_k = δ_a1 min(k, J) − Σ_b C_ab E^b_k, and the first row of the inverse of C is (n − b) / n.
  return dress(box)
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
  const groups = groupsOf(letters);
  const { y, dress } = modesOf(groups, sizesNeeded(groups, Math.max(box, l)));
  const [holes, flux] = [dress(box), dress(l)];
  const speedOf = (n: number, a: number): number =>
    y[n][a] * holes[n][a] > NEGLIGIBLE ? flux[n][a] / holes[n][a] : 0;
  return y.reduce(
    (top, values, n) => Math.max(top, ...values.map((_, a) => speedOf(n, a))),
    1 / box,
  );
}
