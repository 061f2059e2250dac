/** The exact values of `current-correlation` with colours or larger boxes. */
import { type At, type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import { chancesOf, colouredTheory } from './coloured.js';
import { attempt, limit, oncePerRun } from './oracle.js';
import { neverChanges } from './relaxation.js';

/** The two fitted numbers of `unrelaxedShare`. */
const FEWEST_STEPS = 2;
const TAIL = 0.15;

/** Whether C(t) alternates for ever. It does in even boxes, unless a third letter spoils the parity. */
export function alternates(setup: Setup): boolean {
  const { model, capacity } = setup;
  const { fugacity } = traitsOf(setup);
  const letters = fugacity ? chancesOf(fugacity).length : (model?.colours ?? 1) + 1;
  return model !== undefined && model.box % 2 === 0 && capacity !== model.box && letters <= 2;
}

/** The least |ln| of the ratio between the weights of a letter that is counted and of one that is not. */
function smallestGap(fugacity: readonly number[], colour?: number): number {
  const others = colour === undefined ? [1] : [1, ...fugacity.toSpliced(colour - 1, 1)];
  const counted = colour === undefined ? fugacity : [fugacity[colour - 1]];
  const gaps = counted.flatMap((a) => others.map((b) => Math.abs(Math.log(a / b))));
  return Math.min(...gaps.filter((gap) => !Number.isNaN(gap)));
}

/**
 * A bound on (C(t) − D) / (f − D): an envelope of simulations, and not a theorem. Large boxes and rare letters
 * relax slowly. So does the difference of two letters of nearly equal weight, as a power of t.
 */
function unrelaxedShare(setup: Setup<{ colour?: number }>, t: number): number {
  const { fugacity = [] } = traitsOf(setup);
  const time =
    FEWEST_STEPS + (setup.model?.box ?? 1) ** 2 / 2 + 1 / Math.min(...chancesOf(fugacity));
  const tail =
    (TAIL / Math.sqrt(t)) * Math.exp(-t * smallestGap(fugacity, setup.options.colour) ** 2);
  return Math.min(1, 1 / (1 + (t / time) ** 2) + (t > 0 ? tail : 0));
}

/** On the infinite line. `l` is the capacity of both currents, which carry balls. D is known under their own T_l only. */
export function colouredCorrelation(
  { quantity, at: { t } }: { quantity: string; at: At },
  setup: Setup<{ colour?: number; estimator?: string }>,
  l: number,
): ExactValue | undefined {
  const gas = colouredTheory(setup);
  const equalTime = (): number => oncePerRun(setup, 'f', () => gas.currentVariance(l));
  const isConstant = (t === 0 && quantity !== 'pair-mean') || neverChanges(setup, l);
  if (!isConstant && (setup.capacity !== l || (alternates(setup) && quantity !== 'pair-mean')))
    return undefined;
  const late = isConstant ? equalTime() : oncePerRun(setup, 'D', () => gas.drudeWeight(l));
  const value = quantity === 'relaxation' ? equalTime() - late : late;
  // A covariance of Gaussian totals is at least this noisy.
  const isTotal = quantity !== 'relaxation' && setup.options.estimator !== 'local';
  const spread = isTotal ? Math.SQRT2 * value : undefined;
  if (isConstant) return { value, is: 'exact', spread };
  // Where the oracle cannot reach f, the value itself bounds the decay.
  const decay = attempt(() => equalTime() - late) ?? late;
  return { ...limit(value, Math.abs(decay) * unrelaxedShare(setup, t)), spread };
}
