import type { Law } from '../chain/laws.js';
import type { TransferLaw } from '../states/equilibrium.js';

export function listedCumulant(law: Law, order: number): number {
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
  return order === 1 ? mean : cumulants[order - 1];
}

/** The generating function and the chances of a count over t steps. Its law is listed only when one is asked for. */
export function listedTransfer(list: () => Law, t: number): Omit<TransferLaw, 'cumulant'> {
  return {
    scgf(lambda) {
      const law = list();
      const [heaviest] = law[lambda > 0 ? law.length - 1 : 0];
      const terms = law.map(([value, chance]) => chance * Math.exp(lambda * (value - heaviest)));
      return (lambda * heaviest + Math.log(terms.reduce((a, b) => a + b))) / t;
    },
    logProbability: (n) => Math.log(list().find(([value]) => value === n)?.[1] ?? 0),
  };
}
