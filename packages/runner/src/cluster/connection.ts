import { InputError } from '@boxball/lattice';
import { Redis } from 'ioredis';

const CONNECT_MS = 4000;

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

/** Fails at once if Redis cannot be reached now. A connection lost later is restored, however long that takes. */
export async function connect({ url, notify }: ClusterOptions): Promise<Redis> {
  const address = addressOf(url);
  let [started, up] = [false, true];
  let fault = 'it does not answer';
  const redis = new Redis(url, {
    ...(!new URL(url).password && { password: process.env.REDISCLI_AUTH }),
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (started ? Math.min(100 * attempt, 1000) : null),
  });
  redis.on('error', (error: NodeJS.ErrnoException) => (fault = error.code ?? error.message));
  let timer: NodeJS.Timeout | undefined;
  try {
    const timeout = new Promise((_, reject) => (timer = setTimeout(reject, CONNECT_MS)));
    await Promise.race([redis.connect().then(() => redis.ping()), timeout]);
  } catch {
    redis.disconnect();
    throw new Error(`cannot use Redis at ${address}: ${fault}`);
  } finally {
    clearTimeout(timer);
  }
  started = true;
  const announce = (now: boolean, message: string): void => {
    if (up !== now) notify?.(message);
    up = now;
  };
  redis.on('reconnecting', () => announce(false, `lost Redis at ${address}; trying again`));
  redis.on('ready', () => announce(true, 'Redis is back'));
  return redis;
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
