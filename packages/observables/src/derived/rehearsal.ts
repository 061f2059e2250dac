/** Learns what the columns of an observable are, by handing its hooks frames of no rings. A hook that saves its data so saves nothing false. */
import type { Field, Frame } from '@boxball/lattice';
import type { Setup } from '../plugins/observable.js';
import type { Column, Summed } from '../theory/chain/columns.js';
import { type Formula, Formulas, type Kept } from '../theory/chain/formula.js';
import type { History } from '../theory/chain/history.js';
import { atOnce } from '../theory/run.js';

function noRing(): never {
  throw new RangeError('the frame has no ring');
}

export class Rehearsal {
  /** What each column is that a frame has given. */
  readonly meanings = new WeakMap<object, () => Column>();
  private readonly formulas: Formulas;

  constructor(
    history: History,
    private readonly setup: Setup,
    private readonly plan: Pick<Frame['evolution'], 'times' | 'flows'>,
  ) {
    this.formulas = new Formulas(history);
  }

  frameAt(time: number): Frame {
    const { sites } = this.setup;
    const read = (field: Field, t = time): (() => Formula) =>
      atOnce(() => this.formulas.of(field, t));
    const bins = (field: Field, edges: readonly number[] = [0, sites]): Float64Array[] => {
      const formula = read(field);
      return edges
        .slice(1)
        .map((to, k) =>
          this.column(() => ({ kind: 'window', formula: formula(), from: edges[k], to })),
        );
    };
    const totals: Frame['totals'] = (fields, edges) =>
      fields.flatMap((field) => bins(field, edges));
    return {
      evolution: { ...this.setup, ...this.plan },
      time,
      first: 0,
      size: 0,
      total: (field) => bins(field)[0],
      totals,
      compactTotals: totals,
      profile: bins,
      largest: (field) => {
        const formula = read(field);
        return this.column(() => ({ kind: 'largest', formula: formula() }));
      },
      flow: (field) => {
        const formula = read(field, Math.max(0, time - 1));
        const crossed = { factor: 1, from: 0, to: 1, steps: time };
        const parts = (): Summed[] => (time > 0 ? [{ formula: formula(), ...crossed }] : []);
        return this.column(() => ({ kind: 'count', parts: parts() }));
      },
      snapshot: (of) => {
        if (of && 'op' in of) return this.keep('kept', read(of));
        return {
          ...this.keep('snapshot', () => this.formulas.row(time)),
          colour: of?.colour ?? of?.color,
        };
      },
      replica: ((of: Field | readonly Field[]) => this.replica(of, time)) as Frame['replica'],
      weighted: () => new Float64Array(),
      state: noRing,
      values: noRing,
      random: noRing,
    };
  }

  private column(meaning: () => Column): Float64Array {
    const column = new Float64Array();
    let known: Column | undefined;
    this.meanings.set(column, () => (known ??= meaning()));
    return column;
  }

  private keep(op: 'snapshot' | 'kept', kept: Kept): Field {
    return { op, batch: -1, index: this.formulas.kept.push(kept) - 1 };
  }

  private replica(of: Field | readonly Field[], born: number): Field | Field[] {
    const { formulas } = this;
    const { boxes } = formulas.history;
    const isList = Array.isArray(of);
    // The run has refused any field that overfills a box, so what stands in for such a box never occurs.
    function boxOf(values: number[]): number {
      if (!isList) return Math.min(values[0], boxes.contents().length - 1);
      const found = boxes.contents().findIndex((content) => `${content.slice(1)}` === `${values}`);
      return Math.max(0, found);
    }
    const fields = [of].flat();
    const rings = atOnce(() => {
      const inputs = fields.map((field) => formulas.of(field, born));
      return formulas.replica(formulas.combine(inputs, boxOf), born);
    });
    const kept = this.keep(isList ? 'snapshot' : 'kept', (time) => rings()(time));
    return isList ? fields.map((_, k) => ({ ...kept, colour: k + 1 })) : kept;
  }
}
