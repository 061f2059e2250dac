/** A greedy search for few gates. It uses the freedom of every row that does not matter. */
import { type Column, columnOf, complement, FALSE, type Literal, type Netlist } from './netlist.js';

/** Only this many of the most promising wires are tried in pairs. */
const PAIRED = 24;
/** A new gate must settle more rows than a wire does, since it costs twice as much. */
const WORTH_OF_A_GATE = 0.6;
/** Looking at a wire is as much work as this many words of its column, beside those words. */
const WORK_OF_A_LOOK = 4;

/** The rows where a column must be 1, and those where it must be 0. All others are free. */
interface Goal {
  readonly ones: Column;
  readonly zeros: Column;
}

/** The "and" of two literals, which may be the same. It is 0 in all the zeros of a goal, and 1 in a share of its ones. */
interface Part {
  readonly a: Literal;
  readonly b: Literal;
  readonly share: number;
}

/** What all attempts on one table have in common. */
export interface Effort {
  /** The work that is left, in words looked at. */
  work: number;
  /** An attempt gives up at this many gates. */
  mostGates: number;
}

function bitsIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** In how many of the rows both columns are 1. */
function count(rows: Column, a = rows, b = a): number {
  let total = 0;
  for (let k = 0; k < rows.length; k++) total += bitsIn(rows[k] & a[k] & b[k]);
  return total;
}

function areApart(rows: Column, a: Column, b = a): boolean {
  for (let k = 0; k < rows.length; k++) if (rows[k] & a[k] & b[k]) return false;
  return true;
}

/** The digest of a ^ b is the xor of their digests. */
function digest(rows: Column, column: Column): number {
  let sum = 0;
  for (let k = 0; k < rows.length; k++) sum = (sum << 5) ^ (sum >>> 27) ^ (rows[k] & column[k]);
  return sum;
}

const among = (rows: Column, column: Column): Column => rows.map((word, k) => word & column[k]);
const opposite = ({ ones, zeros }: Goal): Goal => ({ ones: zeros, zeros: ones });

class GivenUp extends Error {}

class Search {
  private readonly columns: readonly Column[];

  constructor(
    private readonly netlist: Netlist,
    private readonly effort: Effort,
    /** A factor near 1 that is drawn anew for each choice. */
    private readonly noise: () => number,
  ) {
    this.columns = netlist.columns;
  }

  /** The digit of a counter is easiest to make as its old self, flipped in a few rows. */
  makeAsFlip(goal: Goal): Literal {
    const { columns } = this;
    const wrongRows = (literal: Literal): number =>
      count(goal.ones, columns[complement(literal)]) + count(goal.zeros, columns[literal]);
    const wrong = columns.map((_, literal) => wrongRows(literal));
    const nearest = wrong.indexOf(wrong.reduce((a, b) => Math.min(a, b)));
    return this.netlist.xor(nearest, this.make(this.flipped(goal, nearest)));
  }

  make(goal: Goal): Literal {
    const { netlist, effort } = this;
    if (effort.work < 0 || netlist.size > effort.mostGates) throw new GivenUp();
    if (areApart(goal.ones, goal.ones)) return FALSE;
    if (areApart(goal.zeros, goal.zeros)) return complement(FALSE);
    const sides = [goal, opposite(goal)];
    const choices = sides.flatMap((side, negated) =>
      this.bestParts(side).map((part) => ({ part, negated, worth: this.worthOf(part) })),
    );
    const best = choices.reduce((a, b) => (b.worth > a.worth ? b : a));
    const asXor = best.part.share < 1 ? this.findXor(goal) : undefined;
    if (asXor !== undefined) return asXor;
    if (best.part.share === 0) return this.split(goal);

    const { a, b } = best.part;
    const part = a === b ? a : netlist.and(a, b);
    const { ones, zeros } = sides[best.negated];
    const rest = this.make({ ones: among(ones, this.columns[complement(part)]), zeros });
    return netlist.or(part, rest) ^ best.negated;
  }

  /** What finishes the goal comes first. */
  private worthOf({ a, b, share }: Part): number {
    const worth = a === b ? share : WORTH_OF_A_GATE * share;
    return share === 1 ? 100 * worth : worth * this.noise();
  }

