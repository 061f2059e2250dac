/**
 * Sweeps that see their neighbours, in one pass from one row to another. The first reads the stored row and is
 * closed as any carrier is. Each later one lags behind by as far as it looks ahead, with the boxes between in
 * registers. It must forget at once, so that a short run-up closes it.
 */
import { ONE, type Planes, type Wire, ZERO } from '@boxball/circuit';
import { isLocal } from '../../motion/carrier-rule.js';
import { lcm } from '../../motion/situations.js';
import { CarrierTree } from '../carrier-tree.js';
import type { Closure } from '../closing/closure.js';
import type { View, Workspace } from '../workspace.js';
import type { SweepGates } from './sweep-gates.js';

/** A sweep that sees more sites makes a pass of its own. */
const WIDEST_WINDOW = 4;
const LONGEST_TURN = 8;

export interface Site {
  readonly workspace: Workspace;
  closure(tree: CarrierTree): Closure;
}

const sightOf = ({ sweep }: SweepGates): { behind: number; ahead: number } =>
  sweep.surroundings ?? { behind: 0, ahead: 0 };

/** How many boxes it keeps in registers, if it follows another. */
function windowOf(gates: SweepGates): number {
  return sightOf(gates).behind + sightOf(gates).ahead;
}

export const mayFollow = (gates: SweepGates): boolean =>
  isLocal(gates.sweep) && windowOf(gates) <= WIDEST_WINDOW;

export function registersOf(gates: SweepGates, planes: number): number {
  return gates.carrier.start.length + planes * windowOf(gates);
}

export function pipeline(
  rings: Site,
  [head, ...tail]: readonly SweepGates[],
  from: View,
  to: View,
): () => void {
  const { workspace } = rings;
  const { planes } = from.array;
  const runUp = tail.reduce((sum, gates) => sum + windowOf(gates) + 1, 0);
  // At tick 0 of the run-up, the first sweep is at this site and the last at −runUp.
  let place = tail.reduce((sum, gates) => sum + sightOf(gates).ahead, -runUp);
  const tree = new CarrierTree(workspace.gates);
  const first = head.send(tree, tree.read({ ...from, offset: place }));
  const closure = rings.closure(tree);
  const followers = tail.map((gates) => {
    place -= sightOf(gates).ahead;
    const rows = gates.sides.map(
      ({ array, offset }) => array && tree.read({ array, offset: place + offset }).id,
    );
    tree.tableGates += gates.gates.size;
    return { gates, rows };
  });
  const count = tail.reduce((sum, gates) => sum + registersOf(gates, planes), tree.registers);
  const keys = followers.map(
    ({ gates, rows }) =>
      `${gates.carrier.key} at ${gates.sides.map(({ offset }, k) => rows[k] ?? `x${offset}`)}`,
  );
  // In a turn of the loop that holds whole periods, `every` is a constant, and most of its gates fall away.
  const streams = tree.views.flatMap((view) => Array<View>(view.array.planes).fill(view));
  const repeats = streams.map(({ array }) => array.period ?? 1).reduce(lcm);
  const period = repeats <= tree.unroll(LONGEST_TURN) ? repeats : 1;
  const phases = streams.map(
    ({ array, offset }) => array.period && `${offset % array.period} of ${array.period}`,
  );
  const kernel = workspace.kernel(`pipeline ${tree.key} at ${phases} then ${keys}`, () => ({
    inputs: tree.inputs,
    registers: count,
    unroll: period * Math.ceil(tree.unroll(4) / period),
    site(inputs, given, turn) {
      const known = inputs.map((wire, k) => {
        const { array, offset } = streams[k];
        if (turn === undefined || !array.period || period % array.period !== 0) return wire;
        return (turn + offset) % array.period === 0 ? ONE : ZERO;
      });
      const crossing = tree.cross(known, given);
      const unread = given.slice(tree.registers);
      const registers: Wire[] = [...crossing.registers];
      let box: Planes = crossing.sites[first.id];
      for (const { gates, rows } of followers) {
        const held = unread.splice(0, gates.carrier.start.length);
        const window = [
          ...Array.from({ length: windowOf(gates) }, () => unread.splice(0, planes)),
          box,
        ];
        const boxAt = (offset: number): Planes => window[sightOf(gates).behind + offset];
        const sides = gates.sides.flatMap(({ offset }, k) =>
          rows[k] === undefined ? boxAt(offset) : crossing.sites[rows[k]],
        );
        const passed = gates.carrier.pass(held, boxAt(0), sides);
        registers.push(...passed.registers, ...window.slice(1).flat());
        ({ box } = passed);
      }
      return { registers, outputs: box };
    },
  }));
  const homes = { registers: workspace.block(`registers of a pipeline of ${count}`, count) };
  const views = [...tree.views, { ...to, offset: -runUp }];
  return () => {
    if (tree.registers > 0) closure.close(homes.registers);
    // What the run-up writes is written again at the end of the lap.
    workspace.run(kernel, homes, 0, runUp + workspace.sites, views, period);
  };
}
