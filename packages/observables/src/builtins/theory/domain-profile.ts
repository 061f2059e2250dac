/** The oracle's fronts on a ring that started as domains, and how far the true profile may be from them. */
import { density, type Front, fronts, velocity } from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import { limit, oncePerRun } from './oracle.js';

/** A front that is smaller than this may run into the next wall. */
const NEGLIGIBLE_JUMP = 1e-6;
/** A front is blurred from the start, as if it were this many steps older. */
const HEAD_START = 10;

/** The sites `from` ≤ x < `to`. */
interface Span {
  readonly from: number;
  readonly to: number;
}

/** A front that left the site `start`, and blurs over at most `blur` √t sites. */
interface PlacedFront extends Front {
  readonly start: number;
  readonly blur: number;
}

function spansOf(setup: Setup): (Span & { density: number })[] {
  const { domains = [] } = traitsOf(setup);
  return oncePerRun(setup, 'spans', () =>
    domains.map(({ from, gas }, k) => ({
      from,
      to: domains[k + 1]?.from ?? setup.sites,
      density: density(gas),
    })),
  );
}

/** Each domain has a wall where it starts. That of the first is the ring's seam. */
function frontsOf(setup: Setup): PlacedFront[] {
  const { domains = [] } = traitsOf(setup);
  return oncePerRun(setup, 'fronts', () =>
    domains.flatMap(({ from, gas: right }, k) => {
      const left = domains[(k + domains.length - 1) % domains.length].gas;
      const denser = density(left) > density(right) ? left : right;
      return fronts(left, right, setup.capacity).map((front) => {
        // Each collision shifts a soliton by about twice the free speed of the smaller of the two.
        const collisions = 1 + 2 * density(denser) * Math.max(front.speed, 1);
        const shift = Math.max(2, velocity(denser, front.size, Infinity));
        return { ...front, start: from, blur: Math.sqrt(collisions) * shift };
      });
    }),
  );
}

/** Whether by time t the fronts of one wall may have reached the next. */
export function fansMeet(setup: Setup, t: number): boolean {
  const narrowest = Math.min(...spansOf(setup).map(({ from, to }) => to - from));
  return frontsOf(setup).some(
    ({ speed, jump }) => speed * t > narrowest && Math.abs(jump) > NEGLIGIBLE_JUMP,
  );
}

function shareWithin(bin: Span, from: number, to = Infinity): number {
  return Math.max(0, Math.min(bin.to, to) - Math.max(bin.from, from)) / (bin.to - bin.from);
}

/** The mean density of a bin. Near a front the allowance is that front's blurred tail. */
export function domainDensity(setup: Setup, bin: Span, t: number): ExactValue | undefined {
  const { sites } = setup;
  const spans = spansOf(setup);
  if (t === 0) {
    const parts = spans.map(({ from, to, density }) => density * shareWithin(bin, from, to));
    return { value: parts.reduce((a, b) => a + b), is: 'exact' };
  }
  if (fansMeet(setup, t)) return undefined;

  let value = spans[spans.length - 1].density;
  let allowance = 0;
  for (const { start, speed, jump, blur } of frontsOf(setup)) {
    const position = start + speed * t;
    value += jump * shareWithin(bin, position);
    const gaps = [-sites, 0, sites].map((lap) =>
      Math.max(0, bin.from - position - lap, position + lap - bin.to),
    );
    const variance = blur ** 2 * (t + HEAD_START);
    // The whole jump, because a front into a vacuum is rounded on one side only.
    allowance += Math.abs(jump) * Math.exp(-(Math.min(...gaps) ** 2) / (2 * variance));
  }
  return limit(value, allowance);
}
