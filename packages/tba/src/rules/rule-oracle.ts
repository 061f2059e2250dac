/** What follows from the tables of a rule: its charges, its stationary states, and what it carries in them. */
import { type BoxLaw, Boxes } from '../chain/boxes.js';
import { lcm } from '../chain/graph.js';
import { Work } from '../chain/work.js';
import { attempt } from '../domain.js';
import { cached, lazily, once } from '../lazy.js';
import { bisect } from '../numerics/elementary.js';
import type { CarrierTheory } from './carrier-theory.js';
import { type Charge, chargesOf } from './charges.js';
import { type LongTimes, longTimesOf } from './one-charge.js';
import { Steady } from './steady.js';
import { boxBallSweeper, type RuleTables, type Sweeper, sweepersOf } from './sweeps.js';

/** A rule from `tabulateRule`, or T_l of a finite capacity. */
export type Dynamics = RuleTables | { readonly capacity: number; readonly model?: Boxes['model'] };

/** Charges are sought up to the first width. To count as the only one, the balls must be so up to the second. */
const WIDTHS = { most: 6, convincing: 4 };
/** About a second each. */
const WORK = { ofCharges: 3e8, ofSearch: 3e8 };
/** The stationary Markov chains are sought at this density, among these logarithms of their ratio. */
const SEARCH = { density: 0.3, logs: [0.5, 1, 2, 4, 7, 11], rounds: 60 };
const MOST_REMEMBERED = 50;

/** The Markov chain of that density with fill · empty = ratio · (1 − fill)(1 − empty). A weight exp(λN) keeps the ratio. */
function chainOf(p: number, ratio: number): { fill: number; empty: number } {
  const share = (2 * p * (1 - p)) / (1 + Math.sqrt(1 + 4 * (1 / ratio - 1) * p * (1 - p)));
  return { fill: share / (1 - p), empty: share / p };
}

/** A zero between two points of opposite sign, by the Illinois method. */
function zeroOf(f: (x: number) => number, a: number, b: number): number {
  let [ofA, ofB] = [f(a), f(b)];
  for (let round = 0; round < SEARCH.rounds && Math.abs(ofB) > 1e-15; round++) {
    const x = (a * ofB - b * ofA) / (ofB - ofA);
    const ofX = f(x);
    [a, ofA] = ofX * ofB < 0 ? [b, ofB] : [a, ofA / 2];
    [b, ofB] = [x, ofX];
  }
  return b;
}

export class RuleOracle {
  readonly model: Boxes['model'];
  /** Whether its load is a current. */
  readonly conservesBalls: boolean;
  /** Whether it conserves balls in the plain model, so that its states are told by their density. */
  readonly isPlain: boolean;
  private readonly sweepers: readonly Sweeper[];
  private readonly hasCoins: boolean;
  private readonly carriers = new Map<string, CarrierTheory | undefined>();

  /** With coins and no other charge than the balls, its long times are those of KPZ. */
  readonly hasOneCharge = once(() => {
    if (!this.isPlain || !this.hasCoins) return false;
    const { width, charges } = this.charges(this.sweepers.map(({ period }) => period).reduce(lcm));
    return width >= WIDTHS.convincing && charges.length === 1;
  });

  /** Of the one family of Markov chains that can be stationary: it keeps the share of the pairs 10. */
  private readonly ratio = once(() => {
    const work = new Work(WORK.ofSearch);
    const gain = (log: number): number => {
      const law = chainOf(SEARCH.density, Math.exp(log));
      return this.over(law, work).laterShare() - SEARCH.density * law.empty;
    };
    const side = Math.sign(gain(0));
    const beyond = SEARCH.logs.find((log) => Math.sign(gain(side * log)) !== side);
    return beyond && Math.exp(zeroOf(gain, 0, side * beyond));
  });

  constructor(dynamics: Dynamics) {
    const isRule = 'table' in dynamics;
    this.model = dynamics.model ?? { colours: 1, box: 1 };
    this.sweepers = isRule
      ? sweepersOf(dynamics)
      : [boxBallSweeper(new Boxes(new Work(), this.model), dynamics.capacity)];
    this.hasCoins = isRule && dynamics.coins.some((chance) => chance > 0 && chance < 1);
    this.conservesBalls = !isRule || !dynamics.leak;
    this.isPlain = this.conservesBalls && this.model.colours * this.model.box === 1;
  }

