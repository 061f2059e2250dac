/**
 * Compiled kernels on disk, for any number of processes and machines at once. A kernel's folder is named
 * by its source, compiler and processor. Its file is named by its own hash and appears by a rename, so
 * a half-written or damaged one is never loaded, and no lock is needed.
 */
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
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

/** Compiles in a private folder within `parent`, and hands `use` the file before that is removed. */
function build(
  compiler: Compiler,
  source: string,
  parent: string,
  use: (path: string) => Addon,
): Addon {
  const scratch = mkdtempSync(join(parent, 'boxball-build-'));
  try {
    compiler.compile(source, join(scratch, 'kernel.node'));
    return use(join(scratch, 'kernel.node'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function loadCached(compiler: Compiler, source: string, cache: string): Addon {
  const folder = join(cache, hash(`${compiler.identity}\n${source}`));
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const whole = names.find((name) => name.endsWith('.node') && nameOf(join(folder, name)) === name);
  if (whole) return load(join(folder, whole));
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return build(compiler, source, folder, (built) => {
    const path = join(folder, nameOf(built));
    renameSync(built, path);
    return load(path);
  });
}

function loadUncached(compiler: Compiler, source: string): Addon {
  try {
    return build(compiler, source, tmpdir(), load);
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
}

export function loadAddon(
  compiler: Compiler,
  source: string,
  { cache, warn }: CacheOptions,
): Addon {
  if (cache === undefined) return loadUncached(compiler, source);
  try {
    return loadCached(compiler, source, cache);
  } catch {
    // If this fails too, the cache was not the cause.
    const addon = loadUncached(compiler, source);
    warn?.(
      `compiled kernels cannot be kept in ${cache}, which may be full or read-only, so each run compiles them again in ${tmpdir()}`,
    );
    return addon;
  }
}
