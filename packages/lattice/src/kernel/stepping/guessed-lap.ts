/**
 * A pass round a short ring, where closing each carrier by itself would cost more than the pass. All
 * carriers get their loads at link 0 from a run-up over the last sites. If the lap then ends on those
 * loads they are periodic. If not, it is thrown away.
 */
import type { Kernel } from '@boxball/circuit';
import type { View, Workspace } from '../workspace.js';

const FIRST_RUN_UP = 64;
/** The run-up grows at a failure and shrinks at a success, so that one lap in 200 fails. */
const GROWTH = 8;
const SHRINKAGE = GROWTH / 200;

export class GuessedLap {
  private readonly next: View;
  private readonly running: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly rings: View,
    private readonly sweep: Kernel,
    private readonly registers: number,
  ) {
    this.next = workspace.array('next ring');
    this.running = workspace.block('lap registers', registers);
  }

  /** Says whether it has found periodic loads. They are then at `target`, and `finish` makes the pass. */
  attempt(target: number): boolean {
    const { workspace, sweep, running, registers } = this;
    const { sites, hints, machine } = workspace;
    const from = this.rings.array.address;
    const to = this.next.array.address;
    const runUp = hints.get('run-up') ?? FIRST_RUN_UP;
    const start = Math.max(0, sites - GROWTH * Math.ceil(runUp / GROWTH));
    machine.memory.fill(0, running >>> 2, workspace.after(running, registers) >>> 2);
    sweep(sites - start, running, 0, workspace.after(from, start), workspace.after(to, start));
    workspace.copy(running, target, registers);
    sweep(sites, running, 0, from, to);
    const isPeriodic = workspace.areEqual(running, target, registers);
    hints.set('run-up', Math.max(1, Math.min(sites, runUp + (isPeriodic ? -SHRINKAGE : GROWTH))));
    return isPeriodic;
  }

  finish(): void {
    this.workspace.swap(this.rings, this.next);
  }
}
