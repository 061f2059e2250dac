import type { Chunk } from './chunk.js';
import { toJson } from './json.js';
import type { Ledger } from './ledger.js';
import type { Plan } from './plan.js';
import { missing, type Range } from './ranges.js';

/** Chunks end on multiples of this, so that no word of the kernel is computed twice. */
export const GRAIN = 128;
/** Long enough to hide the cost of a summary, short enough for a lively progress bar. */
const CHUNK_SECONDS = 0.5;

export interface Assignment {
  readonly point: number;
  readonly chunk: Chunk;
}

/**
 * Cuts the missing samples into chunks as they are asked for. Their size follows the measured
 * speed, which is safe because summaries merge exactly: no cut changes a digit.
 */
export class Dispatcher {
  private readonly points: { config: string; left: Range[]; size: number }[];

  constructor(
    plan: Plan,
    ledger: Ledger,
    private readonly concurrency: number,
  ) {
    this.points = plan.points.map(({ config }, k) => ({
      config: toJson(config),
      left: missing([0, config.samples], ledger[k].done),
      size: GRAIN,
    }));
  }

  next(): Assignment | undefined {
    const point = this.points.findIndex(({ left }) => left.length > 0);
    if (point < 0) return undefined;
    const { config, left, size } = this.points[point];
    const [first, end] = left[0];
    // Towards the end chunks shrink, so that the workers finish together.
    const share = Math.min(size, (end - first) / this.concurrency);
    const stop = Math.min(end, GRAIN * (Math.floor(first / GRAIN) + Math.ceil(share / GRAIN)));
    if (stop === end) left.shift();
    else left[0] = [stop, end];
    return { point, chunk: { config, first, samples: stop - first } };
  }

  /** Notes how long a chunk took. */
  report({ point, chunk }: Assignment, seconds: number): void {
    this.points[point].size = chunk.samples * Math.min(8, CHUNK_SECONDS / seconds);
  }
}
