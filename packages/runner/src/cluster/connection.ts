import { isIP } from 'node:net';
import { InputError } from '@boxball/lattice';
import { type ChainableCommander, Redis } from 'ioredis';
import { explaining, requireRights } from './rights.js';

const CONNECT_MS = 4000;
/** A Redis that is connected, but leaves a ping unanswered for this long, is said to be frozen. */
const FROZEN_MS = 3000;

export interface ClusterOptions {
  /** `redis://[user:password@]host[:port][/db]`. REDISCLI_AUTH may hold the password instead. */
  readonly url: string;
  /** Hears what the user should know: a lost connection, no worker, a refusal. */
  notify?(message: string): void;
}

/** The URL without its credentials or query, fit to print. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    parsed &&
    /^rediss?:$/.test(parsed.protocol) &&
    parsed.hostname &&
    /^(\/\d*)?$/.test(parsed.pathname) &&
    !parsed.hash
  ) {
    return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  }
  throw new InputError(
    'the Redis URL must look like redis://HOST[:PORT][/DB], with any :PASSWORD@ before the host, percent-encoded',
  );
}

/** Redis is down or out of reach, which may pass. A refusal, such as of a password, is a plain error. */
class RedisDownError extends Error {
  override readonly name = 'RedisDownError';
}

/** Asks for all that a run or a worker will need. */
async function tryOut(redis: Redis): Promise<void> {
  await redis.connect();
  await redis.ping();
  const { db } = redis.options;
  if (db) await redis.select(db).catch(explaining(`it cannot select database ${db}`));
  await requireRights(redis);
}

/** Tells of each outage, and of its end. */
function watch(redis: Redis, { url, notify }: ClusterOptions): void {
  let up = true;
  const announce = (now: boolean, message: string): void => {
    if (up !== now) notify?.(message);
    up = now;
  };
  redis.on('reconnecting', () => announce(false, `lost Redis at ${addressOf(url)}; trying again`));
  redis.on('ready', () => announce(true, 'Redis is back'));

  // Beats are counted, not seconds, so that a pause of this process is not laid at Redis's door.
  let unansweredBeats = 0;
  const pulse = setInterval(() => {
    if (redis.status === 'end') return clearInterval(pulse);
    if (++unansweredBeats > FROZEN_MS / 1000)
      announce(false, `Redis at ${addressOf(url)} does not answer; waiting for it`);
    if (unansweredBeats > 1) return;
    void Promise.allSettled([redis.ping()]).then(([{ status }]) => {
      unansweredBeats = 0;
      if (status === 'fulfilled') announce(true, 'Redis is back');
    });
  }, 1000).unref();
}

/** Fails at once if Redis cannot be used now. A connection lost later is restored, however long that takes. */
export async function connect(options: ClusterOptions): Promise<Redis> {
  const address = addressOf(options.url);
  const { password, protocol, hostname } = new URL(options.url);
  // A proxy in front of many servers picks one by this name. An address is no name.
  const named = protocol === 'rediss:' && !isIP(hostname.replace(/^\[|\]$/g, ''));
  let started = false;
  let lastFault: (Error & { code?: string }) | undefined;
  const redis = new Redis(options.url, {
    ...(!password && { password: process.env.REDISCLI_AUTH }),
    ...(named && { tls: { servername: hostname } }),
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (started ? Math.min(100 * attempt, 1000) : null),
  });
  redis.on('error', (error) => (lastFault = error));
  let timer: NodeJS.Timeout | undefined;
  try {
    const timeout = new Promise((_, reject) => (timer = setTimeout(reject, CONNECT_MS)));
    await Promise.race([tryOut(redis), timeout]);
  } catch (error) {
    redis.disconnect();
    const refusal = [error as Error | undefined, lastFault].find(isRefusal);
    const reason =
      refusal?.message ?? lastFault?.code ?? lastFault?.message ?? 'it does not answer';
    throw new (refusal ? Error : RedisDownError)(`cannot use Redis at ${address}: ${reason}`);
  } finally {
    clearTimeout(timer);
  }
  started = true;
  watch(redis, options);
  return redis;
}

/** Whether Redis itself said no, for a reason that will not pass by itself. */
export function isRefusal(error?: Error): boolean {
  return (
    error?.name === 'ReplyError' && !/(^|\()(LOADING|NOSCRIPT|UNBLOCKED|BUSY)/.test(error.message)
  );
}

/** The replies to a transaction, which would otherwise keep its errors to itself. */
export async function repliesTo(commands: ChainableCommander): Promise<unknown[]> {
  const outcomes = (await commands.exec()) ?? [];
  return outcomes.map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}

/** Waits for a farewell to Redis, but not for a Redis that is gone. */
export async function briefly(farewell: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    farewell.catch(() => undefined),
    new Promise((resolve) => (timer = setTimeout(resolve, 1500))),
  ]);
  clearTimeout(timer);
}
