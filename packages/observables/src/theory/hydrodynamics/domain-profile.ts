/** The oracle's fronts on a ring that started as domains, and how far the true profile may be from them. */
import type { Domain } from '@boxball/lattice';
import { density, fronts, generalizedCurrent, scalesOf } from '@boxball/tba';
import type { Window } from '@boxball/tba/internal';
import { type ExactValue, limit } from '../../plugins/observable.js';
import { largestCarrier } from '../ring/checks.js';
import { remembered, type Run } from '../run.js';
import { blurredStep, grainOf, nextOrder } from './spreading.js';
import { initialDensity, type Stretch } from './stretches.js';
import type { Flow, ProfileQuestion } from './profiles.js';

/** A front that is smaller than this may run into the next wall. */
const NEGLIGIBLE_JUMP = 1e-6;

export function domainProfile(
  { sites, capacity }: Run,
  domains: readonly Domain[],
  stretches: readonly Stretch[],
): Flow {
  const narrowest = Math.min(...stretches.map(({ from, to }) => to - from));

  /** Each domain has a wall where it starts. That of the first is the ring's seam. */
  const frontsOf = remembered((current: ProfileQuestion['current']) =>
    domains.flatMap(({ from, gas: right }, k) => {
      const left = domains[(k + domains.length - 1) % domains.length].gas;
      const denser = density(left) > density(right) ? left : right;
      const carrier = current ? largestCarrier(current.l, current.i) : 1;
      const cloud = scalesOf(denser).forgettingLength(Math.max(carrier, capacity));
      return fronts(left, right, capacity, current).map((front) => ({
        ...front,
        start: from,
        grain: grainOf(denser, front.size, cloud),
      }));
    }),
  );

  function obstacle({ t, current }: ProfileQuestion): string | undefined {
    const fansMeet = frontsOf(current).some(
      ({ speed, jump }) => speed * t > narrowest && Math.abs(jump) > NEGLIGIBLE_JUMP,
    );
    if (!fansMeet) return undefined;
    return `by t = ${t} solitons get from one wall to the next, the ring's seam being one, so there is no exact profile: use more sites`;
  }

  /** Each front is an error function. */
  function mean(bin: Window, question: ProfileQuestion): ExactValue | undefined {
    const { t, current } = question;
    if (t === 0 && !current) return initialDensity(stretches, bin);
    if (obstacle(question)) return undefined;
    const { gas } = domains[domains.length - 1];
    let value = current ? generalizedCurrent(gas, current.l, current.i) : density(gas);
    let allowance = 0;
    // A link's load comes from the sites before it.
    const lag = current ? 1 : 0;
    for (const { start, speed, jump, diffusion, grain } of frontsOf(current)) {
      // The jumps of one lap add up to nothing.
      for (const lap of [-sites, 0, sites]) {
        const position = start + speed * t + lap + lag;
        const gap = Math.max(0, bin.from - position, position - bin.to);
        value += jump * blurredStep(bin, position, diffusion * t);
        allowance += Math.abs(jump) * nextOrder(gap, diffusion * t, grain);
      }
    }
    return limit(value, allowance);
  }

  return { mean, obstacle };
}
