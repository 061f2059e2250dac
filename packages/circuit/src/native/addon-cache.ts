/**
 * Compiled kernels on disk, for any number of processes and machines at once. A kernel's folder is named
 * by its source, compiler and processor. Its file is named by its own hash and appears by a rename, so
 * a half-written or damaged one is never loaded, and no lock is needed.
 */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Compiler, NativeError } from './compiler.js';

export type Addon = (memory: Uint32Array, ...numbers: number[]) => void;

const hash = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32);
const nameOf = (path: string): string => `${hash(readFileSync(path))}.node`;

function load(path: string): Addon {
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports as Addon;
}

/** Any fault of the cache counts as a miss. */
function findCached(folder: string): Addon | undefined {
  try {
    const whole = readdirSync(folder).find(
      (name) => name.endsWith('.node') && nameOf(join(folder, name)) === name,
    );
    return whole === undefined ? undefined : load(join(folder, whole));
  } catch {
    return undefined;
  }
}

function loadInto(folder: string, compiler: Compiler, source: string): Addon {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return compiler.compile(source, folder, (built) => {
    const path = join(folder, nameOf(built));
    renameSync(built, path);
    return load(path);
  });
}

function loadUncached(compiler: Compiler, source: string): Addon {
  try {
    return compiler.compile(source, tmpdir(), load);
  } catch (cause) {
    if (cause instanceof NativeError) throw cause;
    throw new NativeError(`a kernel cannot be built in ${tmpdir()}: ${(cause as Error).message}`, {
      cause,
    });
  }
}

export interface CacheOptions {
  /** The folder in which compiled kernels are kept. */
  readonly cache?: string;
  /** Hears that the folder is full, or cannot be written or run from. The temporary folder is used instead. */
  warn?(message: string): void;
  /** Hears about how long a kernel that is not in the cache will take to compile. It may throw, to do without. */
  beforeCompiling?(seconds: number): void;
}

/** As measured with gcc on a Zen 3: a fixed time, and a time for each character of the source. */
const COMPILING_SECONDS = { kernel: 0.05, character: 1e-5 };

export function loadAddon(
  compiler: Compiler,
  source: string,
  { cache, warn, beforeCompiling }: CacheOptions,
): Addon {
  const folder = cache && join(cache, hash(`${compiler.identity}\n${source}`));
  const cached = folder && findCached(folder);
  if (cached) return cached;
  beforeCompiling?.(COMPILING_SECONDS.kernel + COMPILING_SECONDS.character * source.length);
  if (!folder) return loadUncached(compiler, source);
  try {
    return loadInto(folder, compiler, source);
  } catch {
    // If this fails too, the cache was not the cause.
    const addon = loadUncached(compiler, source);
    warn?.(
      `compiled kernels cannot be kept in ${cache}, which may be full or read-only, so each run compiles them again in ${tmpdir()}`,
    );
    return addon;
  }
}
