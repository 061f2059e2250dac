/** One step over boxes of a known law. Each value is worked out when it is asked for, or ends in a DomainError. */
import { type BoxLaw, Boxes } from '../chain/boxes.js';
import { Chain } from '../chain/chain.js';
import { FORGETTINGS, sitesToMeet } from '../chain/forgetting.js';
import type { Law } from '../chain/laws.js';
import { shifted, type Signal, valuesOf } from '../chain/network.js';
import { Work } from '../chain/work.js';
import { cumulantOf, scgfOf, transferLogProbabilityOf } from '../coloured/load-law.js';
import { DomainError } from '../domain.js';
import type { TransferLaw } from '../states/equilibrium.js';
import type { Slopes } from './one-charge.js';
import { applied, stepOf, type Sweeper } from './sweeps.js';

/** About a third of a second. */
const WORK_OF_A_STATE = 1e8;
/** Two chances are equal within this share, or within what the settled chain may be off. */
const TOLERANCE = { relative: 1e-10, absolute: 1e-13 };

const average = (values: readonly number[]): number =>
  values.reduce((a, b) => a + b) / values.length;

/** The sum of t independent loads of that law. */
function transferOf(law: Law, t: number): TransferLaw {
  const [[least], chances] = [law[0], new Map(law)];
  const span = law[law.length - 1][0] - least;
  const logs = Array.from({ length: span + 1 }, (_, k) => Math.log(chances.get(least + k) ?? 0));
  const isConcave = logs.slice(2).every((log, k) => log + logs[k] <= 2 * logs[k + 1] + 1e-9);
  return {
    cumulant: (order) => cumulantOf(logs, order) + (order === 1 ? least : 0),
    scgf: (lambda) => scgfOf(logs, lambda) + lambda * least,
    logProbability(n) {
      if (!isConcave || logs.includes(-Infinity))
        throw new DomainError(
          'the law of the transfer is known only for a load whose law is log-concave',
        );
      return n < least * t ? -Infinity : transferLogProbabilityOf(logs, t, n - least * t);
    },
  };
}

export class Steady {
  private readonly chain: Chain;
  private readonly row: Signal;
  private readonly balls: Signal;
  private readonly step: ReturnType<typeof stepOf>;
  private ownLoad?: Signal;

  constructor(
    private readonly sweepers: readonly Sweeper[],
    model: Boxes['model'],
    readonly law: BoxLaw,
    work = new Work(WORK_OF_A_STATE),
  ) {
    const boxes = new Boxes(work, model);
    this.chain = new Chain(work);
    [this.row] = this.chain.wire(boxes.source(law));
    this.balls = applied(this.chain, [this.row], ([box]) => boxes.balls(box));
    this.step = stepOf(sweepers, this.chain, this.row);
  }

  isStationary(): boolean {
    return this.chain.areAlike(this.row, this.step.next);
  }

  /** The share of the pairs 10 after the step. */
  laterShare(): number {
    const { next } = this.step;
    const pairs = applied(this.chain, [next, shifted(next, 1)], ([a, b]) => a * (1 - b));
    return average(this.chain.means(pairs));
  }

  density(): number {
    return average(this.chain.means(this.balls));
  }

  current(): number {
    return average(this.chain.means(this.load));
  }

  currentVariance(): number {
    return this.covariance(this.load, this.load);
  }

  susceptibility(): number {
    return this.covariance(this.balls, this.balls);
  }

  /** A weight exp(λN) keeps a state stationary and a Markov chain, so the derivatives of j are cumulants with N. */
  soundSpeed(): number {
    return this.covariance(this.load, this.balls) / this.susceptibility();
  }

  slopes(): Slopes {
    const { chain, load, balls } = this;
    const third = (ofLoad: number, ofBalls: number): number => {
      const sum = applied(chain, [load, balls], ([j, n]) => ofLoad * j + ofBalls * n);
      return chain.cumulant(sum, 3, { from: 0, to: 1 }, 1);
    };
    const [susceptibility, soundSpeed] = [this.susceptibility(), this.soundSpeed()];
    const mixed = (third(1, 1) + third(1, -1) - 2 * third(1, 0)) / 6;
    const curvature = (mixed - soundSpeed * third(0, 1)) / susceptibility ** 2;
    return { currentVariance: this.currentVariance(), susceptibility, soundSpeed, curvature };
  }

  /** With Burke's property the loads at a link are independent in time. Without it there is nothing. */
  transfer(): ((t: number) => TransferLaw) | undefined {
    if (!('weights' in this.law) || !this.sweepers.every((sweeper) => this.keepsProduct(sweeper)))
      return undefined;
    const law = this.chain
      .lawOfSum([{ signal: this.load, x: 0, factor: 1 }])
      .filter(([, chance]) => chance > 0);
    return (t) => transferOf(law, t);
  }

  /** An estimate of how far a disturbance goes in a step: as far as the rule sees, and until two carriers agree. */
  topSpeed(): number {
    const { sweepers, step, chain } = this;
    const sight = (side: number): number =>
      sweepers.reduce((sum, { offsets }) => sum + Math.max(...offsets.map((x) => side * x)), 0);
    const carried = step.carriers.reduce((sum, { part }) => sum + sitesToMeet(part, chain.work), 0);
    return Math.max(sight(1), sight(-1) + carried);
  }

  forgettingLength(): number {
    const ask = (): unknown => [this.isStationary(), this.currentVariance()];
    return this.chain.withSitesNeeded(ask).sites / FORGETTINGS;
  }

  private get load(): Signal {
    return (this.ownLoad ??= this.step.load());
  }

  private covariance(f: Signal, g: Signal): number {
    const byPhase = this.chain.correlation(f, g);
    return average(byPhase.map((pairs) => [...pairs.values()].reduce((a, b) => a + b)));
  }

  /** Whether the box and the carrier have the same joint law after a passage as before, where they are independent. */
  private keepsProduct(sweeper: Sweeper): boolean {
    if (sweeper.offsets.length > 1 || sweeper.period > 1) return false;
    const { chain, row } = this;
    const { next, carrier } = sweeper.cross(chain, row, 0);
    const factor = valuesOf(row).length;
    const lawOf = (box: Signal, x: number): Law =>
      chain.lawOfSum([
        { signal: box, x: 0, factor: 1 },
        { signal: carrier, x, factor },
      ]);
    const [before, after] = [new Map(lawOf(row, 0)), new Map(lawOf(next, 1))];
    return [...before.keys(), ...after.keys()].every((pair) => {
      const [a, b] = [before.get(pair) ?? 0, after.get(pair) ?? 0];
      return Math.abs(a - b) <= TOLERANCE.relative * a + TOLERANCE.absolute;
    });
  }
}
