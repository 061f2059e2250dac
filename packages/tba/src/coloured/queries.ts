/** The queries whose state is `fugacity` and `box`. */
import { DomainError, show } from '../domain.js';
import { type ColouredGas, colouredGas } from './coloured-gas.js';

type Formula = readonly [
  fields: string,
  compute: (gas: ColouredGas, ...values: number[]) => number,
];

const FORMULAS = new Map<string, Formula>([
  ['density', ['', (gas) => gas.density()]],
  ['ball-current', ['l', (gas, l) => gas.ballCurrent(l)]],
  ['second-cumulant', ['l', (gas, l) => gas.cumulant(l, 2)]],
  ['cumulant', ['l order', (gas, l, order) => gas.cumulant(l, order)]],
  ['scgf', ['l lambda', (gas, l, lambda) => gas.scgf(l, lambda)]],
  [
    'transfer-probability',
    ['l t n', (gas, l, t, n) => Math.exp(gas.transferLogProbability(l, t, n))],
  ],
  ['current-variance', ['l', (gas, l) => gas.currentVariance(l)]],
  ['drude-weight', ['l', (gas, l) => gas.drudeWeight(l)]],
  ['soliton-density', ['k', (gas, k) => gas.solitonDensity(k)]],
]);

export function exactWithColours(
  query: Readonly<Record<string, unknown>> & { readonly quantity: string },
  numberOf: (name: string, value: unknown) => number,
): number {
  const { quantity, fugacity, box = 1, colour = query.color } = query;
  const formula = FORMULAS.get(quantity);
  if (!formula)
    throw new DomainError(
      `${quantity} is not known for fugacities: ask for one of ${[...FORMULAS.keys()].join(', ')}`,
    );
  const names = formula[0].split(' ').filter(Boolean);
  // A soliton has balls of several colours.
  const optional =
    quantity === 'soliton-density' ? [] : [query.colour === undefined ? 'color' : 'colour'];
  const known = ['quantity', 'value', 'fugacity', 'box', ...names, ...optional];
  const stray = Object.keys(query).find((field) => !known.includes(field));
  if (stray !== undefined) {
    const takes = ['box', ...names, ...optional.map(() => 'colour')].join(', ');
    throw new DomainError(
      `${quantity} has no field ${show(stray)} beside fugacity: it takes ${takes}`,
    );
  }
  const state = { fugacity: [fugacity].flat() as number[], box: numberOf('box', box) };
  const gas = colouredGas(state, colour === undefined ? undefined : numberOf('colour', colour));
  return formula[1](gas, ...names.map((name) => numberOf(name, query[name])));
}