  over(law: BoxLaw, work?: Work): Steady {
    return new Steady(this.sweepers, this.model, law, work);
  }

  /** Those of the largest width that is quick. It throws a DomainError if none is. */
  charges(period = 1): { width: number; charges: Charge[] } {
    const work = new Work(WORK.ofCharges);
    const letters = new Boxes(work, this.model).numbers().length;
    const upTo = (width: number): Charge[] =>
      chargesOf(this.sweepers, { letters, width, period }, work);
    let found = { width: 1, charges: upTo(1) };
    for (let width = 2; width <= WIDTHS.most; width++) {
      const charges = attempt(() => upTo(width));
      if (!charges) break;
      found = { width, charges };
    }
    return found;
  }

  /** Independent boxes that are filled to that share, with all colours alike. */
  private independent(density: number): BoxLaw {
    const { colours, box } = this.model;
    const weightsOf = (z: number): BoxLaw => ({ weights: [1, ...Array<number>(colours).fill(z)] });
    if (box === 1)
      return { weights: [1 - density, ...Array<number>(colours).fill(density / colours)] };
    const boxes = new Boxes(new Work(), this.model);
    const filling = (log: number): number =>
      boxes
        .source(weightsOf(Math.exp(log)))
        .moves(0, 0)
        .reduce((sum, { chance, outputs }) => sum + chance * boxes.balls(outputs[0]), 0);
    return weightsOf(Math.exp(bisect(filling, density * box, -20, 20)));
  }

  /** The stationary state of a density, if it is independent sites or a Markov chain. A DomainError says that this is not known. */
  stateAt(density: number, work?: Work): Steady | undefined {
    const independent = this.over(this.independent(density), work);
    if (independent.isStationary()) return independent;
    const ratio = this.isPlain && this.ratio();
    const markov = ratio ? this.over(chainOf(density, ratio), work) : undefined;
    return markov?.isStationary() ? markov : undefined;
  }

  /** Nothing unless boxes of that law are known to be stationary. Each value is worked out when it is first read. */
  carrierIn(law: BoxLaw): CarrierTheory | undefined {
    if (this.carriers.size > MOST_REMEMBERED) this.carriers.clear();
    const compute = (): CarrierTheory | undefined => this.carrierOf(this.over(law));
    return cached(this.carriers, JSON.stringify(law), () => attempt(compute));
  }

  private carrierOf(state: Steady): CarrierTheory | undefined {
    if (!state.isStationary()) return undefined;
    const carried = this.conservesBalls ? state : undefined;
    const isMixed = (): boolean => this.isPlain && state.susceptibility() > 0;
    const longTimes = once((): LongTimes | undefined =>
      isMixed() && this.hasOneCharge() ? longTimesOf(state.slopes()) : undefined,
    );
    return lazily<CarrierTheory>({
      density: () => state.density(),
      current: () => carried?.current(),
      currentVariance: () => carried?.currentVariance(),
      transfer: () => carried?.transfer(),
      topSpeed: () => state.topSpeed(),
      forgettingLength: () => state.forgettingLength(),
      soundSpeed: () => longTimes() && state.soundSpeed(),
      drudeWeight: () => longTimes()?.drudeWeight,
      rayCumulant: () => longTimes()?.rayCumulant,
      tail: () => longTimes()?.tail,
    });
  }
}

const oracles = new Map<string, RuleOracle>();

/** Rules with the same tables share what has been worked out. */
export function oracleOf(rule: RuleTables): RuleOracle {
  const parts = (rule.sweeps ?? [rule]).map(({ table, coins, loads, sees, sight }) => [
    table,
    coins,
    loads,
    !sees,
    sight,
  ]);
  const key = JSON.stringify([parts, rule.model]);
  if (oracles.size > MOST_REMEMBERED) oracles.clear();
  return cached(oracles, key, () => new RuleOracle(rule));
}
