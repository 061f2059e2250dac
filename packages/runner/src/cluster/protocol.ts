/** What a run and its workers say to each other through Redis. */
import type { Chunk } from '@boxball/pipeline';
import { SAMPLING_SCHEME, VERSION } from '@boxball/pipeline/internal';
import type { Plugins } from '../plugin-files.js';
import type { Reply } from '../worker.js';

export const QUEUE = 'boxball';
/** A set of worker names, each with a key that lives only as long as its worker renews it. */
export const WORKERS = 'boxball:workers';
export const workerKey = (name: string): string => `boxball:worker:${name}`;
/** A list of one run's answers, as MessagePack. BullMQ's own return values would be JSON, and would linger. */
export const answersKey = (run: string): string => `boxball:answers:${run}`;

/** A key that lives only as long as a run renews it. Without it nobody wants the chunk. */
export const leaseKey = (job: string): string => `boxball:lease:${job}`;

/** All that must be equal for two machines to compute the same sums. */
export interface Signature {
  readonly version: string;
  readonly scheme: number;
  readonly plugins: readonly string[];
}

export interface Presence extends Signature {
  readonly threads: number;
}

export interface Order {
  readonly run: string;
  readonly signature: Signature;
  readonly chunk: Chunk;
  /** Whether the run keeps a lease on it. An older Boxball keeps none. */
  readonly leased?: boolean;
}

/** An older Boxball does not name its `worker`. */
export type ChunkAnswer = { readonly id: string; readonly worker?: string } & (
  Reply | { readonly refusal: string }
);

export function signatureOf({ files }: Plugins): Signature {
  return { version: VERSION, scheme: SAMPLING_SCHEME, plugins: files.map(({ hash }) => hash) };
}

/** Why a worker cannot compute a run's chunks, if it cannot. It may have more plugins than the run needs. */
export function mismatch(run: Signature, worker: Signature): string | undefined {
  if (run.version !== worker.version || run.scheme !== worker.scheme) {
    return `the run has Boxball ${run.version} (scheme ${run.scheme}) and the worker ${worker.version} (scheme ${worker.scheme})`;
  }
  const lacking = run.plugins.find((hash) => !worker.plugins.includes(hash));
  return (
    lacking &&
    `the worker has no plugin with the hash ${lacking.slice(0, 12)}, number ${run.plugins.indexOf(lacking) + 1} of the config's plugins: start it with --plugin and the same file`
  );
}
