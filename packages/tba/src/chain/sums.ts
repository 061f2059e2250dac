/** The statistics of a signal that is summed over sites. docs/theory.md has the formulas. */
import { DomainError } from '../domain.js';
import { FORGETTINGS } from './forgetting.js';
import { modulo } from './network.js';
import type { Held, Settled } from './settled.js';
import { addMultiple, dot, sumOf, weighted } from './walk.js';

/** A correlation is followed until it has fallen by this factor. */
const NEGLIGIBLE = 1e-14;

/** The sites `from` ≤ x < `to`. */
export interface Window {
  readonly from: number;
  readonly to: number;
}

/** How many sites of a window have that x modulo the period. */
function countIn({ from, to }: Window, phase: number, period: number): number {
  return Math.max(0, Math.ceil((to - phase) / period) - Math.ceil((from - phase) / period));
}

/** The mean of a tap at each x modulo the period. */
export function meansOf(chain: Settled, tap = 0): number[] {
  const { period, leads } = chain.graph;
  const ahead = chain.ahead(chain.times(tap));
  return Array.from({ length: period }, (_, x) => dot(ahead, chain.lawAt(x - leads[tap])));
}

export function meanOver(means: readonly number[], window: Window): number {
  return means.reduce((sum, mean, x) => sum + mean * countIn(window, x, means.length), 0);
}

/** For each x modulo the period: ⟨f(x) g(x + d)⟩ᶜ by the distance d, wherever it is not negligible. */
export type PairCorrelation = readonly ReadonlyMap<number, number>[];

/** The covariance of one tap at a tick with the other at each later one, and the ticks that halve its digits. */
function laterCovariances(chain: Settled, first: number, tick: number): Held<number[]> {
  const ahead = chain.ahead(chain.times(1 - first));
  const covariances: number[] = [];
  let excess = chain.pass(chain.times(first), chain.lawAt(tick));
  const scale = addMultiple(excess, 0, excess);
  for (let sites = 1; ; excess = chain.pass(chain.plain, excess)) {
    const size = addMultiple(excess, -sumOf(excess), chain.lawAt(tick + covariances.length + 1));
    if (size <= NEGLIGIBLE * scale) return { value: covariances, sites };
    covariances.push(dot(ahead, excess));
    if (size > Math.exp(-FORGETTINGS / 2) * scale) sites = covariances.length + 1;
  }
}

/** Of the chain's two taps. Round the ring, what is left of it one way times that the other way must be negligible. */
export function correlationOf(chain: Settled, areTheSame: boolean): Held<PairCorrelation> {
  const { period, leads } = chain.graph;
  const [f, g] = [0, 1].map((tap) => meansOf(chain, tap));
  const both = chain.ahead(weighted(chain.graph, Number, Number));
  const byPhase = f.map(() => new Map<number, number>());
  const note = (tickOfF: number, tickOfG: number, value: number): unknown =>
    byPhase[modulo(tickOfF + leads[0], period)].set(tickOfG + leads[1] - tickOfF - leads[0], value);
  let sites = 0;
  for (let tick = 0; tick < period; tick++) {
    const product = f[modulo(tick + leads[0], period)] * g[modulo(tick + leads[1], period)];
    note(tick, tick, dot(both, chain.lawAt(tick)) - product);
    const afterF = laterCovariances(chain, 0, tick);
    const afterG = areTheSame ? afterF : laterCovariances(chain, 1, tick);
    afterF.value.forEach((value, n) => note(tick, tick + n + 1, value));
    afterG.value.forEach((value, n) => note(tick + n + 1, tick, value));
    sites = Math.max(sites, afterF.sites + afterG.sites);
  }
  return { value: byPhase, sites };
}

/** The covariance of the sums of f and g over two windows of a ring. */
export function covarianceOver(
  pairs: PairCorrelation,
  ofF: Window,
  ofG: Window,
  sites: number,
): number {
  let sum = 0;
  pairs.forEach((byDistance, phase) => {
    for (const [distance, value] of byDistance) {
      for (const d of [modulo(distance, sites), modulo(distance, sites) - sites]) {
        const met = { from: Math.max(ofF.from, ofG.from - d), to: Math.min(ofF.to, ofG.to - d) };
        sum += value * countIn(met, phase, pairs.length);
      }
    }
  });
  return sum;
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** A cumulant beyond the first of the sum over a window, which may be the whole ring. */
export function cumulantOver(
  chain: Settled,
  order: number,
  { from, to }: Window,
  sites: number,
): Held<number> {
  const { period, leads } = chain.graph;
  const [middle] = meansOf(chain);
  const operators = Array.from({ length: order + 1 }, (_, k) =>
    weighted(chain.graph, (value) => (value - middle) ** k / factorial(k)),
  );
  const isRing = to - from === sites;
  const { total, ofPeriod, ticks } = chain.grow(operators, chain.lawAt(from - leads[0]), {
    sites: isRing ? Infinity : to - from,
  });
  if (isRing) return { value: (factorial(order) * ofPeriod[order] * sites) / period, sites: ticks };
  // Its two ends must not feel each other the other way round.
  return { value: factorial(order) * total[order], sites: to - from + chain.ticks };
}

/** ln⟨exp(λ Σ f)⟩ for each site, where f takes those values. */
export function growthRate(
  chain: Settled,
  values: readonly number[],
  lambda: number,
): Held<number> {
  const heaviest = values[lambda > 0 ? values.length - 1 : 0];
  const tilted = weighted(chain.graph, (value) => Math.exp(lambda * (value - heaviest)));
  const { ofPeriod, ticks } = chain.grow([tilted], chain.start);
  if (Math.abs(lambda) * (values[values.length - 1] - values[0]) > 600 || ofPeriod[0] === -Infinity)
    throw new DomainError('the weights of the tilt pass the range of a double');
  return { value: lambda * heaviest + ofPeriod[0] / chain.graph.period, sites: ticks };
}
