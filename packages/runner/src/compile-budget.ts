/** How long a thread may spend on compiling native kernels, by what WebAssembly would take. */
import { effort, effortOfSample, type Simulation } from '@boxball/pipeline/internal';

/** The site updates of WebAssembly in a second, until they have been timed. */
const USUAL_RATE = 1e11;
/** Work of less than this in all is not worth a look at the compiler. Other work may always compile this long. */
const LEAST_SECONDS = 1;
/** With this share of the time of WebAssembly, neither choice takes twice as long as the other would. */
const COMPILING_SHARE = 0.5;
/** With fewer samples most lanes of a native word would be empty. */
const FEWEST_SAMPLES = 256;
/** A thread gets this many samples at once, or more. */
const SAMPLES_OF_A_THREAD = 512;
const MOST_ACCOUNTS = 64;

/** A thread's part in the work on a point. */
export interface Share {
  /** The samples of the chunk at hand. */
  readonly samples: number;
  /** How many threads there are. Each compiles for itself. */
  readonly threads: number;
  /** The memory that each may take. */
  readonly bytes: number;
}

/** What a thread has learnt of one set of kernels. */
export class Account {
  private secondsOnWasm = 0;
  private rate?: number;
  private leastBudget = 0;

  /** The seconds that a chunk may spend on compiling, or nothing if it should not try. */
  budget(point: Simulation, { threads }: Share): number | undefined {
    const { samples } = point.config;
    const expected = effort(point) / (this.rate ?? USUAL_RATE);
    if (samples < FEWEST_SAMPLES || Math.max(expected, this.secondsOnWasm) < LEAST_SECONDS)
      return undefined;
    const busy = Math.min(threads, Math.ceil(samples / SAMPLES_OF_A_THREAD));
    const atStake = Math.max(expected / busy, this.secondsOnWasm);
    const budget = Math.max(LEAST_SECONDS, COMPILING_SHARE * atStake);
    return budget >= this.leastBudget ? budget : undefined;
  }

  /** Notes a chunk on WebAssembly. The first has compiled its kernels too, so it says nothing of the rate. */
  record(point: Simulation, samples: number, seconds: number): void {
    if (this.secondsOnWasm > 0)
      this.rate = Math.max(this.rate ?? 0, (samples * effortOfSample(point)) / seconds);
    this.secondsOnWasm += seconds;
  }

  /** Notes that a budget was too small for a kernel of that many seconds. */
  refuse(budget: number, seconds: number): void {
    this.leastBudget = Math.max(2 * budget, seconds);
  }
}

const accounts = new Map<string, Account>();

/** The points of a sweep that share most of their kernels share their account. */
export function accountOf({ motion, state, observables }: Simulation): Account {
  const names = observables.map(({ definition }) => definition.name);
  const key = JSON.stringify([motion.key, state.model, names]);
  if (accounts.size > MOST_ACCOUNTS) accounts.clear();
  const account = accounts.get(key) ?? new Account();
  accounts.set(key, account);
  return account;
}
