import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Site updates per second of the sweeps in baseline.c. */
export interface Baselines {
  readonly scalar: number;
  readonly byteLanes: number;
  readonly bitSliced: number;
  readonly rule54: number;
  /** With misses of the chances 1/4 and 307/1024. */
  readonly missQuarter: number;
  readonly missAny: number;
  /** These are pairs of sites. */
  readonly pairs: number;
}

export function measureBaselines(folder: string): Baselines {
  const source = fileURLToPath(new URL('../baseline.c', import.meta.url));
  const program = join(folder, 'baseline');
  execFileSync(process.env.CC ?? 'cc', ['-O3', '-march=native', source, '-o', program]);
  return JSON.parse(execFileSync(program, { encoding: 'utf8' })) as Baselines;
}
