import type { State } from '../state.js';
import {
  type ActionAngle,
  actionAngle,
  advance,
  requireVariables,
  vacancy,
} from './action-angle.js';
import { Assembler, type Placement } from './assembler.js';

interface RingPlacement extends Placement {
  /** How many laps ahead of its slot the soliton of the first rigging is. */
  readonly laps: bigint;
  /** So many of the last riggings are one lap further still, and therefore have the first slots. */
  readonly wrapped: number;
}

/** One lap of the unrolled ring, from the site `cut` on. The placements go by ascending size. */
interface Layout {
  readonly cut: bigint;
  readonly placements: readonly RingPlacement[];
}

function floorDivide(a: bigint, b: bigint): { quotient: bigint; remainder: number } {
  const remainder = ((a % b) + b) % b;
  return { quotient: (a - remainder) / b, remainder: Number(remainder) };
}

/**
 * Unroll the ring, so that the k-solitons repeat every p_k slots, and cut it at one of the largest. Each
 * m-soliton left of the cut moves the cut by 2m sites, and by 2(m − k) of the k-slots if k < m. So from
 * the largest size down, each size tells the smaller ones which of their slots the cut is at.
 */
export function layOut(variables: ActionAngle): Layout {
  const { modes } = variables;
  const largest = modes.at(-1);
  let position = largest ? largest.phase + BigInt(largest.riggings[0] + largest.size) : 0n;
  let passed = 0n;

  const placements = modes.toReversed().map(({ size, riggings, phase }): RingPlacement => {
    // At half filling the largest solitons have no slots, and all stand at the cut.
    const period = vacancy(variables, size) || 1;
    const slotOfCut = position - 2n * BigInt(size) * passed;
    const { quotient, remainder } = floorDivide(phase + BigInt(size) - slotOfCut, BigInt(period));
    let laps = 0;
    const slots = Float64Array.from(riggings, (rigging) => {
      const lap = Math.floor((rigging + remainder) / period);
      laps += lap;
      return rigging + remainder - lap * period;
    });
    const left = -(quotient * BigInt(riggings.length) + BigInt(laps));
    position += 2n * BigInt(size) * left;
    passed += left;
    const firstLap = Math.floor((riggings[0] + remainder) / period);
    const wrapped = laps - firstLap * riggings.length;
    return { size, slots: slots.sort(), laps: quotient + BigInt(firstLap), wrapped };
  });
  return { cut: position, placements: placements.reverse() };
}

/** Writes the sites of one lap, from the cut on. */
export function assemble(
  variables: ActionAngle,
  placements: readonly Placement[],
  write: (site: number) => void,
  begin?: (placement: number, soliton: number) => void,
): void {
  const assembler = new Assembler(placements, write, begin);
  assembler.passSlot();
  for (let free = vacancy(variables, Infinity); free > 0; free--) {
    write(0);
    assembler.passSlot();
  }
}

/** The inverse scattering transform on a ring. It takes the sites times the number of distinct sizes at most. */
export function ringOf(variables: ActionAngle): State {
  requireVariables(variables, 'ring');
  const { sites, dual } = variables;
  const { cut, placements } = layOut(variables);
  const state = new Uint8Array(sites);
  let x = floorDivide(cut, BigInt(sites)).remainder;
  const write = (site: number): void => {
    state[x] = site ^ Number(dual);
    if (++x === sites) x = 0;
  };
  assemble(variables, placements, write);
  return state;
}

/**
 * T_l^steps on a ring, at a cost that does not depend on `steps`. They may be negative.
 *
 * @example
 * formatState(jump(parseState('1100000'), 2, 10n ** 18n)); // '0011000'
 */
export function jump(state: State, capacity: number, steps: bigint | number): State {
  return ringOf(advance(actionAngle(state), capacity, steps));
}
