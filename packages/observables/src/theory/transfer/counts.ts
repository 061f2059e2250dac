/** The exact values of what crosses a link, which may move along a ray. */
import { DomainError, type TransferLaw } from '@boxball/tba';
import { type ExactValue, limit, type ScoreFacts } from '../../plugins/observable.js';
import type { Crossing } from '../chain/derive.js';
import type { Known } from '../parts.js';
import { type Asked, atRest, ORDERS } from './at-rest.js';
import { domainBefore } from './domain-before.js';
import { type Counted, scoreFacts } from './score.js';

export interface Counts {
  /** The value of a row of `transfer`. */
  exact(row: Asked, crossing: Crossing): ExactValue | undefined;
  /** The same, from a law of the count. */
  ofLaw(row: Asked, law: TransferLaw, t: number): ExactValue | number | undefined;
  /** What is known of the count as the score of a tilt. */
  asScore(crossing: Crossing, lambda: number, counted: Counted): ScoreFacts;
}

type Value = ExactValue | number | undefined;

/** The mean is the current, less what the link overtakes. */
function meanOnRay({ quantity }: Asked, run: Known, speed: number): Value {
  const { carrier: { current, density } = {}, equilibrium, capacity } = run;
  if (quantity === 'soliton-c1')
    return (
      equilibrium && equilibrium.generalizedCurrent(capacity, 1) - speed * equilibrium.energy(1)
    );
  return current === undefined || density === undefined ? undefined : current - speed * density;
}

/** Nothing bounds how far a higher cumulant lies from its limit. */
function cumulantOnRay({ quantity }: Asked, { carrier }: Known, speed: number, t: number): Value {
  const [order, solitons] = ORDERS[quantity] ?? [];
  if (!order || solitons > 0 || !carrier?.rayCumulant) return undefined;
  const value = carrier.rayCumulant(order, speed, t);
  if (value !== undefined) return limit(value, Infinity, 'compare several times');
  if (order > 2 || carrier.soundSpeed === undefined) return undefined;
  throw new DomainError('the ray is neither well inside nor well outside the peak of sound');
}

/** In a stationary state that is alike at all sites. All but the means hold only until something comes round the ring. */
function inUniformState(row: Asked, run: Known, { moved, t }: Crossing): ExactValue | undefined {
  const isMean = row.quantity === 'c1' || row.quantity === 'soliton-c1';
  const onRay = isMean ? meanOnRay : cumulantOnRay;
  const exact = (moved === 0 ? atRest(row, run, t) : undefined) ?? onRay(row, run, moved / t, t);
  if (exact === undefined) return undefined;
  return run.ring.onRing(exact, { carrier: run.capacity, crossing: isMean ? 0 : t, moved });
}

/** Anywhere in a profile or among domains, the first two cumulants have their limits at the Euler scale. */
function atEulerScale(
  { quantity }: Asked,
  { fluctuations }: Known,
  { link, moved, t }: Crossing,
): ExactValue | undefined {
  if (!fluctuations || (quantity !== 'c1' && quantity !== 'c2')) return undefined;
  const count = { from: { x: link + moved, t }, to: { x: link, t: 0 } };
  const total =
    quantity === 'c1' ? fluctuations.mean(count) : fluctuations.covariance(count, count);
  return total && { ...total, value: total.value / t };
}

export function countsOf(run: Known): Counts {
  const { capacity, ring } = run;
  function exact(row: Asked, crossing: Crossing): ExactValue | undefined {
    const { link, moved, t } = crossing;
    if (run.carrier) return inUniformState(row, run, crossing);
    const domain = moved === 0 && domainBefore(run, link, { carrier: capacity, crossing: t });
    if (!domain) return atEulerScale(row, run, crossing);
    const carrier = { transfer: (time: number) => domain.values.transfer(capacity, time) };
    const value = atRest(row, { ...run, carrier, equilibrium: domain.values }, t);
    return value === undefined ? value : ring.onRing(value, domain.need);
  }
  return {
    exact,
    ofLaw: (row, law, t) =>
      atRest(
        row,
        { ...run, traits: {}, equilibrium: undefined, carrier: { transfer: () => law } },
        t,
      ),
    asScore: (...question) => scoreFacts(run, ...question),
  };
}
