/** The tables of the box-ball system itself, from the oracle's own definitions. */
import {
  afterBox,
  chancesOf,
  compositions,
  countCompositions,
  type Counts,
  minimaOf,
} from '../coloured/contents.js';
import { DomainError } from '../domain.js';
import { cached } from '../lazy.js';
import { type ChainTable, sourceOf, tableOf } from './table.js';
import { tooMuchWork, type Work } from './work.js';

const MOST_CONTENTS = 50_000;
/** An unbounded carrier is one that fills with the chance e to the minus this. */
const E_FOLDS = 60;

/** Independent boxes, in which each letter has a weight, or in the plain model a Markov chain of sites. */
export type BoxLaw =
  { readonly weights: readonly number[] } | { readonly fill: number; readonly empty: number };

/** A box or a carrier is its number among the contents of its size. With one colour that is its balls, and in a box of one its letter. */
export class Boxes {
  private readonly lists = new Map<number, Counts[]>();
  private readonly carriers = new Map<number, ChainTable>();

  constructor(
    private readonly work: Work,
    readonly model: { readonly colours: number; readonly box: number },
  ) {}

  contents(size = this.model.box): Counts[] {
    const letters = this.model.colours + 1;
    if (countCompositions(size, letters) > MOST_CONTENTS) throw tooMuchWork();
    return cached(this.lists, size, () => compositions(size, letters).reverse());
  }

  numbers(size?: number): number[] {
    return [...this.contents(size).keys()];
  }

  /** The balls of one colour, or of all. */
  balls(number: number, colour?: number, size = this.model.box): number {
    const content = this.contents(size)[number];
    return colour === undefined ? size - content[0] : content[colour];
  }

  /** H(left ⊗ right), of two carriers of those sizes. */
  energy(sizes: readonly number[], numbers: readonly number[]): number {
    const [left, right] = numbers.map((number, k) => this.contents(sizes[k])[number]);
    return minimaOf(left, right)[0];
  }

  source(law: BoxLaw): ChainTable {
    if ('weights' in law) {
      const letters = law.weights.map((weight) => ({ weight }));
      return sourceOf('state', [chancesOf(this.contents(), letters)]);
    }
    const { fill, empty } = law;
    if (Math.abs(1 - fill - empty) === 1)
      throw new DomainError('the sites of the state never forget one another');
    return sourceOf('state', [
      [1 - fill, fill],
      [empty, 1 - empty],
    ]);
  }

  /** T_l. It reads a box, and gives the box that is left and the carrier that came. */
  carrier(capacity: number): ChainTable {
    return cached(this.carriers, capacity, () => {
      const [boxes, carriers] = [this.contents(), this.contents(capacity)];
      const numbers = [boxes, carriers].map(
        (list) => new Map(list.map((content, k) => [content.join(), k])),
      );
      return tableOf(this.work, [this.numbers()], (carrier, [box]) => {
        const next = afterBox(carriers[carrier], boxes[box]);
        const left = next.map((count, a) => carriers[carrier][a] + boxes[box][a] - count);
        return [numbers[1].get(next.join()), numbers[0].get(left.join()), carrier] as number[];
      });
    });
  }

  /** Over boxes of that law no larger carrier acts otherwise. It is infinite from half filling on. */
  roomyCapacity(law: BoxLaw): number {
    const ratio =
      'weights' in law
        ? Math.max(...law.weights.slice(1)) / law.weights[0]
        : (1 - law.empty) / (1 - law.fill);
    return ratio < 1 ? this.model.box + Math.ceil(E_FOLDS / -Math.log(ratio)) + 1 : Infinity;
  }
}
