import { DomainError, outcomeOf } from '../domain.js';
import { cached } from '../lazy.js';
import { sitesToForget } from './forgetting.js';
import { explore } from './graph.js';
import { type Law, lawOfLargest, lawOfSum } from './laws.js';
import { layOut, nameOf, Network, partsOf, type Signal, valuesOf } from './network.js';
import { haveSameLaw } from './same-law.js';
import { type Held, Settled } from './settled.js';
import {
  correlationOf,
  cumulantOver,
  growthRate,
  meansOf,
  type PairCorrelation,
  type Window,
} from './sums.js';
import { distinct } from './table.js';
import { tooMuchWork, Work } from './work.js';

/** A multiple of a signal's value at the site x. */
export interface Term {
  readonly signal: Signal;
  readonly x: number;
  readonly factor: number;
}

/**
 * The exact statistics of signals along a ring. Each answer is worked out once, and all share one bound on their work.
 * Past it, or where the chain is not the ring's law, a question ends in a DomainError.
 */
export class Chain extends Network {
  /** The shortest ring on which all answers hold that were given since this was last set to 0. */
  sitesNeeded = 0;
  private readonly answers = new Map<string, unknown>();
  /** The fewest memories, all multiplied, of a chain that could not be listed. */
  private tooMany = Infinity;
  private last?: { readonly key: string; readonly chain: Settled };

  constructor(readonly work = new Work()) {
    super();
  }

  /** At each x modulo the period of its clocks. */
  means(signal: Signal): number[] {
    return this.answer('means', [signal], (chain) => ({ value: meansOf(chain), sites: 0 }));
  }

  correlation(f: Signal, g: Signal): PairCorrelation {
    return this.answer('correlation', [f, g], (chain) =>
      correlationOf(chain, nameOf(f) === nameOf(g)),
    );
  }

  cumulant(signal: Signal, order: number, window: Window, sites: number): number {
    const question = `cumulant ${[order, window.from, window.to, sites]}`;
    return this.answer(question, [signal], (chain) => cumulantOver(chain, order, window, sites));
  }

  /** ln⟨exp(λ Σ_x f)⟩ / L. */
  growthRate(signal: Signal, lambda: number): number {
    return this.answer(`growth ${lambda}`, [signal], (chain) =>
      growthRate(chain, valuesOf(signal), lambda),
    );
  }

  lawOfLargest(signal: Signal, sites: number): Law {
    return this.answer(`largest ${sites}`, [signal], (chain) =>
      lawOfLargest(chain, valuesOf(signal), sites),
    );
  }

  lawOfSum(terms: readonly Term[]): Law {
    if (terms.length === 0) return [[0, 1]];
    const byName = new Map(terms.map(({ signal }) => [nameOf(signal), signal]));
    const names = [...byName.keys()];
    const summands = terms.map(({ signal, x, factor }) => ({
      tap: names.indexOf(nameOf(signal)),
      x,
      factor,
    }));
    return this.answer(JSON.stringify(summands), [...byName.values()], (chain) =>
      lawOfSum(chain, summands),
    );
  }

  /** Whether two rows have the same law. */
  areAlike(first: Signal, second: Signal): boolean {
    const letters = distinct([first, second].flatMap(valuesOf));
    return this.answer(`like ${nameOf(first)}`, [second], (chain) => ({
      value: haveSameLaw([this.settled([first]), chain], letters),
      sites: 0,
    }));
  }

  /** What `ask` gives, and how long a ring all that it has asked of the chain needs. */
  withSitesNeeded<T>(ask: () => T): Held<T> {
    this.sitesNeeded = 0;
    return { value: ask(), sites: this.sitesNeeded };
  }

  private remembered<T>(key: string, compute: () => T): T {
    const answer = cached(this.answers, key, () => outcomeOf(() => this.work.forQuestion(compute)));
    if (answer instanceof DomainError) throw answer;
    return answer as T;
  }

  private answer<T>(
    question: string,
    signals: readonly Signal[],
    compute: (chain: Settled) => Held<T>,
  ): T {
    const { value, sites } = this.remembered(`${question} of ${signals.map(nameOf)}`, () => {
      const chain = this.settled(signals);
      const found = compute(chain);
      return { ...found, sites: Math.max(found.sites, chain.ticks, this.sitesToForget(signals)) };
    });
    this.sitesNeeded = Math.max(this.sitesNeeded, sites);
    return value;
  }

  private sitesToForget(signals: readonly Signal[]): number {
    const each = partsOf(signals)
      .filter(({ table }) => table.kind === 'function' && table.memories > 1)
      .map((part) =>
        this.remembered(`forgetting ${part.id}`, () => sitesToForget(part, this.work)),
      );
    return Math.max(0, ...each);
  }

  private settled(signals: readonly Signal[]): Settled {
    const key = signals.map(nameOf).join();
    if (this.last?.key === key) return this.last.chain;
    const layout = layOut(signals);
    const memories = layout.stations.reduce((all, { table }) => all * table.memories, 1);
    if (memories >= this.tooMany) throw tooMuchWork();
    const before = this.tooMany;
    this.tooMany = memories;
    const graph = explore(layout, this.work);
    this.tooMany = before;
    // A memory that never forgets would be followed in vain.
    this.sitesToForget(signals);
    this.last = { key, chain: new Settled(graph, this.work) };
    return this.last.chain;
  }
}
