/** The exact values of `transfer`, at any link and on any ray. */
import { DomainError, type Equilibrium } from '@boxball/tba';
import {
  type ExactValue,
  limit,
  type RingNeed,
  type Setup,
  type Theory,
  theoryOf,
} from '../../plugin-api.js';
import { type Asked, atRest, ORDERS } from './at-rest.js';
import { linkOf, movedBy, type TransferSetup } from '../../builtins/transfer/links.js';

/** On a ray the mean is exact. Nothing bounds how far a higher cumulant lies from its limit. */
function onRay(
  quantity: string,
  { carrier, equilibrium }: Theory,
  speed: number,
  setup: Setup,
): ExactValue | number | undefined {
  if (quantity === 'soliton-c1' && equilibrium)
    return equilibrium.generalizedCurrent(setup.capacity, 1) - speed * equilibrium.energy(1);
  const [order, solitons] = ORDERS[quantity] ?? [];
  if (!carrier || !order || solitons > 0) return undefined;
  if (order === 1) return (carrier.current ?? NaN) - speed * (carrier.density ?? NaN);
  const value = carrier.rayCumulant?.(order, speed, setup.steps);
  if (value !== undefined) return limit(value, Infinity, 'compare several times');
  if (order > 2 || carrier.soundSpeed === undefined || !carrier.rayCumulant) return undefined;
  throw new DomainError('the ray is neither well inside nor well outside the peak of sound');
}

/**
 * Carriers come from the left. So a link at rest has the law of the domain to its left, until the wall before that
 * is felt. That asks as much of the stretch in between as a uniform state asks of its ring.
 */
export function domainBefore(
  link: number,
  need: RingNeed,
  setup: Setup<{ colour?: number }>,
): { values: Equilibrium; need: RingNeed } | undefined {
  const { stretches, ring } = theoryOf(setup, setup.options);
  const end = link === 0 ? setup.sites : link;
  const stretch = stretches?.find(({ from, to }) => from < end && end <= to);
  if (!stretch) return undefined;
  const inStretch = Math.max(ring.sitesNeeded(need), stretch.sitesToForget(setup.capacity));
  const sites = (inStretch * setup.sites) / (end - stretch.from);
  // Within a domain the flow of the walls has values of its own.
  return sites <= setup.sites || end === stretch.to
    ? { values: stretch.values, need: { sites } }
    : undefined;
}

function inFlow(row: Asked, link: number, setup: TransferSetup): ExactValue | undefined {
  const { capacity, steps: t } = setup;
  const { ring, fluctuations } = theoryOf(setup, setup.options);
  const moved = movedBy(setup, t);
  const domain =
    moved === 0 ? domainBefore(link, { carrier: capacity, crossing: t }, setup) : undefined;
  if (domain) {
    const carrier = { transfer: (time: number) => domain.values.transfer(capacity, time) };
    const exact = atRest(row, { carrier, equilibrium: domain.values }, setup);
    return exact === undefined ? exact : ring.onRing(exact, domain.need);
  }
  const count = { from: { x: link + moved, t }, to: { x: link, t: 0 } };
  if (row.quantity !== 'c1' && row.quantity !== 'c2') return undefined;
  const total =
    row.quantity === 'c1' ? fluctuations?.mean(count) : fluctuations?.covariance(count, count);
  return total && { ...total, value: total.value / t };
}

/** The mean of a charge follows from those of the colours. */
function meanOfCharge(
  row: Asked,
  setup: TransferSetup,
  charge: readonly number[],
): ExactValue | undefined {
  if (row.quantity !== 'c1') return undefined;
  const parts = charge.map((_, k) => {
    const colour = charge.length > 1 ? k + 1 : undefined;
    return transferExact(row, {
      ...setup,
      options: { ...setup.options, charge: undefined, colour },
    });
  });
  const value = parts.reduce((sum, part, k) => sum + charge[k] * (part?.value ?? NaN), 0);
  return parts[0] && { ...parts[0], value, spread: undefined };
}

/** All but the means hold only until something comes around the ring. */
export function transferExact(row: Asked, run: TransferSetup): ExactValue | undefined {
  const setup = { ...run, steps: row.at.t ?? run.steps };
  const { capacity, steps: t, options } = setup;
  if (options.charge) return meanOfCharge(row, setup, options.charge);
  const theory = theoryOf(setup, options);
  if (!theory.carrier) {
    // A config that says nothing of where to count keeps the rows that it has always had.
    const isPlaced = [options.x, options.speed, options.times].some((given) => given !== undefined);
    return isPlaced ? inFlow(row, linkOf(setup, row.at.x), setup) : undefined;
  }
  const moved = movedBy(setup, t);
  const exact =
    moved === 0 ? atRest(row, theory, setup) : onRay(row.quantity, theory, moved / t, setup);
  if (exact === undefined) return undefined;
  const isMean = row.quantity === 'c1' || row.quantity === 'soliton-c1';
  return theory.ring.onRing(exact, { carrier: capacity, crossing: isMean ? 0 : t, moved });
}
