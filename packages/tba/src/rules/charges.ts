/**
 * The local charges of a step. A ring with its step is a cycle in the graph of the chain. So a function of words is a
 * charge if, along every cycle, it sums to the same over the words that are read and those that are written.
 */
import { Chain } from '../chain/chain.js';
import { explore, gcd, type Graph } from '../chain/graph.js';
import { layOut, type Signal } from '../chain/network.js';
import { clockOf, sourceOf, tableOf } from '../chain/table.js';
import { tooMuchWork, type Work } from '../chain/work.js';
import { stepOf, type Sweeper } from './sweeps.js';

/** Words of boxes, each with its weight. The charge counts how often each stands on the ring. */
export type Charge = readonly { readonly word: readonly number[]; readonly weight: number }[];

/** The word that it reads and the one that it writes are −1 where it has none. */
interface Edge {
  readonly from: number;
  readonly to: number;
  readonly read: number;
  readonly written: number;
}

function edgesOf({ stages }: Graph): Edge[] {
  // The states before each stage are numbered after those before the last one.
  const numberOf = (state: number, stage: number): number =>
    state * stages.length + (stage % stages.length);
  return stages.flatMap(({ from, to, tapped }, stage) =>
    Array.from(from, (state, k) => ({
      from: numberOf(state, stage),
      to: numberOf(to[k], stage + 1),
      read: tapped.get(0)?.[k] ?? -1,
      written: tapped.get(1)?.[k] ?? -1,
    })),
  );
}

function edgesAt(edges: readonly Edge[], end: 'from' | 'to'): Edge[][] {
  const lists: Edge[][] = [];
  for (const edge of edges) (lists[edge[end]] ??= []).push(edge);
  return lists;
}

/** The edges that lie on cycles, and the one by which a spanning tree comes to each state. A tree's edge comes before those that go on from it. */
function cyclesOf(all: readonly Edge[], work: Work): { edges: Edge[]; entries: Edge[] } {
  const [leaving, arriving] = [edgesAt(all, 'from'), edgesAt(all, 'to')];
  const [edges, entries]: Edge[][] = [[], []];
  const placed = new Set<number>();
  leaving.forEach((_, root) => {
    if (placed.has(root)) return;
    // These loops also visit the states that they add.
    const [before, component] = [new Set([root]), new Set([root])];
    for (const state of before)
      for (const { from } of arriving[state] ?? []) if (!placed.has(from)) before.add(from);
    work.spend(50 * before.size);
    for (const state of component) {
      placed.add(state);
      for (const edge of leaving[state].filter(({ to }) => before.has(to))) {
        edges.push(edge);
        if (!component.has(edge.to)) entries[edge.to] = edge;
        component.add(edge.to);
      }
    }
  });
  return { edges, entries };
}

/** Words that neither start nor end with an empty box, the shorter first. Their counts span all charges, and no trivial one. */
function patternsOf(letters: number, width: number): number[][] {
  const balls = Array.from({ length: letters - 1 }, (_, k) => [k + 1]);
  const patterns = [...balls];
  for (let words = balls; words[0].length < width;) {
    words = words.flatMap((word) => [[0], ...balls].map((last) => [...word, ...last]));
    patterns.push(...words.filter((word) => word.at(-1) !== 0));
  }
  return patterns;
}

/** a x − b y, in lowest terms. */
function eliminated(a: number, x: readonly number[], b: number, y: readonly number[]): number[] {
  const found = x.map((entry, k) => a * entry - b * y[k]);
  // Beyond this, a sum along a cycle might be rounded.
  if (found.some((entry) => Math.abs(entry) > 2 ** 20)) throw tooMuchWork();
  const divisor = found.reduce((all, entry) => gcd(all, Math.abs(entry)), 0);
  return found.map((entry) => entry / divisor);
}

/**
 * A basis of the charges of at most that width, the narrower first. With a `period` their weights may differ between
 * the sites of one period, and a word then comes once for each.
 */
export function chargesOf(
  sweepers: readonly Sweeper[],
  { letters, width, period }: { letters: number; width: number; period: number },
  work: Work,
): Charge[] {
  const chain = new Chain(work);
  const alphabet = [...Array(letters).keys()];
  const [row] = chain.wire(sourceOf('state', [alphabet.map(() => 1 / letters)]));
  const phases = [...Array(period).keys()];
  // It gives the last boxes as the digits of a number, and then the place in the period.
  const reader = tableOf(work, [alphabet, phases], (last, [box, phase]) => {
    const word = last * letters + box;
    return [word % letters ** (width - 1), word * period + phase];
  });
  const wordsOf = (boxes: Signal): Signal =>
    chain.wire(reader, [boxes, ...chain.wire(clockOf(period, (x) => x))])[0];
  const graph = explore(layOut([row, stepOf(sweepers, chain, row).next].map(wordsOf)), work);
  const { edges, entries } = cyclesOf(edgesOf(graph), work);

  const patterns = patternsOf(letters, width).flatMap((word) =>
    phases.map((phase) => ({ word, phase })),
  );
  const size = patterns.length;
  work.spend(size * (10 * edges.length + 3 * size ** 2));
  /** For each word and place: the patterns that it starts with. */
  const starts: number[][] = Array.from({ length: period * letters ** width }, () => []);
  patterns.forEach(({ word, phase }, n) => {
    const endings = letters ** (width - word.length);
    const first = word.reduce((number, letter) => number * letters + letter) * endings;
    for (let k = 0; k < endings; k++) starts[(first + k) * period + phase].push(n);
  });

  /** An edge that closes a cycle on which these weights are not conserved. */
  function faultOf(weights: readonly number[]): Edge | undefined {
    const values = starts.map((own) => own.reduce((sum, n) => sum + weights[n], 0));
    const potentials = new Float64Array(entries.length + graph.size * graph.stages.length);
    return edges.find((edge) => {
      const { from, to, read, written } = edge;
      const arrives = potentials[from] + (values[read] ?? 0) - (values[written] ?? 0);
      if (entries[to] === edge) potentials[to] = arrives;
      return potentials[to] !== arrives;
    });
  }

  /** How often each pattern is lost on the way to an edge's end along it, and not along the tree. */
  function lossesOf(fault: Edge): number[] {
    const losses = Array<number>(size).fill(0);
    for (const [last, sign] of [
      [fault, 1],
      [entries[fault.to], -1],
    ] as const)
      for (let edge = last; edge; edge = entries[edge.from]) {
        for (const n of starts[edge.read] ?? []) losses[n] += sign;
        for (const n of starts[edge.written] ?? []) losses[n] -= sign;
      }
    return losses;
  }

  const charges: number[][] = [];
  let open = patterns.map((_, n) => patterns.map((__, k) => Number(k === n)));
  for (let weights = open.shift(); weights; weights = open.shift()) {
    const fault = faultOf(weights);
    if (!fault) {
      charges.push(weights);
      continue;
    }
    const [losses, failed] = [lossesOf(fault), weights];
    const lossOf = (own: readonly number[]): number =>
      own.reduce((sum, w, n) => sum + w * losses[n], 0);
    const lost = lossOf(failed);
    open = open.map((own) => (lossOf(own) ? eliminated(lost, own, lossOf(own), failed) : own));
  }
  return charges.map((weights) => {
    const terms = patterns.flatMap(({ word }, n) =>
      weights[n] ? { word, weight: weights[n] } : [],
    );
    return terms.map(({ word, weight }) => ({ word, weight: weight * Math.sign(terms[0].weight) }));
  });
}
