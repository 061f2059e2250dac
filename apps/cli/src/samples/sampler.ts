/**
 * The thread that computes samples, so that the command can stop at any moment. It sends a piece at a time,
 * and waits to be asked for the next, so memory does not grow with their number.
 */
import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { evolve, InputError, sampleRings } from '@boxball/lattice';
import { tilt } from '@boxball/observables';
import { prepareSimulation } from '@boxball/pipeline/internal';
import type { Plugins } from '@boxball/runner';
import { type BackendChoice, loadSame, onBackend } from '@boxball/runner/internal';
import { columnsAsCsv } from './columns.js';
import type { FormatName } from './formats.js';
import { ringsAsCsv, ringsAsDigits, ringsAsNpy } from './rings.js';

const MOST_BYTES = 5e10;
/** One sample at all its times must fit into a piece. */
const PIECE_BYTES = 2 ** 27;
/** The widest word of the kernel. */
const PIECE_SAMPLES = 512;

const FORMATS = { digits: ringsAsDigits, csv: ringsAsCsv, npy: ringsAsNpy, columns: columnsAsCsv };

export interface SampleTask {
  /** The point's config, as JSON text. */
  readonly config: string;
  readonly files: Plugins['files'];
  readonly format: FormatName;
  readonly times: readonly number[];
  readonly backend: BackendChoice;
}

export type SampleNews =
  | { readonly bytes: Uint8Array; readonly warnings: readonly string[]; readonly isLast: boolean }
  | { readonly failure: { name: string; message: string } };

function requireSaneSize(samples: number, bytes: number): void {
  const size = (count: number): string => `${Number((count / 1e9).toPrecision(2))} GB`;
  if (bytes > PIECE_BYTES)
    throw new InputError(
      `one sample would take ${size(bytes)}, and the limit is ${size(PIECE_BYTES)}: take fewer times`,
    );
  if (samples * bytes > MOST_BYTES) {
    throw new InputError(
      `that would be ${size(samples * bytes)}, and the limit is ${size(MOST_BYTES)}: --set samples=N gives the run's first N`,
    );
  }
}

async function* piecesOf(task: SampleTask): AsyncGenerator<SampleNews> {
  const { registry } = await loadSame(task.files);
  const point = prepareSimulation(JSON.parse(task.config), registry);
  const format = FORMATS[task.format](point, task.times);
  const total = point.config.samples;
  requireSaneSize(total, format.bytes);
  const size = Math.min(PIECE_SAMPLES, Math.floor(PIECE_BYTES / format.bytes));
  for (let first = 0; first < total; first += size) {
    const piece = { first, samples: Math.min(size, total - first) };
    const encodeOn: Parameters<typeof onBackend<Uint8Array>>[2] = (backend) => {
      const frames = sampleRings(point.state, { ...point, ...piece }).pipe(
        tilt(point),
        evolve({ ...point, ...format.evolution, backend }),
      );
      return format.encode(frames, piece);
    };
    const share = { samples: piece.samples, threads: 1, bytes: Infinity };
    const { value, warnings } = await onBackend(task.backend, point, encodeOn, share);
    yield { bytes: value, warnings, isLast: first + size >= total };
  }
}

const port = parentPort as MessagePort;
try {
  for await (const news of piecesOf(workerData as SampleTask)) {
    port.postMessage(news);
    await once(port, 'message');
  }
} catch (error) {
  const { name, message } = error as Error;
  port.postMessage({ failure: { name, message } });
}
