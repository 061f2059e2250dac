/** For `boxball serve`. The server's promise is its routes, not this module. */
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { InputError } from '@boxball/lattice';
import { toJson } from '@boxball/pipeline';
import { connectCluster, createThreadPool, loadConfig, loadPlugins } from '@boxball/runner';
import { claimFolder } from '@boxball/runner/internal';
import { fileFault } from '@boxball/text';
import { Analysis } from './analysis.js';
import { describePlan } from './analyst.js';
import { createApp } from './app.js';
import type { Computing } from './driver.js';
import { readExamples } from './examples.js';
import { type Access, isLoopback } from './guards.js';
import { LIMITS } from './limits.js';
import { RunQueue } from './run-queue.js';

export interface ServerOptions extends Access, Computing {
  readonly port: number;
  /** The folder that runs are kept in. */
  readonly runs: string;
  readonly examples: string;
  /** The operator's plugins, and config files to queue. Those may load plugins of their own. */
  readonly plugins?: readonly string[];
  readonly configs?: readonly string[];
  readonly maxWork?: number;
  warn(message: string): void;
}

function readConfig(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${fileFault(error)}`);
  }
}

/** A wrong Redis address or password, or a missing compiler, should show now and not at the first run. */
async function tryExecutor({ redis, backend, warn }: ServerOptions): Promise<void> {
  if (redis === undefined) return createThreadPool({ backend }).close();
  try {
    await (await connectCluster({ url: redis })).close();
  } catch (error) {
    const { name, message } = error as Error;
    if (name !== 'RedisDownError') throw error;
    warn(`${message}. Runs will wait for it`);
  }
}

export async function startServer(
  options: ServerOptions,
): Promise<{ url: string; lost: AbortSignal; close(): Promise<void> }> {
  const { host, port, token, runs, warn, configs = [], maxWork = LIMITS.work } = options;
  if (token === undefined && !isLoopback(host)) {
    throw new InputError(`listening on ${host} needs a token: set BOXBALL_TOKEN, or pass --token`);
  }
  if (token !== undefined && !/^[\x21-\x7e]+$/.test(token))
    throw new InputError('a token must be visible ASCII characters, at least one');
  const given = await Promise.all(
    configs.map(async (file) => ({ file, ...(await loadConfig(readConfig(file), { file })) })),
  );
  const named = given.flatMap(({ plugins }) => plugins.files.map(({ path }) => path));
  const { registry, files } = await loadPlugins([...(options.plugins ?? []), ...named]);
  const plugins = files.map(({ path }) => path);
  await tryExecutor(options);

  const lock = await claimFolder(runs);
  const { workers, backend, redis } = options;
  const computing = { workers, backend, redis };
  const queue = new RunQueue({ folder: runs, requireLock: lock.require, plugins, computing, warn });
  const analysis = new Analysis({ plugins, maxWork }, LIMITS.analysisSeconds);
  // On a thread of its own, so that a large run does not keep the editor waiting.
  const slowAnalysis = new Analysis({ plugins, maxWork }, LIMITS.resamplingSeconds);
  const app = createApp(
    { queue, analysis, slowAnalysis, registry, examples: readExamples(options.examples) },
    options,
  );
  async function close(): Promise<void> {
    await Promise.all([app.close(), queue.close(), analysis.close(), slowAnalysis.close()]);
    lock.release();
  }
  try {
    await app.listen({ host, port });
  } catch (cause) {
    await close();
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(
      `cannot listen on ${host}:${port}: ${code === 'EADDRINUSE' ? 'the port is in use; choose another with --port' : message}`,
      { cause },
    );
  }

  for (const { file, plan } of given) {
    const text = toJson({ ...plan.config, plugins: undefined }, 2);
    if (!queue.has(text)) queue.submit(describePlan(plan, text), basename(file), Infinity);
  }
  queue.start();
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`,
    lost: lock.lost,
    close,
  };
}
