/** From a field to the oracle's signals. Its functions are tabulated at once, as the kernel does, and wired when asked. */
import type { Field } from '@boxball/lattice';
import { DomainError } from '@boxball/tba';
import {
  cached,
  type ChainTable,
  clockOf,
  shifted,
  type Signal,
  sourceOf,
  tableOf,
} from '@boxball/tba/internal';
import { remembered } from '../run.js';
import type { History } from './history.js';

/** Up to this size, even the fourth power of a value outweighs no carrier that was cut. */
const LARGEST_BESIDE_A_CUT = 1e4;

export interface Formula {
  readonly values: readonly number[];
  /** The earliest time that it reads. */
  readonly from: number;
  /** Whether a smaller carrier stands in for one of its own. */
  readonly isCut: boolean;
  /** Its signal, if time is counted from `origin`. */
  at(origin: number): Signal;
}

/** What a snapshot, a replica or a kept field is, when it is read at some time. The first two are boxes. */
export type Kept = (time: number) => Formula;

export class Formulas {
  readonly kept: Kept[] = [];

  constructor(readonly history: History) {}

  /** The boxes of the run. */
  row(time: number): Formula {
    const { history } = this;
    return {
      values: history.boxes.numbers(),
      from: time,
      isCut: false,
      at: (origin) => history.rowAt(time - origin),
    };
  }

  /** A second ring, which has those boxes at the time `born` and meets the coins of the first. */
  replica(boxes: Formula, born: number): Kept {
    const { history } = this;
    function at(origin: number, time: number): Signal {
      let row = boxes.at(origin);
      for (let t = born; t < time; t++) row = history.step(row, t - origin).next;
      return row;
    }
    const values = history.boxes.numbers();
    return (time) => ({
      ...boxes,
      values,
      from: Math.min(born, boxes.from),
      at: (origin) => at(origin, time),
    });
  }

  /** A function of the values at one site. */
  combine(inputs: readonly Formula[], f: (values: number[]) => number): Formula {
    return this.tabulated(inputs, (_, values) => [0, f(values)]);
  }

  of(field: Field, time: number): Formula {
    const known = new Map<Field, Formula>();
    const read = (part: Field): Formula =>
      cached(known, part, () => this.translate(part, time, read));
    const formula = this.history.chain.work.forQuestion(() => read(field));
    if (!formula.isCut || formula.values.every((value) => Math.abs(value) <= LARGEST_BESIDE_A_CUT))
      return formula;
    throw new DomainError('the field grows too fast with the load of an unbounded carrier');
  }

  private wired(table: ChainTable, inputs: readonly Formula[], output = 0, label = ''): Formula {
    const signalsAt = (origin: number): Signal[] => inputs.map(({ at }) => at(origin));
    return {
      values: table.outputs[output],
      from: Math.min(...inputs.map(({ from }) => from)),
      isCut: inputs.some(({ isCut }) => isCut),
      at: remembered(
        (origin: number) => this.history.chain.wire(table, signalsAt(origin), label)[output],
      ),
    };
  }

  private tabulated(
    inputs: readonly Formula[],
    step: Parameters<typeof tableOf>[2],
    start?: number,
  ): Formula {
    const values = inputs.map((input) => input.values);
    return this.wired(tableOf(this.history.chain.work, values, step, start), inputs);
  }

  private ballsIn(content: Formula, colour?: number, size?: number): Formula {
    return this.combine([content], ([number]) => this.history.boxes.balls(number, colour, size));
  }

  /** The carrier of T_l over the boxes of that time, and the boxes that it leaves. */
  private passage(
    row: Formula,
    wanted: number,
    time: number,
  ): { size: number; held: Formula; left: Formula } {
    const { history } = this;
    const size = history.capacityFor(wanted, () => history.isAsAtFirst(time));
    const [left, held] = [0, 1].map((output) =>
      this.wired(history.boxes.carrier(size), [row], output),
    );
    return { size, left, held: { ...held, isCut: size < wanted } };
  }

  private current(
    { l, i, colour }: { l: number; i: number; colour?: number },
    time: number,
  ): Formula {
    const isLoad = Math.max(l, i) === Infinity;
    const first = this.passage(this.row(time), isLoad ? Math.min(l, i) : l, time);
    if (isLoad) return this.ballsIn(first.held, colour, first.size);
    const second = this.passage(first.left, i, time);
    const sizes = [second.size, first.size];
    return this.combine([second.held, first.held], (held) =>
      this.history.boxes.energy(sizes, held),
    );
  }

  private carried(time: number, colour?: number): Formula {
    const { history } = this;
    const loadAt = (t: number): Signal => history.step(history.rowAt(t), t).load(colour);
    const { part, output } = loadAt(0);
    const isCut = history.run.capacity > history.roomy;
    return {
      values: part.table.outputs[output],
      from: time,
      isCut,
      at: remembered((origin: number) => loadAt(time - origin)),
    };
  }

  private translate(field: Field, time: number, read: (part: Field) => Formula): Formula {
    switch (field.op) {
      case 'site':
        return this.ballsIn(this.row(time), field.colour);
      case 'snapshot':
        return this.ballsIn(this.kept[field.index](time), field.colour);
      case 'kept':
        return this.kept[field.index](time);
      case 'current':
        return this.current(field, time);
      case 'carried':
        return this.carried(time, field.colour);
      case 'shift': {
        const formula = read(field.of);
        return { ...formula, at: (origin) => shifted(formula.at(origin), field.by) };
      }
      case 'atLeast':
        return this.combine([read(field.of)], ([value]) => Number(value >= field.value));
      case 'equals':
        return this.combine([read(field.of)], ([value]) => Number(value === field.value));
      case 'sum':
        return field.of.map(read).reduce((a, b) => this.combine([a, b], ([x, y]) => x + y));
      case 'product':
        return field.of.map(read).reduce((a, b) => this.combine([a, b], ([x, y]) => x * y));
      case 'combine':
        return this.combine(field.of.map(read), (values) =>
          integer(() => field.compute(...values)),
        );
      case 'carry': {
        if (field.open) throw new DomainError('an open memory is not alike at all sites');
        const step = (memory: number, values: number[]): number[] => [
          integer(() => field.compute(memory, ...values)),
          memory,
        ];
        return this.tabulated(field.of.map(read), step, field.start);
      }
      case 'letter':
        return this.row(time);
      case 'every': {
        const clock = clockOf(field.period, (x) => Number(x === field.first));
        return this.wired(clock, []);
      }
      case 'frozen': {
        const coin = sourceOf('source', [[1 - field.chance, field.chance]]);
        return this.wired(coin, [], 0, JSON.stringify(field));
      }
      case 'within':
        throw new DomainError('a field with within is not alike at all sites');
    }
  }
}

/** The oracle may ask for larger loads than the run has met, and the function need not have an answer to those. */
function integer(call: () => number | boolean): number {
  try {
    const result = Number(call());
    if (Number.isSafeInteger(result) && result >= 0) return result;
  } catch {
    // That counts as no answer.
  }
  throw new DomainError('a function has no answer for some loads of an unbounded carrier');
}
