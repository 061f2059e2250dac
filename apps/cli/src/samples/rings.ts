/** The rings of a run, sample by sample and within each sample by time. */
import { quote, readNumber } from '@boxball/text';
import type { Simulation } from '@boxball/pipeline/internal';
import { badInput } from '../shell/base-command.js';
import type { SampleFormat } from './formats.js';

const MOST_TIMES = 1e6;
const DIGIT_ZERO = 48;
const SPACE = 32;
const NEWLINE = 10;
/** About what the sample's number and the time take on a line of CSV. */
const LABEL_BYTES = 16;

/** In the order in which they were typed, which is that of the output. */
export function readTimes(text: string, steps: number): number[] {
  if (text === 'all') {
    if (steps >= MOST_TIMES) throw badInput(`--times all is past the limit of ${MOST_TIMES} times`);
    return Array.from({ length: steps + 1 }, (_, time) => time);
  }
  const times = text
    .replace(/^\[(.*)\]$/, '$1')
    .split(',')
    .map(readNumber) as number[];
  const isValid = (time: number): boolean => Number.isInteger(time) && time >= 0 && time <= steps;
  if (times.every(isValid) && new Set(times).size === times.length) return times;
  throw badInput(
    `--times must be all, or different times from 0 to dynamics.steps = ${steps} such as 0,10, got ${quote(text)}`,
  );
}

/** Each ring takes `stride` bytes. They are its sites, and whatever `finish` makes of them. */
function ringFormat(
  times: readonly number[],
  stride: number,
  header: Uint8Array,
  finish: (ring: Uint8Array) => void = () => undefined,
): SampleFormat {
  const positions = new Map(times.map((time, k) => [time, k]));
  return {
    evolution: { times, flows: [] },
    bytes: times.length * stride,
    async encode(frames, { first, samples }) {
      const start = first === 0 ? header.length : 0;
      const bytes = new Uint8Array(start + samples * times.length * stride);
      bytes.set(header.subarray(0, start));
      await frames.forEach((frame) => {
        for (let k = 0; k < frame.size; k++) {
          const ring = (frame.first + k - first) * times.length + (positions.get(frame.time) ?? 0);
          const place = bytes.subarray(start + ring * stride, start + (ring + 1) * stride);
          place.set(frame.state(k));
          finish(place);
        }
      });
      return bytes;
    },
  };
}

/** Larger boxes are groups of digits with a space between. */
export function ringsAsDigits(
  { sites, state }: Simulation,
  times: readonly number[],
): SampleFormat {
  const box = state.model?.box ?? 1;
  const width = box > 1 ? box + 1 : 1;
  const length = box > 1 ? sites * width : sites + 1;
  return ringFormat(times, length, new Uint8Array(), (line) => {
    // From the end, since the groups move to the right.
    for (let x = sites - 1; x >= 0; x--) {
      if (box > 1) line[x * width + box] = SPACE;
      for (let k = box - 1; k >= 0; k--) line[x * width + k] = line[x * box + k] + DIGIT_ZERO;
    }
    line[length - 1] = NEWLINE;
  });
}

/** A line for each sample and time, with a column for each site, or in larger boxes for each place. */
export function ringsAsCsv(point: Simulation, times: readonly number[]): SampleFormat {
  const box = point.state.model?.box ?? 1;
  const width = point.sites * box;
  const letters = ringFormat(times, width, new Uint8Array());
  const nameOf = (k: number): string => (box > 1 ? `x${Math.floor(k / box)}_${k % box}` : `x${k}`);
  function lineOf(sample: number, time: number, ring: Uint8Array): Buffer[] {
    const cells = Buffer.alloc(2 * width + 1, ',');
    ring.forEach((letter, k) => (cells[2 * k + 1] = letter + DIGIT_ZERO));
    cells[2 * width] = NEWLINE;
    return [Buffer.from(`${sample},${time}`), cells];
  }
  return {
    evolution: letters.evolution,
    bytes: times.length * (2 * width + LABEL_BYTES),
    async encode(frames, piece) {
      const rings = await letters.encode(frames, piece);
      const lines = Array.from({ length: piece.samples * times.length }, (_, n) => {
        const sample = piece.first + Math.floor(n / times.length);
        return lineOf(sample, times[n % times.length], rings.subarray(n * width, (n + 1) * width));
      });
      if (piece.first > 0) return Buffer.concat(lines.flat());
      const names = Array.from({ length: width }, (_, k) => nameOf(k));
      return Buffer.concat([Buffer.from(`sample,t,${names.join()}\n`), ...lines.flat()]);
    },
  };
}

/** Version 1.0 of numpy's format: a magic text, the length of a Python literal, and that, padded to 64 bytes. */
function npyHeader(shape: readonly number[]): Uint8Array {
  const magic = Buffer.from('\x93NUMPY\x01\x00', 'latin1');
  const literal = `{'descr': '|u1', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = magic.length + 2;
  const header = Buffer.alloc(64 * Math.ceil((start + literal.length + 1) / 64), ' ');
  magic.copy(header);
  header.writeUInt16LE(header.length - start, magic.length);
  header.write(literal, start, 'latin1');
  header[header.length - 1] = NEWLINE;
  return header;
}

export function ringsAsNpy(
  { sites, state, config }: Simulation,
  times: readonly number[],
): SampleFormat {
  const box = state.model?.box ?? 1;
  const shape = [config.samples, times.length, sites, ...(box > 1 ? [box] : [])];
  return ringFormat(times, sites * box, npyHeader(shape));
}
