/** How far the sites of a Gibbs state are correlated. Every carrier is empty where an excursion ends. */
import { meanLengths } from './excursions.js';

/** The estimate for a row of equal solitons is too short by up to this factor. */
const MARGIN = 1.5;
const BISECTIONS = 60;

/** Whether ⟨exp(rate × length)⟩ of an excursion is finite. */
function hasMoment(y: readonly number[], rate: number): boolean {
  let site = rate;
  let soliton = 0;
  for (const mean of y) {
    soliton += 2 * site;
    const growth = mean === 0 ? 0 : mean * Math.expm1(soliton);
    if (!(growth < 1)) return false;
    site -= Math.log1p(-growth);
  }
  return true;
}

/** Long excursions thin out by a factor e over this length. */
function tailLength(y: readonly number[]): number {
  let low = 0;
  let high = 1;
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (hasMoment(y, middle)) low = middle;
    else high = middle;
  }
  return 1 / low;
}

/** Solitons of one size that crowd each other stand in a row, whose phase only their gaps blur. */
function rowLength(y: readonly number[]): number {
  const lengths = meanLengths(y);
  let soliton = 0;
  return y.reduce((longest, mean, n) => {
    soliton += 2 * lengths[n];
    const blur = Math.log1p((Math.PI / ((n + 1) * mean)) ** 2);
    return Math.max(longest, (MARGIN * 2 * soliton) / blur);
  }, 0);
}

export function correlationLength(y: readonly number[]): number {
  return Math.max(tailLength(y), rowLength(y));
}
