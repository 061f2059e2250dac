/** The values of the flags that say how much of a run to do. */
import { quote, readReal } from '@boxball/text';
import type { RunOptions } from '@boxball/runner';
import { badInput } from '../shell/base-command.js';

const MOST_SHARDS = 10_000;
const UNITS: Record<string, number> = { s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

export function readShard(text: string | undefined): RunOptions['shard'] {
  if (text === undefined) return undefined;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw badInput(`--shard must be I/N with 1 ≤ I ≤ N ≤ ${MOST_SHARDS}, got ${quote(text)}`);
}

/** In seconds, from `90`, `30m`, `1h30m` or `01:30:00`, or with Slurm's days: `1-12`, `1-12:30`, `1-12:30:00`. */
export function readDuration(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const spelt = text
    .replace(
      /^(\d+)-(\d\d?)(?::(\d\d))?(?::(\d\d))?$/,
      (_, d, h, m = 0, s = 0) => `${d}d${h}h${m}m${s}s`,
    )
    .replace(/^(\d+):(\d\d):(\d\d)$/, '$1h$2m$3s')
    .replace(/^[\d.]+$/, '$&s');
  const parts = [...spelt.matchAll(/([\d.]+) ?(min|[smhd]) ?/gy)];
  const seconds = parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * UNITS[unit], 0);
  if (seconds > 0 && parts.map(([part]) => part).join('') === spelt) return seconds;
  throw badInput(
    `--${flag} must be a time such as 45s, 30m, 1h30m, 01:30:00 or 1-12:00:00, got ${quote(text)}`,
  );
}

export function readTargetError(text: string | undefined): RunOptions['targetError'] {
  if (text === undefined) return undefined;
  const [, only, amount, percent] = /^(?:(.+)=)?(.*?)(%?)$/s.exec(text) ?? [];
  const error = readReal(amount);
  if (typeof error === 'number' && error > 0)
    return { only, relative: percent === '%', error: percent ? error / 100 : error };
  throw badInput(`--target-error must be like 0.01, 1% or c2=0.01, got ${quote(text)}`);
}
