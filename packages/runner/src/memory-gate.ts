import { totalmem } from 'node:os';
import { defer, finalize, first, mergeMap, type Observable, startWith, Subject } from 'rxjs';
import { freeAddresses } from './address-space.js';

/** The rest is left to the run's sums, and to the system. */
const THREADS_SHARE = 0.75;

/** What threads may take of this machine, or of the container or batch job that they are in. */
export function memoryForThreads(): number {
  // Half of the addresses are for rings, which hold them twice over while they move.
  const addresses = freeAddresses() / 4;
  return THREADS_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity, addresses);
}

/** Holds work back until its memory is free. What is too large by itself runs alone. */
export class MemoryGate {
  private used = 0;
  private readonly freed = new Subject<void>();

  constructor(private readonly limit: number) {}

  admit<T>(bytes: number, work: Observable<T>): Observable<T> {
    const taking = defer(() => {
      this.used += bytes;
      return work.pipe(finalize(() => this.release(bytes)));
    });
    return this.freed.pipe(
      startWith(undefined),
      first(() => this.used === 0 || this.used + bytes <= this.limit),
      mergeMap(() => taking),
    );
  }

  private release(bytes: number): void {
    this.used -= bytes;
    this.freed.next();
  }
}
