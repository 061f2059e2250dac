import { attempt, DomainError, outcomeOf } from '../domain.js';
import type { Charge } from './charges.js';
import { longTimesOf, type Slopes } from './one-charge.js';
import { type Dynamics, oracleOf, RuleOracle } from './rule-oracle.js';
import type { RuleTables } from './sweeps.js';

/** The stationary state of one density. All that is not known is left out. */
export interface RuleState extends Partial<Slopes> {
  /** The share of the places that hold a ball. Colours have equal parts of it. */
  readonly density: number;
  readonly stationary: 'independent' | 'markov' | null;
  /** The chance of a ball after an empty box, and that of an empty box after a ball. */
  readonly fill?: number;
  readonly empty?: number;
  readonly current?: number;
  readonly drudeWeight?: number;
  /** Why it could not be tested, if so. */
  readonly untested?: string;
}

export interface RuleTheory {
  readonly conservesBalls: boolean;
  /** For the widths 1, 2, … up to 6, or as far as is quick: how many independent local charges there are. */
  readonly charges: readonly number[];
  /** A basis of them, the narrower first. A box is its number of balls, or its letter. */
  readonly basis: readonly Charge[];
  readonly states: readonly RuleState[];
}

function describeState(oracle: RuleOracle, density: number): RuleState {
  const state = oracle.stateAt(density);
  if (!state) return { density, stationary: null };
  const { law } = state;
  const found = { density, stationary: 'weights' in law ? 'independent' : 'markov' } as const;
  if (!oracle.conservesBalls) return found;
  const values = {
    current: state.current(),
    currentVariance: attempt(() => state.currentVariance()),
  };
  if (!oracle.isPlain) return { ...found, ...values };
  const slopes = attempt(() => state.slopes());
  return {
    ...found,
    ...('weights' in law ? { fill: density, empty: 1 - density } : law),
    ...values,
    ...slopes,
    ...(slopes && oracle.hasOneCharge() && { drudeWeight: longTimesOf(slopes).drudeWeight }),
  };
}

/**
 * What a rule conserves, which states it keeps, and how fast sound moves in them. It throws a DomainError for a rule
 * that sees `within` or `frozen`.
 *
 * @example
 * theoryOfRule(tabulateRule(rule, { description: { use: 'mine' } }), [0.3]).states[0].soundSpeed;
 * theoryOfRule({ capacity: 2 }).charges; // [1, 2, 2, 3, 3, 5] for T_2
 */
export function theoryOfRule(dynamics: Dynamics, densities: readonly number[] = []): RuleTheory {
  const outside = densities.find((density) => !(density > 0 && density < 1));
  if (outside !== undefined)
    throw new DomainError(`a density must lie strictly between 0 and 1, got ${outside}`);
  const oracle = new RuleOracle(dynamics);
  const { width, charges: basis } = oracle.charges();
  const widths = basis.map((terms) => terms[terms.length - 1].word.length);
  const states = densities.map((density) => {
    const found = outcomeOf(() => describeState(oracle, density));
    return found instanceof DomainError
      ? { density, stationary: null, untested: found.message }
      : found;
  });
  const { colours, box } = oracle.model;
  return {
    conservesBalls: oracle.conservesBalls || (colours * box === 1 && widths[0] === 1),
    charges: Array.from({ length: width }, (_, k) => widths.filter((own) => own <= k + 1).length),
    basis,
    states,
  };
}

/** The stationary state of a rule in the plain model, or nothing if none is found. */
export function stationaryChain(
  rule: RuleTables,
  density: number,
): 'independent' | { readonly fill: number; readonly empty: number } | undefined {
  const law = attempt(() => oracleOf(rule).stateAt(density)?.law);
  return law && ('weights' in law ? 'independent' : law);
}
