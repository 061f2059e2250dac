/** The hydrodynamic profile of a ring that started as two domains. */
import { plateau, velocity } from '@boxball/tba';
import type { ExactValue, Setup } from '../plugin-api.js';
import { binEdges, origin } from './bins.js';
import { iidChain, largestSoliton } from './scales.js';
import { limit, oncePerRun } from './validity.js';

/** A step of the profile. It moves from `start` at `speed`, and blurs over at most `blur` √t sites. */
interface Step {
  readonly start: number;
  readonly speed: number;
  readonly jump: number;
  readonly blur: number;
}

function fan(left: number, right: number, l: number, start: number): Step[] {
  const denser = Math.max(left, right);
  const count = Math.min(l, largestSoliton(iidChain(denser)));
  const plateaux = Array.from({ length: count + 1 }, (_, n) =>
    plateau({ density: left }, { density: right }, l, n),
  );
  return plateaux.slice(0, count).map(({ density, end }, n) => ({
    start,
    speed: end,
    jump: plateaux[n + 1].density - density,
    // Each collision shifts a soliton by about twice the free speed of the smaller of the two.
    blur:
      Math.sqrt(1 + 2 * denser * Math.max(end, 1)) *
      Math.max(2, velocity({ density: denser }, n + 1, Infinity)),
  }));
}

/** The ring has a second wall at its seam. */
function stepsOf(setup: Setup): Step[] {
  const [left, right, l] = [
    setup.state.left as number,
    setup.state.right as number,
    setup.capacity,
  ];
  return oncePerRun(setup, 'steps', () => [
    ...fan(right, left, l, 0),
    ...fan(left, right, l, origin(setup)),
  ]);
}

/** Whether by time t the fan of one wall has reached the other wall. */
export function fansMeet(setup: Setup, t: number): boolean {
  return stepsOf(setup).some(
    ({ speed, jump }) => speed * t > origin(setup) && Math.abs(jump) > 1e-6,
  );
}

/** The mean density of the bin centred on x. Near a step the allowance is that step's blurred tail. */
export function wallDensity(
  setup: Setup<{ bin?: number }>,
  x: number,
  t: number,
): ExactValue | undefined {
  const { sites, state } = setup;
  const [left, right, wall] = [state.left as number, state.right as number, origin(setup)];
  if (t === 0) return { value: x < 0 ? left : right, is: 'exact' };

  if (fansMeet(setup, t)) return undefined;
  const edges = oncePerRun(setup, 'edges', () => binEdges(setup));
  const bin = edges.findLastIndex((edge) => edge <= x + wall);
  const [from, to] = [edges[bin], edges[bin + 1]];

  let [value, allowance] = [right, 0];
  for (const { start, speed, jump, blur } of stepsOf(setup)) {
    const position = start + speed * t;
    value += jump * Math.max(0, Math.min(1, (to - position) / (to - from)));
    const gaps = [-sites, 0, sites].map((lap) =>
      Math.max(0, from - position - lap, position + lap - to),
    );
    // The whole jump, because a front into a vacuum is rounded on one side only.
    allowance += Math.abs(jump) * Math.exp(-(Math.min(...gaps) ** 2) / (2 * blur ** 2 * (t + 10)));
  }
  return limit(value, allowance);
}
