/**
 * Sums over soliton sizes. Near half filling they have 10⁸ terms that matter, so the far part is
 * taken as an integral with Gregory's end corrections.
 */
export type Summand = (k: number) => number;

/** Terms are dropped after this many e-folds of decay, which leaves room for powers of k. */
const E_FOLDS = 80;
/** A summand that decays faster than this per term is not smooth enough for the integral. */
const FAST_DECAY = 0.05;
/** Terms summed one by one, to get clear of the poles at k ≤ 1. */
const HEAD = 64;

/** G₁, G₂, … in x / ln(1 + x) = 1 + Σ Gₙ xⁿ. */
function gregoryCoefficients(count: number): number[] {
  const g = [1];
  for (let n = 1; n <= count; n++) {
    g.push(-g.reduce((sum, value, k) => sum + (value * (-1) ** (n - k)) / (n - k + 1), 0));
  }
  return g.slice(1);
}

/** Nodes and weights on [−1, 1], by Newton's method on the Legendre polynomial. */
function gaussLegendre(order: number): { node: number; weight: number }[] {
  return Array.from({ length: order }, (_, k) => {
    let node = Math.cos((Math.PI * (k + 0.75)) / (order + 0.5));
    let slope = 0;
    for (let round = 0; round < 8; round++) {
      let before = 1;
      let value = node;
      for (let n = 2; n <= order; n++) {
        [before, value] = [value, ((2 * n - 1) * node * value - (n - 1) * before) / n];
      }
      slope = (order * (node * value - before)) / (node * node - 1);
      node -= value / slope;
    }
    return { node, weight: 2 / ((1 - node * node) * slope * slope) };
  });
}

const GREGORY = gregoryCoefficients(12);
const QUADRATURE = gaussLegendre(16);

/** What a sum gains over its integral at the end `k`; `inward` is +1 or −1. */
function endCorrection(f: Summand, k: number, inward: number): number {
  const differences = GREGORY.map((_, n) => f(k + inward * n));
  return GREGORY.reduce((sum, coefficient, n) => {
    const term = coefficient * differences[0];
    for (let i = 0; i < GREGORY.length - n - 1; i++) {
      differences[i] = differences[i + 1] - differences[i];
    }
    return sum + term;
  }, 0);
}

/** In panels that double in width, so that each is as far from the poles as it is wide. */
function integral(f: Summand, from: number, to: number, decay: number): number {
  let sum = 0;
  for (let left = from; left !== to;) {
    const right = Math.min(2 * left, left + 10 / decay, to);
    const half = (right - left) / 2;
    for (const { node, weight } of QUADRATURE) sum += half * weight * f(left + half * (1 + node));
    left = right;
  }
  return sum;
}

export function plainSum(f: Summand, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k <= to; k++) sum += f(k);
  return sum;
}

/**
 * Σ f(k) for k = from … to, where f is analytic for k > 1 and falls like e^(−decay·k). `to` may be
 * infinite, or fractional when this sum is itself the summand of another.
 */
export function smoothSum(f: Summand, from: number, to: number, decay: number): number {
  const last = Math.min(to, from + Math.ceil(E_FOLDS / decay) + 2);
  const short = Number.isInteger(last) && last - from < 2 * HEAD;
  if (short || decay > FAST_DECAY) return plainSum(f, from, last);
  const start = from + HEAD;
  const ends = endCorrection(f, start, 1) + endCorrection(f, last, -1);
  return plainSum(f, from, start - 1) + integral(f, start, last, decay) + ends;
}
