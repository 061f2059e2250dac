/**
 * The chain is the law of a ring only if every memory forgets how it set out: then there is one lap that ends as it
 * began. So each table is run twice on the same inputs, from its start and from each other memory.
 */
import { DomainError } from '../domain.js';
import { explore, type Graph } from './graph.js';
import { layOut, type Part } from './network.js';
import type { ChainTable } from './table.js';
import { sumOf, Walk, weighted } from './walk.js';
import { type Work, WORK } from './work.js';

/** A ring is long enough once what it remembers of its last lap has a chance below e to the minus this. */
export const FORGETTINGS = 30;

/** The inputs need only be about as they usually are. */
const ROUGHLY = 1e-5;

const [WAITING, SETTING_OUT, APART] = [0, 1, 2];

/** Its memory is 0 while the inputs settle, and then a pair of memories. A pair that agrees has no move. The first `count` pairs set out. */
function pairsOf({ table, ...part }: Part, count: number, work: Work): Graph {
  const { memories } = table;
  const pair = (a: number, b: number): number => Math.min(a, b) * memories + Math.max(a, b);
  work.spend(WORK.ofACall * count);
  const first = [...Array(count).keys()]
    .filter((next) => next === 0 || next % memories > next / memories)
    .map((next) => ({ next, chance: 1, outputs: [next === 0 ? WAITING : SETTING_OUT] }));
  const pairs: ChainTable = {
    ...table,
    outputs: [[WAITING, SETTING_OUT, APART]],
    memories: memories ** 2,
    moves(memory, inputCase) {
      if (memory === 0) return first;
      const [a, b] = [Math.floor(memory / memories), memory % memories].map(
        (own) => table.moves(own, inputCase)[0].next,
      );
      return a === b ? [] : [{ next: pair(a, b), chance: 1, outputs: [APART] }];
    },
  };
  return explore(layOut([{ part: { ...part, table: pairs }, output: 0, offset: 0 }]), work);
}

/** After how many sites all memories of a part agree, but for a negligible chance. */
export function sitesToForget(part: Part, work: Work): number {
  const walk = new Walk(pairsOf(part, part.table.memories, work), work);
  const [waiting, settingOut, apart] = [WAITING, SETTING_OUT, APART].map((wanted) =>
    weighted(walk.graph, (value) => Number(value === wanted)),
  );
  let law = walk.pass(settingOut, walk.grow([waiting], walk.start, { within: ROUGHLY }).law[0]);
  let mark = { sites: walk.graph.period + part.table.memories, chance: Infinity };
  for (let sites = 1; ; sites++) {
    law = walk.pass(apart, law);
    const chance = sumOf(law);
    if (chance < Math.exp(-FORGETTINGS)) return sites;
    if (sites < 2 * mark.sites) continue;
    if (chance > mark.chance * (1 - 1e-9))
      throw new DomainError(
        'a memory never forgets how it set out, so its ring is no Markov chain',
      );
    mark = { sites, chance };
  }
}

/** The mean number of sites that two memories of a part pass before they agree, for the worst pair. */
export function sitesToMeet(part: Part, work: Work): number {
  if (part.table.memories === 1) return 0;
  const { stages, size } = pairsOf(part, part.table.memories ** 2, work);
  let ahead = new Float64Array(size);
  for (let worst = -1; ;) {
    for (let n = stages.length - 1; n >= 0; n--) {
      const { from, to, chances, tapped } = stages[n];
      const [kinds, before] = [tapped.get(0), new Float64Array(stages.at(n - 1)?.size ?? 0)];
      work.spend(2 * from.length);
      for (let k = 0; k < from.length; k++)
        if (!kinds || kinds[k] === APART)
          before[from[k]] += chances[k] * (ahead[to[k]] + (kinds ? 1 : 0));
      ahead = before;
    }
    const highest = ahead.reduce((a, b) => Math.max(a, b));
    if (highest - worst < ROUGHLY ** 2) return 1 + highest;
    worst = highest;
  }
}
