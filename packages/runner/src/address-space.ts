/** What `ulimit -v` leaves to this process. It counts addresses that are only reserved, too. */
import { readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';

/** Addresses enough for any number of threads, whatever they reserve. */
const ROOMY_BYTES = 2 ** 43;
/** The code, stack and heap of a thread, without its rings. */
const THREAD_BYTES = 200 * 2 ** 20;

const numberIn = (file: string, line: RegExp): number =>
  Number(line.exec(readFileSync(`/proc/self/${file}`, 'utf8'))?.[1]);

/** In bytes, and Infinity without a cap. Only Linux enforces one. */
export function freeAddresses(): number {
  try {
    const cap = numberIn('limits', /^Max address space +(\S+)/m);
    return cap < ROOMY_BYTES ? cap - 1024 * numberIn('status', /^VmSize:\s+(\d+)/m) : Infinity;
  } catch {
    return Infinity;
  }
}

/** Threads may take half of the addresses. The rest is for rings, sums and figures. */
export const threadsThatFit = (): number =>
  Math.max(1, Math.floor(freeAddresses() / 2 / THREAD_BYTES));

/** Left to itself, each thread reserves 512 MB for its code. */
export const threadLimits = (): ResourceLimits =>
  freeAddresses() < Infinity ? { codeRangeSizeMb: 48 } : {};
