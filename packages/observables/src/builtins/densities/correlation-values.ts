/** The exact values of `density-correlation`. */
import {
  type ExactValue,
  type Field,
  type FieldValues,
  limit,
  site,
  theoryOf,
} from '../../plugin-api.js';
import {
  coversSupport,
  distances,
  distancesAbout,
  needOfSums,
  type RangedSetup,
  support,
} from './correlation-range.js';

interface Correlation {
  readonly x: number;
  readonly S: number;
}

export function moment(correlations: readonly Correlation[], power: number): number {
  return correlations.reduce((sum, { x, S }) => sum + Math.abs(x) ** power * S, 0);
}

/** What the estimate of S(x, t) tends to. It takes off the square of the first density, which a rule may change. */
function pairAt(
  { mean, correlation }: FieldValues,
  { sites }: RangedSetup,
  n: Field,
  x: number,
  t: number,
): ExactValue {
  const connected = correlation([n, t], [n, 0], x);
  const [before, now] = [0, t].map((time) => mean([n, time]));
  const value = connected + before * (now - before);
  // In a thin gas a run may see no pair at this distance at all.
  const pairs = Math.max(0, value + before ** 2);
  return { value, is: 'exact', spread: before < 0.1 ? (1 - before) * Math.sqrt(pairs / sites) : 0 };
}

/** The noise of chance meetings at each distance, for boxes of that variance. A thin gas may show none of them. */
function spreadOfSum(setup: RangedSetup, t: number, power: number, variance: number): number {
  const weights = distances(setup, t).reduce((sum, x) => sum + (x / t) ** (2 * power), 0);
  return variance * Math.sqrt(weights / setup.sites);
}

function knownSumRule(
  setup: RangedSetup,
  quantity: 'c2' | 'drude',
  t: number,
): ExactValue | undefined {
  const { correlations, equilibrium: gas } = theoryOf(setup, setup.options);
  const exact = correlations.sumRule(quantity, t);
  if (!exact || !gas) return undefined;
  const variance = setup.model
    ? gas.secondCumulant(setup.model.box)
    : gas.density() * (1 - gas.density());
  const spread = spreadOfSum(setup, t, quantity === 'c2' ? 1 : 2, variance);
  const cure = `use a range of ${support(setup, t).to}, or none`;
  return { ...(coversSupport(setup, t) ? exact : limit(exact.value, Infinity, cure)), spread };
}

/** The mean of some values, with the least certain one's reason for its allowance. */
function meanOf(parts: readonly ExactValue[]): ExactValue {
  const mean = (of: (part: ExactValue) => number): number =>
    parts.reduce((sum, part) => sum + of(part), 0) / parts.length;
  const doubtOf = ({ is, allowance = 0 }: ExactValue): number => (is === 'exact' ? -1 : allowance);
  const worst = parts.reduce((a, b) => (doubtOf(b) > doubtOf(a) ? b : a));
  return {
    ...worst,
    value: mean(({ value }) => value),
    ...(worst.allowance !== undefined && { allowance: mean(({ allowance = 0 }) => allowance) }),
    // Chance meetings at different distances are independent.
    spread: Math.sqrt(mean(({ spread = 0 }) => spread ** 2) / parts.length),
  };
}

/** S(x, t), or its mean over the bin about x. */
export function correlationAt(setup: RangedSetup, x: number, t: number): ExactValue | undefined {
  const { peaks, derive } = theoryOf(setup, setup.options);
  const n = site(0, setup.options);
  const single = (x: number): ExactValue | undefined =>
    derive(
      (values) => pairAt(values, setup, n, x, t),
      () => peaks?.correlation(x, t),
    );
  if ((setup.options.bin ?? 1) === 1) return single(x);
  const parts = distancesAbout(setup, x, t).map(single);
  return parts.every((part) => part !== undefined) ? meanOf(parts) : undefined;
}

export function sumRuleAt(
  setup: RangedSetup,
  quantity: 'c2' | 'drude',
  t: number,
): ExactValue | undefined {
  const { ring, derive } = theoryOf(setup, setup.options);
  const n = site(0, setup.options);
  function known(): ExactValue | undefined {
    const exact = knownSumRule(setup, quantity, t);
    return exact && ring.onRing(exact, needOfSums(setup, t));
  }
  // Sums that are cut short test nothing that their terms do not.
  if (!coversSupport(setup, t)) return known();
  const power = quantity === 'c2' ? 1 : 2;
  const momentAt = (values: FieldValues, time: number): number =>
    moment(
      distances(setup, time).map((x) => ({ x, S: pairAt(values, setup, n, x, time).value })),
      power,
    );
  return derive((values) => {
    const value = (momentAt(values, t) - momentAt(values, 0)) / t ** power;
    return {
      value,
      is: 'exact',
      spread: spreadOfSum(setup, t, power, values.covariance([n, 0], [n, 0])),
    };
  }, known);
}
