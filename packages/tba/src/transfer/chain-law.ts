/**
 * The law of what crosses a link in any thermal state, at finite time. With ζ and g as in
 * generating-function.ts and s = 1 + ζ + … + ζ^(l−1), the generating function is the t-th power of
 *
 *     | 1     s   |
 *     | g s   ζ^l |
 *
 * between the leading eigenvectors of the untilted matrix. It is checked numerically, not proved.
 */
import { DomainError, LIMITS, requireInteger, show } from '../domain.js';
import { requireLaw } from './generating-function.js';
import {
  exponents,
  inverseTemperatures,
  requireBelowHalf,
  type ThermalState,
} from '../states/state.js';

const MOST_TERMS = 3e7;

/** One term of an entry of the matrix. */
interface Term {
  readonly from: number;
  readonly to: number;
  readonly balls: number;
  readonly solitons: number;
}

function termsUpTo(l: number, largestLoad: number): Term[] {
  const terms = [{ from: 0, to: 0, balls: 0, solitons: 0 }];
  for (let u = 0; u < Math.min(l, largestLoad + 1); u++)
    terms.push(
      { from: 0, to: 1, balls: u, solitons: 0 },
      { from: 1, to: 0, balls: u + 1, solitons: 1 },
    );
  return l <= largestLoad ? [...terms, { from: 1, to: 1, balls: l, solitons: 0 }] : terms;
}

/** ln(eᵃ + eᵇ). */
function addLogs(a: number, b: number): number {
  if (a === -Infinity || b === -Infinity) return Math.max(a, b);
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/**
 * ln P(n) for n = 0 … `most`, where n counts the balls or the solitons that cross a link in t steps.
 *
 * @example
 * transferLogLaw({ a: 0.3, z: 0.6 }, 2, { t: 10, most: 20, of: 'balls' });
 */
export function transferLogLaw(
  state: ThermalState,
  l: number,
  { t, most, of }: { t: number; most: number; of: 'balls' | 'solitons' },
): number[] {
  requireLaw(state, l, 'the law of N_t');
  requireBelowHalf(state);
  requireInteger('t', t, 1, LIMITS.time);
  requireInteger('most', most, 0, Number.MAX_SAFE_INTEGER);
  if (of !== 'balls' && of !== 'solitons')
    throw new DomainError(`of must be "balls" or "solitons", got ${show(of)}`);
  const { epsilon } = exponents(state);
  const { beta1 } = inverseTemperatures(state);
  // Whatever the number of solitons, loads that are rarer than e⁻⁴⁵ add nothing to its probability.
  const largestLoad = Math.min(l, of === 'balls' ? most : Math.ceil(45 / epsilon));
  if (2 * t * (most + 1) * (largestLoad + 1) > MOST_TERMS)
    throw new DomainError(`the law of N_t would pass the limit of ${MOST_TERMS} terms`);

  const gap = -Math.expm1(-epsilon);
  const g = Math.exp(-epsilon - beta1);
  const kappa = (2 * g) / (Math.sqrt(gap ** 2 + 4 * g) + gap);
  const logPartition = Math.log1p((kappa * -Math.expm1(-l * epsilon)) / gap);
  const blank = (): number[] => Array<number>(most + 1).fill(-Infinity);
  const terms = termsUpTo(l, largestLoad);
  let laws = [blank().with(0, 0), blank().with(0, -Math.log(kappa + gap))];
  for (let time = 0; time < t; time++) {
    const next = [blank(), blank()];
    for (const term of terms) {
      const weight = -epsilon * term.balls - beta1 * term.solitons - logPartition;
      const [from, to] = [laws[term.from], next[term.to]];
      for (let n = term[of]; n <= most; n++) to[n] = addLogs(to[n], from[n - term[of]] + weight);
    }
    laws = next;
  }
  const logNorm = Math.log1p(kappa / (kappa + gap));
  return laws[0].map((log, n) => addLogs(log, laws[1][n] + Math.log(kappa)) - logNorm);
}
