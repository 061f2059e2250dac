/** What a Redis user must be allowed. docs/long-runs.md lists it. */
import type { Redis } from 'ioredis';
import { QUEUE } from './protocol.js';

/** Boxball's own keys, and those of its queue. */
const PREFIXES = ['boxball:', `bull:${QUEUE}:`];
export const TRIAL_KEYS = PREFIXES.map((prefix) => `${prefix}trial`);

/** The commands of a run, of a worker and of the queue's scripts, each with arguments that it would take. */
const COMMANDS =
  `multi, exec, evalsha 0 0, exists KEY, del KEY, expire KEY 1, get KEY, mget KEY, set KEY 1,
  incr KEY, hget KEY 1, hmget KEY 1, hgetall KEY, hset KEY 1 1, hmset KEY 1 1, hincrby KEY 1 1, llen KEY,
  lpush KEY 1, rpush KEY 1, lrange KEY 0 0, lrem KEY 0 1, rpoplpush KEY KEY, blpop KEY 1, sadd KEY 1,
  srem KEY 1, scard KEY, smembers KEY, xadd KEY * 1 1, xtrim KEY MAXLEN 1, zadd KEY 1 1, zcard KEY,
  zscore KEY 1, zrange KEY 0 0, zrangebyscore KEY 0 0, zpopmin KEY, bzpopmin KEY 1`.split(/,\s+/);

/** Returns the first of the commands that is forbidden, and runs none. Before Redis 7 it cannot tell. */
const FIND_FORBIDDEN = `
if not redis.acl_check_cmd then return nil end
for _, command in ipairs(cjson.decode(ARGV[1])) do
  if not redis.acl_check_cmd(unpack(command)) then return command[1] end
end`;

/** The protocol's code of an error, which is the first word that Redis sent. */
export function codeOf({ code, message }: Error & { code?: string }): string {
  return code ?? message.split(' ')[0];
}

/** Puts what was needed before the reason for a failure. */
export function explaining(need: string): (error: Error) => never {
  return (error) => {
    throw Object.assign(error, { code: codeOf(error), message: `${need} (${error.message})` });
  };
}

/** Whether Redis has refused for a right that its user lacks. */
export function isDenial(error: Error): boolean {
  // Within a script or a transaction Redis has no code for it.
  const inWords = /no permissions|user executing the script can't/i;
  return codeOf(error) === 'NOPERM' || inWords.test(error.message);
}

/** The libraries would go on without a right, and try again for ever. */
export async function requireRights(redis: Redis): Promise<void> {
  const needsScripts = explaining('the queue needs the right to run scripts, +@scripting');
  await redis.eval('return 1', 0).catch(needsScripts);
  await redis.info('server').catch(explaining('the queue needs the right +info'));
  for (const prefix of PREFIXES) {
    const key = `${prefix}trial`;
    await redis.exists(key).catch(explaining(`its user needs the keys ~${prefix}*, and +exists`));
    const commands = COMMANDS.map((command) => command.replaceAll('KEY', key).split(' '));
    const forbidden = await redis.eval(FIND_FORBIDDEN, 0, JSON.stringify(commands));
    if (!forbidden) continue;
    const message = `its user needs the right +${forbidden}, for the keys ~${prefix}*`;
    throw Object.assign(new Error(message), { name: 'ReplyError' });
  }
}
