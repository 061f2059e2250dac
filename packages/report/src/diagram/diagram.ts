/** Space-time diagrams: rows of boxes, with numbers on the links between them. */
import { automaton, type Boundary, decompose, type Model, type State } from '@boxball/lattice';
import { channelsOf, PALETTE } from '../figures/figure.js';

export type DiagramRow =
  /** 0 is an empty box. A ball is the size of its soliton, or −1 if it is in none; or it is its colour. */
  | { readonly label: string; readonly boxes: ArrayLike<number> }
  /** The number on the link just left of each box. */
  | { readonly label: string; readonly links: ArrayLike<number>; readonly accent?: boolean };

export interface Diagram {
  readonly rows: readonly DiagramRow[];
  /** The sizes of the solitons, descending: the legend. Without it all balls have one colour. */
  readonly sizes?: readonly number[];
  /** The model, if it is not the plain one. `boxes` then has the letters, and `sizes` the colours. */
  readonly model?: Model;
}

export const ACCENT = PALETTE[1];
/** Those of the palette that show on a light and on a dark terminal, and then some of Paul Tol's. */
const COLOURS = [
  ...PALETTE.slice(0, 6),
  '#999933',
  '#aa4499',
  '#5544cc',
  '#882255',
  '#44aa99',
  '#8c510a',
];
const NO_SOLITON = '#999999';
/** From single balls to the largest soliton. It darkens all the way, so it reads in grey too. */
const RAMP = ['#f9b32f', '#f0804e', '#cc4778', '#8305a7', '#0d0887'];

/** The colour at a share of the way along the ramp. */
export function shade(share: number): string {
  const place = share * (RAMP.length - 1);
  const before = Math.min(Math.floor(place), RAMP.length - 2);
  const [from, to] = [RAMP[before], RAMP[before + 1]].map(channelsOf);
  const channels = from.map((channel, k) =>
    Math.round(channel + (place - before) * (to[k] - channel)),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** With more sizes than colours, each has a shade of its own. */
export const isShaded = ({ sizes = [] }: Diagram): boolean => sizes.length > COLOURS.length;

export function ballColour(diagram: Diagram, size: number): string {
  const { sizes = [] } = diagram;
  if (size < 0) return NO_SOLITON;
  const place = Math.max(0, sizes.indexOf(size));
  return isShaded(diagram) ? shade(1 - place / (sizes.length - 1)) : COLOURS[place];
}

export function legendOf({ model }: Diagram, size: number): string {
  return `${model ? 'colour' : 'size'} ${size}`;
}

/** How many cells a box takes. */
export const cellsPerBox = ({ model }: Diagram): number => model?.box ?? 1;

const numbersOf = (row: DiagramRow): ArrayLike<number> => ('boxes' in row ? row.boxes : row.links);

export const cellsOf = (row: DiagramRow): number[] => Array.from(numbersOf(row));

export function widthOf({ rows }: Diagram): number {
  return rows.reduce((most, row) => Math.max(most, numbersOf(row).length), 1);
}

export interface SpaceTimeOptions {
  readonly capacity: number;
  readonly boundary: Boundary;
  /** The time of the first state. */
  readonly from?: bigint;
  readonly loads?: boolean;
  /** Under a dynamics other than T_l: the loads of each step. */
  readonly carried?: readonly ArrayLike<number>[];
  /** The i of the η̂^(l)_i to show. */
  readonly eta?: number;
  readonly model?: Model;
}

/** The size of each ball's soliton. The sizes that occur are added to `found`. */
function bySoliton(state: State, boundary: Boundary, found: Set<number>): Int32Array {
  const { sizes, owners } = decompose(state, boundary);
  for (const size of sizes) found.add(size);
  return owners.map((owner, x) => state[x] && (owner < 0 ? -1 : sizes[owner]));
}

/** Successive states, coloured by soliton in the plain model. The numbers under a state are those of the step that follows it. */
export function spaceTime(states: readonly State[], options: SpaceTimeOptions): Diagram {
  const { capacity, boundary, from = 0n, eta, model } = options;
  const { currents, loads } = automaton(model);
  const width = states.reduce((most, state) => Math.max(most, state.length), 0);
  const sizes = new Set<number>();
  const rows = states.flatMap((short, k): DiagramRow[] => {
    const state = new Uint8Array(width);
    state.set(short);
    const boxes = model ? state : bySoliton(state, boundary, sizes);
    const linked = k < states.length - 1 || states.length === 1;
    return [
      { label: `t = ${from + BigInt(k)}`, boxes },
      ...(linked && options.loads
        ? [{ label: 'load', links: options.carried?.[k] ?? loads(state, capacity, boundary) }]
        : []),
      ...(linked && eta
        ? [{ label: 'η', links: currents(state, capacity, eta, boundary), accent: true }]
        : []),
    ];
  });
  if (model) return { rows, model, sizes: Array.from({ length: model.colours }, (_, n) => n + 1) };
  return { rows, sizes: [...sizes].sort((a, b) => b - a) };
}
