/** Samples are computed and written a piece at a time, so memory does not grow with their number. */
import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import { evolve, type EvolveOptions, type Frame, sampleRings } from '@boxball/lattice';
import { tilt } from '@boxball/observables';
import type { Simulation } from '@boxball/pipeline/internal';
import { type BackendChoice, fileFault, onBackend } from '@boxball/runner/internal';
import { fromEvent, NEVER, type Observable, takeUntil } from 'rxjs';
import { badInput } from '../shell/base-command.js';
import { stopSignal } from '../shell/stopping.js';
import { note, printBytes, warn } from '../shell/terminal.js';

const MOST_BYTES = 5e10;
/** One sample at all its times must fit into a piece. */
const PIECE_BYTES = 2 ** 27;
/** The widest word of the kernel. */
const PIECE_SAMPLES = 512;

export interface Piece {
  readonly first: number;
  readonly samples: number;
}

/** One way to write the samples of a point. */
export interface SampleFormat {
  readonly evolution: Pick<EvolveOptions, 'times' | 'flows'>;
  /** About how many bytes one sample takes. */
  readonly bytes: number;
  /** The frames of one piece as output. The piece that starts at sample 0 has any header. */
  encode(frames: Observable<Frame>, piece: Piece): Promise<Uint8Array>;
}

type Write = (bytes: Uint8Array) => unknown;

/** The file appears whole or not at all. A pipe or a device is written to as it is. */
async function intoFile(path: string, produce: (write: Write) => Promise<boolean>): Promise<void> {
  const attempt = <T>(operation: () => T): T => {
    try {
      return operation();
    } catch (cause) {
      throw new Error(`cannot write ${path}: ${fileFault(cause)}`, { cause });
    }
  };
  const isSpecial = attempt(() => statSync(path, { throwIfNoEntry: false }))?.isFile() === false;
  const temporary = isSpecial ? path : `${path}.${process.pid}.tmp`;
  const descriptor = attempt(() => openSync(temporary, 'w'));
  try {
    const isWhole = await produce((bytes) => attempt(() => writeFileSync(descriptor, bytes)));
    if (isWhole && !isSpecial) attempt(() => renameSync(temporary, path));
    note(isWhole ? `Wrote ${path}.` : `Stopped before ${path} was written.`);
  } finally {
    closeSync(descriptor);
    if (!isSpecial) rmSync(temporary, { force: true });
  }
}

function requireSaneSize(samples: number, bytes: number): void {
  const size = (count: number): string => `${Number((count / 1e9).toPrecision(2))} GB`;
  if (bytes > PIECE_BYTES)
    throw badInput(
      `one sample would take ${size(bytes)}, and the limit is ${size(PIECE_BYTES)}: take fewer times`,
    );
  if (samples * bytes > MOST_BYTES) {
    throw badInput(
      `that would be ${size(samples * bytes)}, and the limit is ${size(MOST_BYTES)}: --set samples=N gives the run's first N`,
    );
  }
}

export async function writeSamples(
  point: Simulation,
  format: SampleFormat,
  { out, backend: choice }: { out?: string; backend: BackendChoice },
): Promise<void> {
  const total = point.config.samples;
  requireSaneSize(total, format.bytes);
  const size = Math.min(PIECE_SAMPLES, Math.floor(PIECE_BYTES / format.bytes));
  const told = new Set<string>();

  async function produce(write: Write, signal?: AbortSignal): Promise<boolean> {
    for (let first = 0; first < total; first += size) {
      const piece = { first, samples: Math.min(size, total - first) };
      const { value, warnings } = await onBackend(choice, point, (backend) => {
        const frames = sampleRings(point.state, { ...point, ...piece }).pipe(
          tilt(point),
          evolve({ ...point, ...format.evolution, backend }),
          takeUntil(signal ? fromEvent(signal, 'abort') : NEVER),
        );
        return format.encode(frames, piece);
      });
      if (signal?.aborted) return false;
      for (const warning of warnings.filter((text) => !told.has(text))) {
        told.add(warning);
        warn(warning);
      }
      await write(value);
      await breathe();
      if (signal?.aborted) return false;
    }
    return true;
  }
  if (out === undefined) await produce(printBytes);
  else await intoFile(out, (write) => produce(write, stopSignal()));
}
