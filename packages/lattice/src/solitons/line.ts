import type { State } from '../state.js';
import { type ActionAngle, actionAngle, advance, requireVariables } from './action-angle.js';
import { Assembler } from './assembler.js';

/** Balls on an infinite line, however far apart. */
export interface Line {
  /** The site of the first ball. It may be negative. */
  readonly start: bigint;
  /** The lengths of the runs from the first ball to the last, balls first. */
  readonly runs: readonly bigint[];
}

/** Waits are doubles, exact up to here. What lies beyond is kept aside as a bigint. */
const HORIZON = 2 ** 50;

/** The inverse scattering transform on an open line. Its cost does not depend on the gaps between solitons. */
export function lineOf(variables: ActionAngle): Line {
  requireVariables(variables, 'open');
  const { modes } = variables;
  const runs: bigint[] = [];
  // The run being written. The first is of empty boxes, and ends at the first ball.
  let symbol = 0;
  let length = 0;
  let gap = 0n;
  function write(site: number): void {
    if (site !== symbol) {
      runs.push(BigInt(length) + gap);
      [symbol, length, gap] = [site, 0, 0n];
    }
    length++;
  }
  const assembler = new Assembler(
    modes.map(({ size, riggings }) => ({ size, slots: riggings })),
    write,
  );
  const { waits } = assembler;
  const beyond = modes.map(({ size, phase }) => phase + BigInt(size));

  /** Skips the empty boxes before the next soliton, in bigints. The first time they may be negative. */
  function skipFar(): void {
    const active = [...waits.keys()].filter((n) => waits[n] < Infinity);
    const totals = active.map((n) => BigInt(waits[n]) + beyond[n]);
    const skipped = totals.reduce((a, b) => (a < b ? a : b)) - 1n;
    gap += skipped;
    active.forEach((n, k) => {
      waits[n] = Math.min(HORIZON, Number(totals[k] - skipped));
      beyond[n] = totals[k] - skipped - BigInt(waits[n]);
    });
  }

  // The start is a slot but no box, so each round writes a box only after its solitons.
  for (let travelled = Infinity; ; length++) {
    const nearest = waits.reduce((a, b) => Math.min(a, b), Infinity);
    if (nearest === Infinity) break;
    travelled += nearest;
    if (travelled > HORIZON / 2) {
      skipFar();
      travelled = 0;
    } else {
      length += nearest - 1;
      for (let n = 0; n < waits.length; n++) waits[n] -= nearest - 1;
    }
    assembler.passSlot();
  }
  return { start: runs[0] ?? 0n, runs: runs.slice(1) };
}

/**
 * T_l^steps on an open line, at a cost that does not depend on `steps`. They may be negative.
 *
 * @example
 * jumpOnLine(parseState('1101'), Infinity, 100); // { start: 101n, runs: [1n, 100n, 2n] }
 */
export function jumpOnLine(state: State, capacity: number, steps: bigint | number): Line {
  return lineOf(advance(actionAngle(state, 'open'), capacity, steps));
}
