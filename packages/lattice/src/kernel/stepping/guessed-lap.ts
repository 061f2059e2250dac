/**
 * A pass round a short ring, where closing each carrier by itself would cost more than the pass. All
 * carriers get their loads at link 0 from a run-up over the last sites. If the lap then ends on those
 * loads they are periodic. If not, it is thrown away.
 */
import { closingPass, type Pass, type PassPlan, sweepOf } from './pass.js';

/** On longer rings closing is a small share of a pass. */
const MOST_SITES = 8000;
const FIRST_RUN_UP = 64;
/** The run-up grows at a failure and shrinks at a success, so that one lap in 200 fails. */
const GROWTH = 8;
const SHRINKAGE = GROWTH / 200;

export function isWorthGuessing({ rings, step, steps, scope }: PassPlan): boolean {
  return (
    step.mayGuessLap && steps > 1 && rings.sites <= MOST_SITES && scope.tree.stored.length === 1
  );
}

export function guessingPass(plan: PassPlan): Pass {
  const { rings, scope, closure, homes, tap } = plan;
  const { workspace, sites, view } = rings;
  const { hints, machine } = workspace;
  const { registers } = scope.tree;
  const byClosing = closingPass(plan);
  const sweep = sweepOf(plan, scope.tree);
  const next = workspace.array('next ring');
  const running = workspace.block('lap registers', registers);
  const closesUniquely = rings.filling.keepFact(() => closure.isUnique());

  /** Says whether it has found periodic loads. They are then in the homes, and the next rings are written. */
  function attempt(): boolean {
    const from = view.array.address;
    const to = next.array.address;
    const runUp = hints.get('run-up') ?? FIRST_RUN_UP;
    const start = Math.max(0, sites - GROWTH * Math.ceil(runUp / GROWTH));
    machine.memory.fill(0, running >>> 2, workspace.after(running, registers) >>> 2);
    sweep(sites - start, running, 0, workspace.after(from, start), workspace.after(to, start));
    workspace.copy(running, homes.registers, registers);
    sweep(sites, running, 0, from, to);
    const isPeriodic = workspace.areEqual(running, homes.registers, registers);
    hints.set('run-up', Math.max(1, Math.min(sites, runUp + (isPeriodic ? -SHRINKAGE : GROWTH))));
    return isPeriodic;
  }

  function run(): void {
    if (!closesUniquely() || !attempt()) return byClosing.run();
    tap?.();
    workspace.swap(view, next);
  }
  return { ...byClosing, run };
}
