/** One sweep of a rule, as a carrier that a tree can send along a row. */
import { constant, cornersOf, findGates, type Table, type TableGates } from '@boxball/circuit';
import { InputError } from '../../input-error.js';
import type { Sweep } from '../../motion/carrier-rule.js';
import {
  type CarriedRow,
  type CarrierTree,
  offsetOf,
  type SiteRow,
  type TableCarrier,
} from '../carrier-tree.js';
import { placeField } from '../fields/place-field.js';
import { type BatchFacts, padded, signedRangeOf, type Term } from '../fields/term.js';
import type { View } from '../workspace.js';

const relabelled = new WeakMap<Table, Table>();

/** In the kernel each colour has a plane of its own. */
function inPlanes(table: Table): Table {
  const planesOf = (letter: number): number => (letter === 0 ? 0 : 2 ** (letter - 1));
  const [letters, ...others] = table.inputs;
  const found = relabelled.get(table) ?? {
    ...table,
    inputs: [letters.map(planesOf), ...others],
    outputs: [table.outputs[0].map(planesOf)],
  };
  relabelled.set(table, found);
  return found;
}

/** A row that a sweep reads beside its box. Without an array it is the row that is being swept. */
export type Side = Partial<View> & Pick<View, 'offset'>;

export class SweepGates {
  readonly gates: TableGates;
  readonly carrier: TableCarrier;
  /** Its coins, and then the rows of the fields that it sees. */
  readonly sides: readonly Side[];

  constructor(
    readonly sweep: Sweep,
    private readonly name: string,
    coins: readonly View[],
    batch: BatchFacts,
  ) {
    const { table, sees = [] } = sweep;
    const gates = findGates(batch.crystal.colours > 1 ? inPlanes(table) : table);
    const scope = batch.scope();
    const { tree } = scope;
    const thrown = coins.map((view) => tree.read(view).id);
    const seen = sees.map((field) => placeField(field, scope));
    this.gates = gates;
    this.sides = tree.views.map((view) =>
      view.array === batch.view.array ? { offset: view.offset } : view,
    );
    this.carrier = {
      key: `rule ${gates.id}(${seen.map(({ key }) => key)}) in ${tree.key}`,
      start: gates.codes[0],
      corners: cornersOf(table).map((memory) => gates.codes[memory]),
      pass(before, box, sides) {
        const crossing = tree.cross(sides, []);
        const inputs = [
          box,
          ...thrown.map((id) => crossing.sites[id]),
          ...seen.map((term) => term.planes(crossing)),
        ];
        const { registers, outputs } = gates.pass(before, inputs);
        return { registers, box: padded(outputs[0], box.length) };
      },
      neverSettles: (sample, time) =>
        new InputError(
          `the carrier of ${name} never comes back as it set out on the ring of sample ${sample} at time ${time}, so that ring has no step`,
        ),
    };
  }

  /** If it sees boxes, the source must be a stored row. */
  send(tree: CarrierTree, source: SiteRow): CarriedRow {
    const own = 'view' in source ? source.view.array : undefined;
    const views = this.sides.map(
      ({ array = own, offset }) => ({ array, offset: offset + offsetOf(source) }) as View,
    );
    const before = tree.carried.length;
    const row = tree.send(source, this.carrier, views);
    if (tree.carried.length > before) tree.tableGates += this.gates.size;
    return row;
  }

  /** The balls in its carrier, of one colour or of all. */
  loadTerm(tree: CarrierTree, source: SiteRow, colour?: number): Term {
    const loads = colour === undefined ? this.sweep.loads : this.sweep.loadsOfColours?.[colour - 1];
    if (!loads)
      throw new InputError(`${this.name} does not conserve each colour, so its load has none`);
    const { raised, ...range } = signedRangeOf(loads);
    if (loads.length === 1)
      return { key: `a load of ${raised}`, ...range, planes: () => constant(raised[0]) };
    const { id } = this.send(tree, source);
    return {
      key: `carried ${id} as ${raised}`,
      ...range,
      planes: ({ held }) => this.gates.read(held[id], raised),
    };
  }
}
