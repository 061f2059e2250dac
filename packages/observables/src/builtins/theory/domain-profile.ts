/** The oracle's fronts on a ring that started as domains, and how far the true profile may be from them. */
import { density, type Front, fronts, generalizedCurrent } from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import { limit, oncePerRun } from './oracle.js';
import { largestCarrier, thermalScales } from './scales.js';
import { blurredStep, grainOf, nextOrder, type Span } from './spreading.js';

/** A front that is smaller than this may run into the next wall. */
const NEGLIGIBLE_JUMP = 1e-6;

/** The indices of an η̂^(l)_i. */
export interface Current {
  readonly l: number;
  readonly i: number;
}

/** A front that left the site `start`. */
interface PlacedFront extends Front {
  readonly start: number;
  readonly grain: number;
}

function spansOf(setup: Setup, current?: Current): (Span & { value: number })[] {
  const { domains = [] } = traitsOf(setup);
  return oncePerRun(setup, 'spans', () =>
    domains.map(({ from, gas }, k) => ({
      from,
      to: domains[k + 1]?.from ?? setup.sites,
      value: current ? generalizedCurrent(gas, current.l, current.i) : density(gas),
    })),
  );
}

/** Each domain has a wall where it starts. That of the first is the ring's seam. */
function frontsOf(setup: Setup, current?: Current): PlacedFront[] {
  const { domains = [] } = traitsOf(setup);
  const carrier = current ? largestCarrier(current.l, current.i) : 1;
  return oncePerRun(setup, 'fronts', () =>
    domains.flatMap(({ from, gas: right }, k) => {
      const left = domains[(k + domains.length - 1) % domains.length].gas;
      const denser = density(left) > density(right) ? left : right;
      const cloud = thermalScales(denser).forgettingLength(Math.max(carrier, setup.capacity));
      return fronts(left, right, setup.capacity, current).map((front) => ({
        ...front,
        start: from,
        grain: grainOf(denser, front.size, cloud),
      }));
    }),
  );
}

/** Whether by time t the fronts of one wall may have reached the next. */
export function fansMeet(setup: Setup, t: number, current?: Current): boolean {
  const narrowest = Math.min(...spansOf(setup, current).map(({ from, to }) => to - from));
  return frontsOf(setup, current).some(
    ({ speed, jump }) => speed * t > narrowest && Math.abs(jump) > NEGLIGIBLE_JUMP,
  );
}

function initialDensity(setup: Setup, bin: Span): ExactValue {
  const parts = spansOf(setup).map(
    ({ from, to, value }) =>
      value * (Math.max(0, Math.min(bin.to, to) - Math.max(bin.from, from)) / (bin.to - bin.from)),
  );
  return { value: parts.reduce((a, b) => a + b), is: 'exact' };
}

/** The mean density of a bin, or its mean `current`. Each front is an error function. */
export function domainValue(
  setup: Setup,
  bin: Span,
  t: number,
  current?: Current,
): ExactValue | undefined {
  if (t === 0 && !current) return initialDensity(setup, bin);
  if (fansMeet(setup, t, current)) return undefined;
  const spans = spansOf(setup, current);
  let value = spans[spans.length - 1].value;
  let allowance = 0;
  // A link's load comes from the sites before it.
  const lag = current ? 1 : 0;
  for (const { start, speed, jump, diffusion, grain } of frontsOf(setup, current)) {
    // The jumps of one lap add up to nothing.
    for (const lap of [-setup.sites, 0, setup.sites]) {
      const position = start + speed * t + lap + lag;
      const gap = Math.max(0, bin.from - position, position - bin.to);
      value += jump * blurredStep(bin, position, diffusion * t);
      allowance += Math.abs(jump) * nextOrder(gap, diffusion * t, grain);
    }
  }
  return limit(value, allowance);
}
