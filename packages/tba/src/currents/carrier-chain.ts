/** The transfer matrix of the paper's `sec:TM`, extended to two temperatures and to any two η̂. */
import { DomainError } from '../domain.js';
import { bandwidth, type BinaryChain, SolvedChain } from '../numerics/banded-chain.js';
import { oneMinusExp } from '../numerics/elementary.js';
import type { Exponents } from '../states/state.js';

/** The two indices of an η̂. */
export type Indices = readonly [number, number];

/** Two currents in one state: their covariance on one link, and summed over all distances. */
export interface EqualTime {
  onLink(): number;
  summed(): number;
}

/** A load that is this many e-folds improbable is as good as impossible. */
const E_FOLDS = 45;
const MOST_STATES = 250_000;
const MOST_OPERATIONS = 2e9;

/** The work that one query may still do. */
export class Budget {
  private left = 1;

  spend(states: number, operations = 0): void {
    this.left -= states / MOST_STATES + operations / MOST_OPERATIONS;
    if (this.left > 0) return;
    throw new DomainError(
      `the transfer matrix for these indices passes the limit of ${MOST_STATES} states or ` +
        `${MOST_OPERATIONS.toExponential()} operations: lower the indices or the density`,
    );
  }
}

/** The chances that the next box is [empty, filled], after an empty box and after a ball. */
function siteChances({ delta, epsilon }: Exponents): [number, number][] {
  const a = Math.exp(-delta);
  const z = Math.exp(-epsilon);
  const norm = oneMinusExp(delta + epsilon);
  const stay = oneMinusExp(delta) / norm;
  const turn = oneMinusExp(epsilon) / norm;
  return [
    [stay, a * turn],
    [turn, z * stay],
  ];
}

/** With one unbounded carrier the chain is solved by hand: its law is geometric in the load. */
function unboundedLoad(state: Exponents): EqualTime {
  const [[stayEmpty, fill], [empty, stayFull]] = siteChances(state);
  const z = Math.exp(-state.epsilon);
  const gap = oneMinusExp(state.epsilon);
  const p = 1 / (1 + Math.exp(state.delta));
  const s = (1 + z) / gap;
  const mean = p * s;
  // Over u ≥ 1, u has the mean 1 / (1 − z) and the variance z / (1 − z)².
  const loaded = p * (1 + z);
  const spread = z / gap ** 2;
  const offset = 2 / gap + s * Math.tanh(state.delta / 2);
  const moves = p * (z * stayEmpty * fill + empty * stayFull);
  return {
    onLink: () => loaded * (spread + (1 - loaded) / gap ** 2),
    summed: () =>
      (moves * (4 * spread + offset ** 2)) / (stayEmpty * gap) ** 2 +
      (1 - loaded) * stayEmpty * mean * s * (p / fill || 0),
  };
}

/** A link is [the site on its left, u, u′, u, u′]: the loads of T_l and T_i for each current. */
function nextLink(link: readonly number[], ball: number, currents: readonly Indices[]): number[] {
  const next = [ball];
  for (const capacities of currents) {
    let site = ball;
    for (const capacity of capacities) {
      const load = link[next.length];
      const after =
        capacity === Infinity ? 0 : Math.max(0, Math.min(capacity, load + 2 * site - 1));
      site += load - after;
      next.push(after);
    }
  }
  return next;
}

/** All links that can occur, by rising total load, which keeps the moves near the diagonal. */
function buildChain(
  state: Exponents,
  currents: readonly Indices[],
  budget: Budget,
): BinaryChain & { links: number[][] } {
  const found = [{ link: [0, 0, 0, 0, 0], load: 0, targets: [0, 0], rank: 0 }];
  const known = new Map([[found[0].link.join(), 0]]);
  for (const node of found) {
    budget.spend(1);
    node.targets = [0, 1].map((ball) => {
      const link = nextLink(node.link, ball, currents);
      const key = link.join();
      if (!known.has(key)) {
        const load = link.reduce((total, value) => total + value);
        known.set(key, found.push({ link, load, targets: [], rank: 0 }) - 1);
      }
      return known.get(key) as number;
    });
  }
  const sorted = found.toSorted((a, b) => a.load - b.load);
  sorted.forEach((node, rank) => (node.rank = rank));
  const chances = siteChances(state);
  return {
    links: sorted.map(({ link }) => link),
    next: sorted.map(({ targets }) => [found[targets[0]].rank, found[targets[1]].rank]),
    chances: sorted.map(({ link }) => chances[link[0]]),
  };
}

export function equalTime(
  state: Exponents,
  indices: readonly Indices[],
  budget: Budget,
): EqualTime {
  const unreachable = Math.ceil(E_FOLDS / state.epsilon) + 2;
  budget.spend(1);
  if (indices.flat().every((index) => index >= unreachable)) return unboundedLoad(state);

  const currents = indices.map(([l, i]): Indices => {
    const large = Math.max(l, i);
    return [Math.min(l, i, unreachable), large >= unreachable ? Infinity : large];
  });
  const chain = buildChain(state, currents, budget);
  budget.spend(0, chain.links.length * bandwidth(chain) ** 2);
  const solved = new SolvedChain(chain);
  const [a, b] = currents.map(([, i], k) =>
    chain.links.map((link) => Math.min(i - link[2 * k + 2], link[2 * k + 1])),
  );
  return { onLink: () => solved.covariance(a, b), summed: () => solved.summedCovariance(a, b) };
}
