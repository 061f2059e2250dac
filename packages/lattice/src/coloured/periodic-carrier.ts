/**
 * The carrier that leaves a ring as it entered it. With larger boxes there may be none, or several.
 *
 * Give a carrier the heights h_a: the energy that it has gathered, plus its letters below a. A lap is
 * then a linear map of the (min, +) algebra, whose columns are what it makes of the corners, the carriers
 * of one letter only. The periodic carriers are its eigenvectors.
 */
import { colouredEnergy, colouredR, type Content } from '@boxball/crystal';
import { InputError } from '../input-error.js';
import { onlyLetter } from './boxes.js';

/** `[j][a]` is the height a that comes of corner j. */
type Columns = readonly (readonly number[])[];

/** Sums of a few heights must stay exact. */
const LARGEST_CAPACITY = 1e14;

const areEqual = (a: Content, b: Content): boolean =>
  a.every((count, letter) => count === b[letter]);

function heightsOf(carrier: Content, energy: number): number[] {
  const heights = [energy];
  for (let a = 1; a < carrier.length; a++) heights.push(heights[a - 1] + carrier[a - 1]);
  return heights;
}

function carrierOf(heights: readonly number[], capacity: number): Content {
  return heights.map((height, a) => (heights[a + 1] ?? heights[0] + capacity) - height);
}

/** Once the corners agree, all carriers do, and one of them finishes the lap. */
function lapOfCorners(
  boxes: readonly Content[],
  capacity: number,
): { common?: Content; lap: Columns } {
  let carriers = boxes[0].map((_, letter) => onlyLetter(letter, capacity, boxes[0].length - 1));
  const energies = carriers.map(() => 0);
  for (const [x, box] of boxes.entries()) {
    carriers.forEach((carrier, j) => (energies[j] += colouredEnergy(carrier, box)));
    carriers = carriers.map((carrier) => colouredR(carrier, box)[1]);
    if (carriers.every((carrier) => areEqual(carrier, carriers[0])))
      return {
        common: boxes
          .slice(x + 1)
          .reduce((carrier, next) => colouredR(carrier, next)[1], carriers[0]),
        lap: [],
      };
  }
  return { lap: carriers.map((carrier, j) => heightsOf(carrier, energies[j])) };
}

function product(first: Columns, second: Columns): Columns {
  return first.map((column) =>
    column.map((_, a) => Math.min(...column.map((height, b) => height + second[b][a]))),
  );
}

/** All others are combinations of these. There are none unless the eigenvalue, the least mean of a cycle, is an integer. */
function eigenvectors(lap: Columns): Columns {
  const powers = [lap];
  while (powers.length < lap.length) powers.push(product(powers[powers.length - 1], lap));
  const eigenvalue = Math.min(
    ...powers.flatMap((power, n) => power.map((column, j) => column[j] / (n + 1))),
  );
  if (!Number.isInteger(eigenvalue)) return [];
  const shortest = lap.map((column, j) =>
    column.map((_, a) => Math.min(...powers.map((power, n) => power[j][a] - (n + 1) * eigenvalue))),
  );
  return shortest.filter((column, j) => column[j] === 0);
}

/** The one with more of the first letter in which they differ comes first. */
const byLetters = (a: Content, b: Content): number =>
  b.map((count, letter) => count - a[letter]).find(Boolean) ?? 0;

/**
 * Periodic carriers, from the one with the fewest balls on. If these leave the same state, all others
 * do. There is at least one, or it throws.
 */
export function periodicCarriers(
  boxes: readonly Content[],
  capacity: number,
  subject: string,
): Content[] {
  if (capacity > LARGEST_CAPACITY)
    throw new InputError(
      `on a ring of this model a capacity is at most ${LARGEST_CAPACITY}, or infinite, got ${capacity}`,
    );
  const { common, lap } = lapOfCorners(boxes, capacity);
  if (common) return [common];
  const found = eigenvectors(lap).map((heights) => carrierOf(heights, capacity));
  if (found.length > 0) return found.sort(byLetters);
  throw new InputError(
    `${subject} has no evolution under T_${capacity}: no carrier comes round the ring as it set out`,
  );
}

function leaveTheSame(boxes: readonly Content[], first: Content, second: Content): boolean {
  let carriers = [first, second];
  for (const box of boxes) {
    const [a, b] = carriers.map((carrier) => colouredR(carrier, box));
    if (!areEqual(a[0], b[0])) return false;
    carriers = [a[1], b[1]];
  }
  return true;
}

/** Of several that leave the same ring behind, it is the one with the fewest balls. */
export function periodicCarrier(
  boxes: readonly Content[],
  capacity: number,
  subject: string,
): Content {
  const [first, ...others] = periodicCarriers(boxes, capacity, subject);
  if (others.every((other) => leaveTheSame(boxes, first, other))) return first;
  throw new InputError(
    `${subject} has more than one evolution under T_${capacity}: several carriers come round the ring as they set out, and leave different states`,
  );
}
