import { execFileSync } from 'node:child_process';
import { createPlan, execute } from '@boxball/pipeline';
import { connectCluster } from '@boxball/runner';
import { lastValueFrom, skip, take, tap } from 'rxjs';
import { EVERY_STEP, type BenchJob, jobConfig } from '../jobs.js';
import { billions, start, timeLongRun, timeRun } from '../timed-run.js';

const PORT = process.env.BENCH_REDIS_PORT ?? '6426';
const ADDRESS = `redis://127.0.0.1:${PORT}`;

function redisTotals(): { seconds: number; bytes: number } {
  const info = execFileSync('redis-cli', ['-p', PORT, 'info'], { encoding: 'utf8' });
  const field = (name: string): number => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)?.[1]);
  return {
    seconds: field('used_cpu_sys') + field('used_cpu_user'),
    bytes: field('total_net_input_bytes'),
  };
}

/** What a chunk costs the run's process and Redis. Short rings and the smallest chunks make them come fast. */
async function chunkCost(name: string, job: BenchJob, chunks: number): Promise<void> {
  const config = jobConfig({ ...job, sites: 200 }, 512);
  const plan = createPlan({
    ...config,
    sweep: { seed: Array.from({ length: chunks + 20 }, (_, k) => k) },
  });
  const cluster = await connectCluster({ url: ADDRESS });
  let before: { cpu: NodeJS.CpuUsage; seconds: number; bytes: number } | undefined;
  await lastValueFrom(
    execute(plan, cluster).pipe(
      skip(20),
      tap(() => (before ??= { ...redisTotals(), cpu: process.cpuUsage() })),
      take(chunks + 1),
    ),
  );
  const { user, system } = process.cpuUsage(before?.cpu);
  const after = redisTotals();
  await cluster.close();
  const [redis, bytes] = (['seconds', 'bytes'] as const).map(
    (field) => (after[field] - (before?.[field] ?? 0)) / chunks,
  );
  const run = (user + system) / 1000 / chunks;
  console.log(
    `A chunk of ${name}: ${run.toFixed(2)} ms in the run, ${(1000 * redis).toFixed(2)} ms in Redis, ${(bytes / 1000).toFixed(0)} kB`,
  );
}

export async function benchCluster(folder: string): Promise<void> {
  const local = timeLongRun({}, 2.7e11, ['--workers=2', '--backend=wasm']);
  const redis = await start(
    'redis-server',
    ['--port', PORT, '--bind', '127.0.0.1', '--save', '', '--dir', folder],
    /Ready/,
  );
  const worker = ['worker', '--redis', ADDRESS, '--workers=1', '--backend=wasm'];
  const workers = await Promise.all([1, 2].map(() => start('boxball', worker, /Waiting/)));
  const { rate } = timeRun({}, local.samples, ['--redis', ADDRESS]);
  console.log(
    `Two Redis workers: ${billions(rate)} = ${(rate / local.rate).toFixed(2)} × two local threads`,
  );
  await chunkCost("the paper's job", {}, 900);
  await chunkCost('the correlation at every step', EVERY_STEP, 20);
  for (const { child } of [...workers, redis]) child.kill();
}
