/** The files of a store. docs/formats.md describes them; what a release wrote must open in every later one. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@boxball/lattice';
import type { Range } from '@boxball/observables/internal';
import {
  type Goal,
  pack,
  type PlainRecords,
  unpack,
  type Witness,
} from '@boxball/pipeline/internal';
import { fileFault } from '@boxball/text';
import { writeAtomically } from '../output-file.js';

const FORMAT = 1;

export type Json = Record<string, unknown>;

export interface Manifest {
  /** Of the Boxball that last opened the run. */
  readonly version: string;
  readonly scheme: number;
  /** `path` counts from the store, and `absolutePath` is where the plugin was when the run began. */
  readonly plugins: readonly { path: string; absolutePath: string; hash: string }[];
  readonly config: Json;
  readonly points: readonly { id: string; values: Json; config: Json & { samples: number } }[];
  /** Into how many shards the run was cut, if it was. */
  readonly shards: number | null;
}

export interface PointFile {
  readonly id: string;
  readonly done: readonly Range[];
  readonly backends: readonly string[];
  readonly records: PlainRecords;
  readonly goal?: Goal | null;
  readonly witness?: Witness;
  readonly trial?: Witness;
  readonly rule?: number;
}

export const manifestPath = (folder: string): string => join(folder, 'run.msgpack');
export const pointPath = (folder: string, id: string): string =>
  join(folder, 'points', `${id}.msgpack`);
export const sha256 = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex');

/** The file's last content stays beside it, in case this one is damaged later. */
export function writeSealed(path: string, value: Manifest | PointFile): void {
  const body = pack(value);
  writeAtomically(path, pack({ format: FORMAT, sha256: sha256(body), body }), `${path}.previous`);
}

function unseal(path: string): unknown | 'absent' | 'damaged' {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return 'absent';
    throw new Error(`cannot read ${path}: ${fileFault(cause)}`, { cause });
  }
  let seal: { format: number; sha256: string; body: Uint8Array };
  try {
    seal = unpack(bytes) as typeof seal;
    if (!Number.isInteger(seal.format)) return 'damaged';
    if (seal.format <= FORMAT)
      return seal.format === FORMAT && sha256(seal.body) === seal.sha256
        ? unpack(seal.body)
        : 'damaged';
  } catch {
    return 'damaged';
  }
  throw new InputError(
    `${path} has format ${seal.format}, and this Boxball reads up to ${FORMAT}: use a newer one`,
  );
}

/** The newest whole copy of a file, and whether a damaged one was passed over. */
export function readSealed<T>(path: string): { value?: T; damaged: boolean } {
  let damaged = false;
  for (const copy of [path, `${path}.previous`]) {
    const value = unseal(copy);
    if (typeof value === 'object') return { value: value as T, damaged };
    damaged ||= value === 'damaged';
  }
  return { damaged };
}
