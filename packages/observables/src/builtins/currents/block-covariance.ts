/**
 * The equal-time covariance f of two fields per site, from the products of neighbouring blocks.
 * Blocks further apart are independent, so their products would add nothing but noise.
 */
import { motionOf, largestCarrier, type Setup, theoryOf } from '../../plugin-api.js';
import { isHalfFull } from '../options/requirements.js';
import { evenEdges } from '../column-arithmetic.js';
import { areOwnCurrents, type CurrentIndices, indices } from './currents.js';

/** Correlations beyond a block of this many forgetting lengths are under 10⁻⁵ of f. */
const FORGETTINGS_PER_BLOCK = 10;
const SHORTEST_BLOCK = 8;
/** With fewer blocks the covariance of the totals is about as good. */
const FEWEST_BLOCKS = 8;
/** Each block is a column of a batch in memory. */
const MOST_BLOCKS = 8192;

/** The distance over which the two currents are correlated by a factor 1/e, if it is known. */
function lengthOfCurrents(setup: Setup<Partial<CurrentIndices>>): number | undefined {
  const { scales, carrier: own } = theoryOf(setup);
  if (!scales)
    return areOwnCurrents(setup) && motionOf(setup).period === 1
      ? own?.forgettingLength
      : undefined;
  const { m, i, l, j } = indices(setup);
  // Below half filling, a carrier with room to spare for the largest soliton never fills. It then
  // drops out of a current.
  const room = isHalfFull(setup) ? Infinity : scales.largestSoliton;
  const carrier = (a: number, b: number): number =>
    Math.abs(a - b) > room ? Math.min(a, b) : largestCarrier(a, b);
  return scales.forgettingLength(Math.max(carrier(m, i), carrier(l, j)));
}

/** The edges of the blocks, unless the ring is too short for them or the state's lengths are not known. */
export function blockEdges(setup: Setup<Partial<CurrentIndices>>): number[] | undefined {
  const length = lengthOfCurrents(setup);
  if (length === undefined) return undefined;
  const blocks = Math.floor(setup.sites / Math.max(SHORTEST_BLOCK, FORGETTINGS_PER_BLOCK * length));
  return blocks >= FEWEST_BLOCKS
    ? evenEdges(setup.sites, Math.min(blocks, MOST_BLOCKS))
    : undefined;
}

/** Σ_n A_n (A_n + 2 A_(n+1)) around the ring: what follows for B = A, with half the reads. */
function neighbourSquares(sums: readonly ArrayLike<number>[]): Float64Array {
  const rings = sums[0].length;
  const total = new Float64Array(rings);
  for (let n = 0; n < sums.length; n++) {
    const own = sums[n];
    const after = sums[(n + 1) % sums.length];
    for (let k = 0; k < rings; k++) {
      const sum = own[k];
      total[k] += sum * (sum + 2 * after[k]);
    }
  }
  return total;
}

/** Σ_n A_n (B_(n−1) + B_n + B_(n+1)) around the ring. */
export function neighbourProducts(
  first: readonly ArrayLike<number>[],
  second: readonly ArrayLike<number>[],
): Float64Array {
  if (first === second) return neighbourSquares(first);
  const rings = first[0].length;
  const total = new Float64Array(rings);
  const blocks = first.length;
  for (let n = 0; n < blocks; n++) {
    const own = first[n];
    const before = second[(n + blocks - 1) % blocks];
    const beside = second[n];
    const after = second[(n + 1) % blocks];
    for (let k = 0; k < rings; k++) total[k] += own[k] * (before[k] + beside[k] + after[k]);
  }
  return total;
}

/** The share of all pairs of sites that lie in the same block or in neighbouring ones. */
export function neighbourShare(edges: readonly number[]): number {
  const widths = edges.slice(1).map((edge, n) => edge - edges[n]);
  const pairs = widths.map((width, n) => width * (width + 2 * widths[(n + 1) % widths.length]));
  return pairs.reduce((a, b) => a + b) / edges[widths.length] ** 2;
}

/**
 * For means a and b per site, ⟨near⟩ = L f + share L² a b and ⟨all⟩ = L f + L² a b, where `all`
 * is the product of the two totals. That gives f without bias, from any number of samples.
 */
export function covariancePerSite(near: number, all: number, share: number, sites: number): number {
  return (near - share * all) / (sites * (1 - share));
}
