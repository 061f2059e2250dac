/** The steps of a tabulated rule. */
import { sweepsOf, type TabulatedRule } from '../../motion/carrier-rule.js';
import { addTerms } from '../fields/arithmetic.js';
import type { FieldScope, Term } from '../fields/term.js';
import type { View } from '../workspace.js';
import { Coin } from './coins.js';
import {
  type Batch,
  type Driven,
  type Driver,
  type FusedStep,
  isRoomy,
  type StagedStep,
  type Step,
} from './driver.js';
import { mayFollow, pipeline, registersOf } from './pipeline.js';
import { SweepGates } from './sweep-gates.js';

/** The steps of one pass have about this many registers, on a processor with few and with many. */
const REGISTERS_OF_A_PASS = { few: 10, many: 21 };
/** Half of those of a pipeline are boxes that only wait, and may be spilled. */
const REGISTERS_OF_A_PIPELINE = { few: 16, many: 32 };
const MOST_FUSED_STEPS = 4;
/** A larger rule keeps the processor busy by itself. */
const MOST_GATES_TO_FUSE = 40;

export class RuleDriver implements Driver {
  private readonly coins: readonly Coin[];
  private gates?: readonly SweepGates[];
  private singly?: readonly (() => void)[];

  /** It throws the coins of the first step. */
  constructor(
    private readonly rule: TabulatedRule,
    { workspace, ...batch }: Batch,
  ) {
    this.coins = rule.coins.map(
      (chance, index) => new Coin(workspace, chance, { ...batch, index }),
    );
    this.toss();
  }

  toss(): void {
    for (const coin of this.coins) coin.toss();
  }

  stepOn(rings: Driven): Step {
    const sweeps = this.sweepsFor(rings);
    const hasRoom = isRoomy(rings.workspace);
    const isSmall = sweeps.reduce((sum, { gates }) => sum + gates.size, 0) <= MOST_GATES_TO_FUSE;
    const registers = sweeps.reduce(
      (sum, gates) => sum + registersOf(gates, rings.view.array.planes),
      0,
    );
    const isStaged = sweeps.length > 1 || sweeps[0].sweep.sees !== undefined;
    const budget = isStaged ? REGISTERS_OF_A_PIPELINE : REGISTERS_OF_A_PASS;
    const fitting = Math.floor(budget[hasRoom ? 'many' : 'few'] / registers);
    const mayFuse = isSmall && this.coins.length === 0;
    const steps = mayFuse ? Math.max(1, Math.min(fitting, MOST_FUSED_STEPS)) : 1;
    if (isStaged) return this.staged(rings, sweeps.every(mayFollow) ? steps : 1);
    const unroll = mayFuse ? (hasRoom ? 8 : 1) : isSmall ? 2 : 1;
    // A second coin would find no registers left for its generators.
    const rider = isSmall ? this.coins[0] : undefined;
    const send: FusedStep['send'] = (tree, source) => sweeps[0].send(tree, source);
    return { carrier: sweeps[0].carrier, steps, unroll, mayGuessLap: false, rider, send };
  }

  /** The load of a later sweep is read on the row that the one before has left. */
  loadTerm({ tree, row, batch }: FieldScope, offset: number, colour?: number): Term {
    const rings = batch as Driven;
    const sweeps = this.sweepsFor(rings);
    // Only the first rings of a batch are measured, so these passes serve them alone.
    this.singly ??= this.passesOf(
      rings,
      sweeps.map((gates) => [gates]),
    );
    for (const pass of this.singly.slice(0, -1)) pass();
    const rowBefore = (k: number): ReturnType<typeof row> =>
      k === 0 ? row(offset) : tree.read({ ...rowAfter(rings, k - 1), offset });
    return sweeps.map((gates, k) => gates.loadTerm(tree, rowBefore(k), colour)).reduce(addTerms);
  }

  private sweepsFor(rings: Driven): readonly SweepGates[] {
    const coins = this.coins.map(({ view }) => view);
    this.gates ??= sweepsOf(this.rule).map(
      (sweep) =>
        new SweepGates(
          sweep,
          this.rule.description.use,
          coins.splice(0, sweep.coins.length),
          rings,
        ),
    );
    return this.gates;
  }

  /** A pass for each group of sweeps. The last one moves the rings on. */
  private passesOf(rings: Driven, groups: readonly (readonly SweepGates[])[]): (() => void)[] {
    const { workspace, view } = rings;
    return groups.map((group, k) => {
      const from = k === 0 ? view : rowAfter(rings, k - 1);
      if (k < groups.length - 1) return pipeline(rings, group, from, rowAfter(rings, k));
      const next = workspace.array('next ring');
      const pass = pipeline(rings, group, from, next);
      return () => (pass(), workspace.swap(view, next));
    });
  }

  private staged(rings: Driven, most: number): StagedStep {
    const sweeps = this.sweepsFor(rings);
    return {
      steps: most,
      passes: (steps, areSingle) => {
        const groups: SweepGates[][] = [];
        for (const gates of Array.from({ length: steps }, () => sweeps).flat()) {
          if (groups.length > 0 && !areSingle && mayFollow(gates))
            groups[groups.length - 1].push(gates);
          else groups.push([gates]);
        }
        return this.passesOf(rings, groups);
      },
    };
  }
}

const rowAfter = ({ workspace }: Driven, pass: number): View =>
  workspace.array(`row after pass ${pass}`);
