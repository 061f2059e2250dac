import { toJson } from '@boxball/text';
import type { Chunk, ChunkResult } from './chunk.js';
import { threadBytes } from '../planning/memory.js';
import type { Account, Ledger } from './ledger.js';
import { type Terms, termsOf } from './terms.js';
import { missing, type Range } from '@boxball/observables/internal';

/** A chunk is a multiple of the widest word of the kernel, so that no lanes go to waste. */
export const GRAIN = 512;
/** Long enough to hide the cost of a summary, short enough for a lively progress bar. */
const CHUNK_SECONDS = 0.5;
/** A large summary takes longer to send and merge: its chunk gets two seconds for a megabyte or more. */
const SECONDS_PER_BYTE = 2e-6;
const BULKY_SECONDS = 2;
/** With many workers chunks grow, up to 5 s, so that merging keeps up. These are twice its measured costs. */
const MERGE_SECONDS = 2.5e-3;
const MERGE_SECONDS_PER_BYTE = 1e-7;
const LONGEST_SECONDS = 5;
/** Even the last chunks compute for this many times as long as their merging takes. */
const LEAST_MERGINGS = 5;

/** What is left to do at one point. */
interface Queue {
  readonly account: Account;
  readonly config: string;
  readonly bytes: number;
  readonly terms: Terms;
  readonly left: Range[];
  size: number;
  least: number;
  /** Whether its first chunk is under way. */
  starting?: boolean;
}

export interface Assignment {
  readonly queue: Queue;
  readonly chunk: Chunk & { readonly terms: Terms };
}

/**
 * Cuts the missing samples into chunks as they are asked for. Their size follows the measured
 * speed, which is safe because summaries merge exactly: no cut changes a digit.
 */
export class Dispatcher {
  private readonly queues: readonly Queue[];
  private underWay = 0;

  constructor(
    ledger: Ledger,
    private readonly executor: { readonly concurrency: number },
  ) {
    this.queues = ledger.map((account) => ({
      account,
      config: toJson(account.point.config),
      bytes: threadBytes(account.point),
      terms: termsOf(account.point),
      left: missing(account.wanted, account.done),
      size: GRAIN,
      least: 0,
    }));
  }

  get finished(): boolean {
    return this.underWay === 0 && this.queues.every(({ left }) => left.length === 0);
  }

  /**
   * As many chunks as the executor has room for. The first chunk of a point compiles its kernels, so
   * until that is back other workers rather start other points.
   */
  next(): Assignment[] {
    const assignments: Assignment[] = [];
    for (const mayCrowd of [false, true]) {
      for (const queue of this.queues) {
        while (queue.left.length > 0 && this.hasRoom && (mayCrowd || !queue.starting))
          assignments.push(this.cut(queue));
      }
    }
    return assignments;
  }

  /** Notes that a chunk has ended, and how long it took. */
  report({ queue, chunk }: Assignment, { seconds, records }: ChunkResult): void {
    this.underWay--;
    const merging = MERGE_SECONDS + records.length * MERGE_SECONDS_PER_BYTE;
    const crowded = Math.min(LONGEST_SECONDS, this.executor.concurrency * merging);
    const bulky = Math.min(BULKY_SECONDS, records.length * SECONDS_PER_BYTE);
    const wanted = Math.max(CHUNK_SECONDS, crowded, bulky);
    queue.size = chunk.samples * Math.min(8, wanted / seconds);
    queue.least = (chunk.samples * LEAST_MERGINGS * merging) / seconds;
    queue.starting = false;
  }

  private get hasRoom(): boolean {
    return this.underWay < this.executor.concurrency;
  }

  private cut(queue: Queue): Assignment {
    const { account, config, bytes, left, size, least } = queue;
    const [first, end] = left[0];
    // Towards the end chunks shrink, so that the workers finish together.
    const fair = (left[left.length - 1][1] - first) / this.executor.concurrency;
    const share = Math.min(size, Math.max(least, fair));
    const stop = Math.min(end, first - (first % 32) + GRAIN * Math.ceil(share / GRAIN));
    if (stop === end) left.shift();
    else left[0] = [stop, end];
    queue.starting ??= true;
    this.underWay++;
    const terms = { ...queue.terms, trial: account.trial };
    return { queue, chunk: { config, first, samples: stop - first, bytes, terms } };
  }
}
