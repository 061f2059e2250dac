import type { Law } from '../chain/laws.js';
import type { TransferLaw } from '../states/equilibrium.js';

/** The cumulants of a law, from the first up to that order. */
export function cumulantsOf(law: Law, order: number): number[] {
  const mean = law.reduce((sum, [value, chance]) => sum + value * chance, 0);
  const moment = (n: number): number =>
    law.reduce((sum, [value, chance]) => sum + (value - mean) ** n * chance, 0);
  const cumulants = [0];
  for (let n = 2; n <= order; n++) {
    let [known, binomial] = [0, 1];
    for (let k = 1; k < n; binomial *= (n - k) / k, k++)
      known += binomial * cumulants[k - 1] * moment(n - k);
    cumulants.push(moment(n) - known);
  }
  return cumulants.with(0, mean);
}

/** A count over t steps whose law is listed. */
export function listedTransfer(law: Law, t: number): TransferLaw {
  return {
    cumulant: (order) => cumulantsOf(law, order)[order - 1] / t,
    scgf(lambda) {
      const [heaviest] = law[lambda > 0 ? law.length - 1 : 0];
      const sum = law.reduce(
        (all, [value, chance]) => all + chance * Math.exp(lambda * (value - heaviest)),
        0,
      );
      return (lambda * heaviest + Math.log(sum)) / t;
    },
    logProbability: (n) => Math.log(law.find(([value]) => value === n)?.[1] ?? 0),
  };
}
