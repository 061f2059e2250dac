/** A pass over memory that makes a few steps, and adds their flows at link 0 to the counters. */
import { add, type Kernel } from '@boxball/circuit';
import type { Field } from '../../field.js';
import { CarrierTree, type SiteRow } from '../carrier-tree.js';
import type { Closure } from '../closing/closure.js';
import { placeField } from '../fields/place-field.js';
import type { FieldScope, Range } from '../fields/term.js';
import type { Rings } from '../rings.js';
import type { Homes } from '../workspace.js';
import type { FusedStep, Rider, StagedStep, Step } from './driver.js';

/** Enough for any integer that a double holds exactly. */
export const FLOW_PLANES = 53;

interface Order<S extends Step = FusedStep> {
  readonly rings: Rings;
  readonly step: S;
  readonly steps: number;
  readonly flows: readonly Field[];
  /** The address of their sums. */
  readonly counters: number;
}

/** What every way of making a pass starts from. */
export interface PassPlan<S extends Step = FusedStep> extends Order<S> {
  /** Its tree has the carriers of the steps first, and then those of the flows. */
  readonly scope: FieldScope;
  readonly closure: Closure;
  readonly homes: Homes;
  /** What each flow can be at one time. */
  readonly ranges: readonly Range[];
  /** Counts the flows, once the carriers stand at link 0. It is missing if there are none. */
  tap?(): void;
}

export interface Pass {
  /** It does not if it has written out a part of a flow, which holds for one time only. */
  readonly servesAgain: boolean;
  /** `isLast` says that no other rings need the coins of this step. */
  run(isLast?: boolean): void;
}

/** The rings from `offset` on, `steps` steps from now. */
function rowAfter(order: Order<Step>, tree: CarrierTree, steps: number, offset = 0): SiteRow {
  const { rings, step } = order;
  if (steps === 0 || !('send' in step)) return tree.read({ ...rings.view, offset });
  return step.send(tree, rowAfter(order, tree, steps - 1, offset));
}

/** All carriers of a tree cross its stored rows, and leave the rings as they are after the pass. A rider's registers follow theirs. */
export function sweepOf(order: Order, tree: CarrierTree, rider?: Rider): Kernel {
  const final = rowAfter(order, tree, order.steps);
  return order.rings.workspace.kernel(
    `sweep ${tree.key} to ${final.id} with ${rider?.key}`,
    () => ({
      inputs: tree.inputs,
      registers: tree.registers + (rider?.scan.registers ?? 0),
      unroll: order.step.unroll,
      site(inputs, registers) {
        const crossing = tree.cross(inputs, registers);
        const ridden = rider?.scan.site([], registers.slice(tree.registers));
        return {
          registers: [...crossing.registers, ...(ridden?.registers ?? [])],
          outputs: [...crossing.sites[final.id], ...(ridden?.outputs ?? [])],
        };
      },
    }),
  );
}

export function planPass<S extends Step>(order: Order<S>): PassPlan<S> {
  const { rings, steps, flows, counters } = order;
  const { workspace } = rings;
  const scope = rings.scope();
  const { tree } = scope;
  rowAfter(order, tree, steps);
  const scopes = Array.from({ length: steps }, (_, time): FieldScope => {
    const row = (offset: number): SiteRow => rowAfter(order, tree, time, offset);
    return { ...scope, placed: new Map(), row };
  });
  const terms = flows.map((field) => scopes.map((atTime) => placeField(field, atTime)));
  const homes = { registers: workspace.block('step registers', tree.registers), counters };
  const ranges = terms.map(([first]) => first);
  const plan = { ...order, scope, closure: rings.closure(tree), homes, ranges };
  if (flows.length === 0) return plan;
  const tap = workspace.kernel(`tap ${terms.flat().map(({ key }) => key)} in ${tree.key}`, () => ({
    inputs: tree.inputs,
    registers: tree.registers,
    counters: flows.map(() => FLOW_PLANES),
    site(inputs, registers) {
      const crossing = tree.cross(inputs, registers);
      const values = terms.map((atTimes) => atTimes.map((term) => term.planes(crossing)));
      return { registers, counts: values.map((atTimes) => atTimes.reduce(add)) };
    },
  }));
  const { views } = tree;
  return { ...plan, tap: () => workspace.run(tap, homes, 0, 1, views) };
}

/** Closes the ring and sweeps it, unless a sum has made the step already. */
export function closingPass(plan: PassPlan): Pass {
  const { rings, scope, closure, homes, tap } = plan;
  // The carriers of the steps have the same registers by themselves, so one closure serves both kernels.
  const chain = new CarrierTree(rings.crystal.gates);
  const { workspace, sites } = rings;
  const { rider } = plan.step;
  rowAfter(plan, chain, plan.steps);
  const rows = [...chain.views, rings.view];
  let plain: Kernel | undefined;
  let ridden: Kernel | undefined;

  /** The rider's gates fill the time in which those of the carrier wait for one another. */
  function sweepWith(rider: Rider): void {
    const registers = workspace.block('ridden registers', chain.registers + rider.scan.registers);
    const own = workspace.after(registers, chain.registers);
    workspace.copy(homes.registers, registers, chain.registers);
    workspace.copy(rider.registers, own, rider.scan.registers);
    workspace.run((ridden ??= sweepOf(plan, chain, rider)), { registers }, 0, sites, [
      ...rows,
      rider.view,
    ]);
    workspace.copy(own, rider.registers, rider.scan.registers);
    rider.hasRidden = true;
  }

  function run(isLast = false): void {
    if (!tap && rings.takeStep()) return;
    closure.close(homes.registers);
    tap?.();
    if (rings.takeStep()) return;
    if (rider && isLast) sweepWith(rider);
    else workspace.run((plain ??= sweepOf(plan, chain)), homes, 0, sites, rows);
  }
  return { run, servesAgain: scope.written.size === 0 };
}

/** The flows are counted before the last pass, when the rows of all sweeps are there. */
export function stagedPass({
  step,
  steps,
  scope,
  closure,
  homes,
  tap,
}: PassPlan<StagedStep>): Pass {
  const passes = step.passes(steps, tap !== undefined);
  if (tap) passes.splice(-1, 0, () => closure.close(homes.registers), tap);
  return { run: () => passes.forEach((pass) => pass()), servesAgain: scope.written.size === 0 };
}
