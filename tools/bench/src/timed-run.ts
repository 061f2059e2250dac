import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../../apps/cli/bin/boxball.js', import.meta.url));

export interface Timing {
  /** Of the whole process, from its start to its exit. */
  readonly seconds: number;
  /** Site updates per second. */
  readonly rate: number;
  readonly peakMegabytes: number;
}

export function timeCommand(
  args: readonly string[],
  input = '',
): { seconds: number; stdout: string } {
  const start = performance.now();
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  if (status !== 0) throw new Error(`boxball ${args.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

export function timeRun(config: object, flags: readonly string[]): Timing {
  const { seconds, stdout } = timeCommand(['run', '-', '--json', ...flags], JSON.stringify(config));
  const { timing } = JSON.parse(stdout) as { timing: { siteUpdates: number; peakBytes: number } };
  return { seconds, rate: timing.siteUpdates / seconds, peakMegabytes: timing.peakBytes / 2 ** 20 };
}
