/** The queries whose state is `fugacity` and `box`. */
import { DomainError, show } from '../domain.js';
import { numberOf, readField, schemaOf } from '../fields.js';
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

const argumentsOf = ([fields]: Formula): string[] => fields.split(' ').filter(Boolean);

/** A soliton has balls of several colours. */
const takesColour = (quantity: string): boolean => quantity !== 'soliton-density';

export function colouredSchemas(): object[] {
  return Array.from(FORMULAS, ([quantity, formula]) => {
    const optional = ['box', ...(takesColour(quantity) ? ['colour', 'color'] : [])];
    return schemaOf(quantity, ['fugacity', ...argumentsOf(formula)], optional);
  });
}

export function exactWithColours(
  query: Readonly<Record<string, unknown>> & { readonly quantity: string },
): number {
  const { quantity, box = 1, colour = query.color } = query;
  const formula = FORMULAS.get(quantity);
  if (!formula)
    throw new DomainError(
      `${quantity} is not known for fugacities: ask for one of ${[...FORMULAS.keys()].join(', ')}`,
    );
  const names = argumentsOf(formula);
  const spelling = query.colour === undefined ? 'color' : 'colour';
  const optional = takesColour(quantity) ? [spelling] : [];
  const known = ['quantity', 'value', 'fugacity', 'box', ...names, ...optional];
  const stray = Object.keys(query).find((field) => !known.includes(field));
  if (stray !== undefined) {
    const takes = ['box', ...names, ...optional.map(() => 'colour')].join(', ');
    throw new DomainError(
      `${quantity} has no field ${show(stray)} beside fugacity: it takes ${takes}`,
    );
  }
  const state = { fugacity: readField(query, 'fugacity') as number[], box: numberOf('box', box) };
  const gas = colouredGas(state, colour === undefined ? undefined : numberOf('colour', colour));
  return formula[1](gas, ...names.map((name) => numberOf(name, query[name])));
}
