import { once } from 'node:events';
import { createConnection, isIP } from 'node:net';
import { InputError } from '@boxball/lattice';
import { type ChainableCommander, Redis } from 'ioredis';
import { codeOf, explaining, requireRights, TRIAL_KEYS } from './rights.js';

const CONNECT_MS = 4000;
/** A Redis that is connected, but leaves a ping unanswered for this long, is said to be frozen. */
const FROZEN_MS = 3000;
const GREETING_MS = 500;
const PASSING_CODES = ['LOADING', 'NOSCRIPT', 'UNBLOCKED', 'BUSY'];
const CLUSTER_CODES = ['CROSSSLOT', 'CLUSTERDOWN', 'MOVED'];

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

/** Settles as `work` does, or fails without a reason once the time is up. */
function within(milliseconds: number, work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Asks for all that a run or a worker will need. */
async function tryOut(redis: Redis, listener: Redis): Promise<void> {
  await redis.connect();
  await redis.ping();
  const { db } = redis.options;
  if (db) await redis.select(db).catch(explaining(`it cannot select database ${db}`));
  await redis.mget(TRIAL_KEYS).catch((error: Error) => {
    if (CLUSTER_CODES.includes(codeOf(error))) explaining('it must not be in cluster mode')(error);
  });
  await requireRights(redis);
  await redis.set(TRIAL_KEYS[0], '', 'PX', 1).catch(explaining('it cannot be written to'));
  await listener.connect();
  await listener.ping();
}

/** A full Redis says so and hangs up. A client that talks first may see only the broken pipe, so this one listens. */
async function greetingOf({
  options: { host, port = 6379, tls },
}: Redis): Promise<Error | undefined> {
  if (tls) return undefined;
  const socket = createConnection({ host, port });
  const signal = AbortSignal.timeout(GREETING_MS);
  const [bytes] = await once(socket, 'data', { signal }).catch(() => []);
  socket.destroy();
  const message = /^-([A-Z]+ [ -~]+)/.exec(String(bytes))?.[1];
  return message ? Object.assign(new Error(message), { name: 'ReplyError' }) : undefined;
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

/**
 * A connection for commands, and one to wait on. It fails at once if Redis cannot be used now.
 * A connection lost later is restored, however long that takes.
 */
export async function connect(options: ClusterOptions): Promise<[Redis, Redis]> {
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
  const listener = redis.duplicate();
  for (const client of [redis, listener]) client.on('error', (error) => (lastFault = error));
  try {
    await within(CONNECT_MS, tryOut(redis, listener));
  } catch (error) {
    // This comes first, or the places that are set free would let it in.
    const refusal =
      [error as Error | undefined, lastFault].find(isRefusal) ?? (await greetingOf(redis));
    for (const client of [redis, listener]) client.disconnect();
    const reason =
      refusal?.message ?? lastFault?.code ?? lastFault?.message ?? 'it does not answer';
    throw new (refusal ? Error : RedisDownError)(`cannot use Redis at ${address}: ${reason}`);
  }
  started = true;
  watch(redis, options);
  return [redis, listener];
}

/** Whether Redis itself said no, for a reason that will not pass by itself. */
export function isRefusal(error?: Error): boolean {
  return error?.name === 'ReplyError' && !PASSING_CODES.includes(codeOf(error));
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
  await within(1500, farewell).catch(() => undefined);
}
