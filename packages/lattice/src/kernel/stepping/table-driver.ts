/** The step of a tabulated rule, as a carrier that a tree can send along a row. */
import { cornersOf, findGates, type Table, type TableGates } from '@boxball/circuit';
import type { TabulatedRule } from '../../motion/carrier-rule.js';
import { InputError } from '../../input-error.js';
import {
  type CarriedRow,
  type CarrierTree,
  offsetOf,
  type SiteRow,
  type TableCarrier,
} from '../carrier-tree.js';
import { Coin } from './coins.js';
import { type Batch, type Driver, isRoomy, type Step } from './driver.js';
import { type FieldScope, padded, rangeOf, type Term } from '../fields/term.js';
import type { Workspace } from '../workspace.js';

/** The steps of one pass have about this many registers, on a processor with few and with many. */
const REGISTERS_OF_A_PASS = { few: 10, many: 21 };
const MOST_FUSED_STEPS = 4;
/** A larger rule keeps the processor busy by itself. */
const MOST_GATES_TO_FUSE = 40;

const relabelled = new WeakMap<Table, Table>();

/** In the kernel each colour has a plane of its own. */
function inPlanes(table: Table): Table {
  const planesOf = (letter: number): number => (letter === 0 ? 0 : 2 ** (letter - 1));
  const [letters, ...coins] = table.inputs;
  const found = relabelled.get(table) ?? {
    ...table,
    inputs: [letters.map(planesOf), ...coins],
    outputs: [table.outputs[0].map(planesOf)],
  };
  relabelled.set(table, found);
  return found;
}

function gatesOfRule({ table, model }: TabulatedRule): TableGates {
  return findGates((model?.colours ?? 1) > 1 ? inPlanes(table) : table);
}

function carrierOf(rule: TabulatedRule, gates: TableGates): TableCarrier {
  return {
    key: `rule ${gates.id}`,
    start: gates.codes[0],
    corners: cornersOf(rule.table).map((memory) => gates.codes[memory]),
    pass(before, box, coins) {
      const { registers, outputs } = gates.pass(before, [box, ...coins.map((coin) => [coin])]);
      return { registers, box: padded(outputs[0], box.length) };
    },
    neverSettles: (sample, time) =>
      new InputError(
        `the carrier of ${rule.description.use} never comes back as it set out on the ring of sample ${sample} at time ${time}, so that ring has no step`,
      ),
  };
}

export class TableDriver implements Driver {
  private readonly carrier: TableCarrier;
  private readonly coins: readonly Coin[];
  private readonly gates: TableGates;

  /** It throws the coins of the first step. */
  constructor(
    private readonly rule: TabulatedRule,
    { workspace, ...batch }: Batch,
  ) {
    this.gates = gatesOfRule(rule);
    this.carrier = carrierOf(rule, this.gates);
    this.coins = rule.coins.map(
      (chance, index) => new Coin(workspace, chance, { ...batch, index }),
    );
    this.toss();
  }

  stepOn(workspace: Workspace): Step {
    const send: Step['send'] = (tree, source) => this.send(tree, source);
    return { carrier: this.carrier, ...this.shape(isRoomy(workspace)), mayGuessLap: false, send };
  }

  toss(): void {
    for (const coin of this.coins) coin.toss();
  }

  private shape(hasRoom: boolean): Pick<Step, 'steps' | 'unroll'> {
    if (this.gates.size > MOST_GATES_TO_FUSE) return { steps: 1, unroll: 1 };
    if (this.coins.length > 0) return { steps: 1, unroll: 4 };
    const room = REGISTERS_OF_A_PASS[hasRoom ? 'many' : 'few'];
    const fitting = Math.floor(room / this.carrier.start.length);
    return { steps: Math.max(1, Math.min(fitting, MOST_FUSED_STEPS)), unroll: hasRoom ? 8 : 1 };
  }

  private send(tree: CarrierTree, source: SiteRow): CarriedRow {
    const offset = offsetOf(source);
    const before = tree.carried.length;
    const row = tree.send(
      source,
      this.carrier,
      this.coins.map(({ view }) => ({ ...view, offset })),
    );
    if (tree.carried.length > before) tree.tableGates += this.gates.size;
    return row;
  }

  loadTerm({ tree, row }: FieldScope, offset: number, colour?: number): Term {
    const { description, loads: all, loadsOfColours } = this.rule;
    const loads = colour === undefined ? all : loadsOfColours?.[colour - 1];
    if (!loads)
      throw new InputError(
        `${description.use} does not conserve each colour, so its load has none`,
      );
    const { id } = this.send(tree, row(offset));
    return {
      key: `carried ${id} as ${loads}`,
      ...rangeOf(loads),
      planes: ({ held }) => this.gates.read(held[id], loads),
    };
  }
}