  /** The wire, and the new gate, that settle most ones of a goal. */
  private bestParts({ ones, zeros }: Goal): Part[] {
    const { columns, effort } = this;
    const total = count(ones);
    let wire = { a: FALSE, b: FALSE, share: 0 };
    const leaking: { literal: Literal; share: number }[] = [];
    for (let literal = 2; literal < columns.length; literal++) {
      const share = count(ones, columns[literal]) / total;
      if (share <= wire.share) continue;
      if (areApart(zeros, columns[literal])) wire = { a: literal, b: literal, share };
      else leaking.push({ literal, share });
    }
    const pool = leaking.sort((x, y) => y.share - x.share).slice(0, PAIRED);
    let gate = wire;
    for (let n = 1; n < pool.length && pool[n].share > gate.share; n++) {
      for (let m = 0; m < n; m++) {
        const a = pool[m].literal;
        const b = pool[n].literal;
        if (!areApart(zeros, columns[a], columns[b])) continue;
        const share = count(ones, columns[a], columns[b]) / total;
        if (share > gate.share) gate = { a, b, share };
      }
    }
    effort.work -= (columns.length + pool.length ** 2 / 2) * (ones.length + WORK_OF_A_LOOK);
    return [wire, gate];
  }

  /** The goal for `rest` in literal ^ rest. */
  private flipped({ ones, zeros }: Goal, literal: Literal): Goal {
    const column = this.columns[literal];
    const exchange = (own: Column, other: Column): Column =>
      own.map((word, k) => (word & ~column[k]) | (other[k] & column[k]));
    return { ones: exchange(ones, zeros), zeros: exchange(zeros, ones) };
  }

  private findXor(goal: Goal): Literal | undefined {
    const { columns } = this;
    const rows = goal.ones.map((word, k) => word | goal.zeros[k]);
    const wanted = digest(rows, goal.ones);
    const byDigest = new Map<number, Literal>();
    for (let a = 2; a < columns.length; a++) {
      const own = digest(rows, columns[a]);
      const b = byDigest.get(own ^ wanted);
      byDigest.set(own, a);
      if (b === undefined) continue;
      const { ones, zeros } = this.flipped(goal, a);
      if (areApart(zeros, columns[b]) && areApart(ones, columns[complement(b)]))
        return this.netlist.xor(a, b);
    }
    return undefined;
  }

  /** The last resort: each half of the rows by itself. Two rows always differ in some input. */
  private split({ ones, zeros }: Goal): Literal {
    const { columns, netlist } = this;
    const half = (literal: Literal): Goal => ({
      ones: among(ones, columns[literal]),
      zeros: among(zeros, columns[literal]),
    });
    const pairsIn = (literal: Literal): number =>
      count(ones, columns[literal]) * count(zeros, columns[literal]);
    const pairsLeft = netlist.inputs.map((input) => pairsIn(input) + pairsIn(complement(input)));
    const input = netlist.inputs[pairsLeft.indexOf(Math.min(...pairsLeft))];
    return netlist.select(input, this.make(half(input)), this.make(half(complement(input))));
  }
}

/** The multiplier and modulus of Park and Miller's generator. */
const LEHMER = { multiplier: 48_271, modulus: 2 ** 31 - 1 };

/**
 * Makes the wanted columns, unless the effort runs out first. Attempt 0 is purely greedy, and each later one
 * strays from that in its own way.
 */
export function search(
  netlist: Netlist,
  wanted: readonly Column[],
  attempt: number,
  effort: Effort,
): Literal[] | undefined {
  let seed = attempt + 1;
  function random(): number {
    seed = (seed * LEHMER.multiplier) % LEHMER.modulus;
    return seed / LEHMER.modulus;
  }
  const searcher = new Search(netlist, effort, () => (attempt < 2 ? 1 : 0.5 + random()));
  const all = columnOf(Array<boolean>(netlist.rows).fill(true));
  const order = wanted.map((_, k) => ({ k, place: attempt < 2 ? k : random() }));
  const outputs: Literal[] = [];
  try {
    for (const { k } of order.sort((a, b) => a.place - b.place)) {
      const goal = { ones: wanted[k], zeros: all.map((word, n) => word & ~wanted[k][n]) };
      outputs[k] = attempt % 2 === 1 ? searcher.makeAsFlip(goal) : searcher.make(goal);
    }
    return outputs;
  } catch (error) {
    if (error instanceof GivenUp) return undefined;
    throw error;
  }
}
