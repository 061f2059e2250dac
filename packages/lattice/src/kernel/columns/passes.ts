/** The passes over a batch that read fields: for their sums, for their largest value, and to write them out. */
import { maximum, type SiteEffect, type Wire } from '@boxball/circuit';
import type { CarriedRow, CarrierTree, Crossing } from '../carrier-tree.js';
import type { Closure } from '../closing/closure.js';
import {
  type BatchFacts,
  type FieldScope,
  lowered,
  padded,
  planesFor,
  requireExactSum,
  type Term,
} from '../fields/term.js';
import type { View, Workspace } from '../workspace.js';
import type { Shifts } from './shifted-fields.js';

export type Place = (scope: FieldScope) => Term;

/** Makes a column of the counter at that address. */
export type ReadCounter<Column> = (address: number, planes: number) => Column;

/** What a pass needs of its batch. */
export interface Batch extends BatchFacts {
  readonly workspace: Workspace;
  /** The integer of each ring in a counter. */
  readonly column: ReadCounter<Float64Array>;
  closure(tree: CarrierTree): Closure;
  /** The row of a tree that is the announced step, and where a pass over the whole ring should write it. */
  stepWithin(tree: CarrierTree): { row: CarriedRow; target: View; done(): void } | undefined;
}

/** What a pass does beside taking the carriers of its tree round. */
interface Task {
  /** Equal for tasks that compile to the same gates in the same tree. */
  readonly key: string;
  /** How many registers it has, after those of the tree. They start at 0. */
  readonly registers?: number;
  readonly counters?: readonly number[];
  /** Where its outputs go. */
  readonly target?: View;
  site(crossing: Crossing, own: readonly Wire[]): Partial<SiteEffect>;
}

interface Pass {
  /** The address of the task's own registers. */
  readonly own: number;
  /** Each call goes on where the last one stopped. */
  run(from: number, to: number, counters?: number, shifts?: Shifts): void;
}

/** Closes the carriers of the tree, so that they stand at link 0. */
function startPass(rings: Batch, tree: CarrierTree, task: Task): Pass {
  const { workspace, crystal } = rings;
  const count = tree.registers + (task.registers ?? 0);
  // Sums with no carrier take turns in the processor's registers, so a longer turn repays loading them.
  const takesTurns = count === 0 && (task.counters?.length ?? 0) > 1;
  const kernel = workspace.kernel(`${task.key} in ${tree.key}`, () => ({
    inputs: tree.inputs,
    registers: count,
    counters: task.counters,
    unroll: tree.unroll((takesTurns ? 2 : 1) * crystal.sumUnroll),
    site(inputs, registers) {
      const crossing = tree.cross(inputs, registers);
      const effect = task.site(crossing, registers.slice(tree.registers));
      return { ...effect, registers: [...crossing.registers, ...(effect.registers ?? [])] };
    },
  }));
  const registers = workspace.clearBlock('pass registers', count);
  if (tree.registers > 0) rings.closure(tree).close(registers);
  const views = task.target ? [...tree.views, task.target] : tree.views;
  return {
    own: workspace.after(registers, tree.registers),
    run(from, to, counters, shifts) {
      const moved = ({ array, offset }: View): View => ({
        array,
        offset: offset + (shifts?.get(array) ?? 0),
      });
      workspace.run(kernel, { registers, counters }, from, to, shifts ? views.map(moved) : views);
    },
  };
}

/**
 * A function that gives the sums of each term, for one pair of neighbouring edges after the other.
 * If the terms have no carrier, it may be called again with shifts.
 */
export function summing<Column>(
  rings: Batch,
  read: ReadCounter<Column>,
  places: readonly Place[],
  edges: readonly number[] = [0, rings.sites],
): (shifts?: Shifts) => Column[] {
  const { workspace, sites } = rings;
  const scope = rings.scope();
  const terms = places.map((place) => place(scope));
  for (const { largest } of terms) requireExactSum(largest, sites);
  const widths = terms.map(({ largest }) => planesFor(largest * sites));
  const step = edges.at(-1) === sites ? rings.stepWithin(scope.tree) : undefined;
  const pass = startPass(rings, scope.tree, {
    key: `sum of ${terms.map(({ key }) => key)} to ${step?.row.id}`,
    counters: widths,
    target: step?.target,
    site: (crossing) => ({
      outputs: step ? crossing.sites[step.row.id] : [],
      counts: terms.map((term) => term.planes(crossing)),
    }),
  });
  const planes = widths.reduce((a, b) => a + b);
  return (shifts) => {
    const columns: Column[] = [];
    edges.forEach((to, k) => {
      // The sites before the first edge only bring the carriers there.
      if (k === 0 && to === 0) return;
      let counters = workspace.clearBlock('sum counters', planes);
      pass.run(edges[k - 1] ?? 0, to, counters, shifts);
      if (k === 0) return;
      const width = to - edges[k - 1];
      terms.forEach(({ largest, bias }, n) => {
        const digits = planesFor(largest * width);
        // A compact column holds no negative number.
        columns.push(
          bias
            ? (lowered(rings.column(counters, digits), bias * width) as Column)
            : read(counters, digits),
        );
        counters = workspace.after(counters, widths[n]);
      });
    });
    step?.done();
    return columns;
  };
}

/** The largest value of a term in each ring. */
export function largestOf(rings: Batch, { tree }: FieldScope, term: Term): Float64Array {
  const width = planesFor(term.largest);
  const pass = startPass(rings, tree, {
    key: `largest of ${term.key}`,
    registers: width,
    site: (crossing, most) => ({ registers: maximum(most, padded(term.planes(crossing), width)) }),
  });
  pass.run(0, rings.sites);
  return lowered(rings.column(pass.own, width), term.bias ?? 0);
}

/** Writes the terms into an array, one after the other, each in an equal share of its planes. */
export function writeOut(rings: Batch, { tree }: FieldScope, terms: Term[], target: View): void {
  const width = target.array.planes / terms.length;
  startPass(rings, tree, {
    key: `${width} planes of ${terms.map(({ key }) => key)}`,
    target,
    site: (crossing) => ({
      outputs: terms.flatMap((term) => padded(term.planes(crossing), width)),
    }),
  }).run(0, rings.sites);
}
