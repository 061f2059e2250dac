/**
 * One writer for each folder. A process leaves a file with its name, then looks for the files of
 * others. Nobody ever takes over another's file, so two processes cannot both win a stale lock.
 */
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@boxball/lattice';

const NAME = /^lock\.(.+)\.(\d+)\.(\d+)$/;
const HOST = hostname().replace(/[^\w-]/g, '_');
/** A holder touches its file this often. One on another machine is dead after that much silence. */
const HEARTBEAT_MS = 2000;
const SILENCE_MS = 20_000;

interface Holder {
  readonly path: string;
  readonly host: string;
  readonly pid: number;
  /** When the process started, which tells it from a later one with its number. 0 if unknown. */
  readonly birth: string;
}

/** The state and the start time of a process, where the system tells them. */
function processFacts(pid: number): { state: string; birth: string } | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return { state: fields[0], birth: fields[19] };
  } catch {
    return undefined;
  }
}

function holders(folder: string): Holder[] {
  return readdirSync(folder).flatMap((name) => {
    const [, host, pid, birth] = NAME.exec(name) ?? [];
    return host ? [{ path: join(folder, name), host, pid: Number(pid), birth }] : [];
  });
}

const lastBeat = ({ path }: Holder): number | undefined =>
  statSync(path, { throwIfNoEntry: false })?.mtimeMs;

function runsHere({ pid, birth }: Holder): boolean {
  const facts = processFacts(pid);
  if (facts) return facts.state !== 'Z' && facts.birth === birth;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Clocks differ between machines, so a distant holder is watched until it moves or stays silent. */
async function isAlive(holder: Holder): Promise<boolean> {
  if (holder.host === HOST) return runsHere(holder);
  const first = lastBeat(holder);
  if (first === undefined || Date.now() - first > 30 * SILENCE_MS) return false;
  for (let waited = 0; waited < SILENCE_MS && lastBeat(holder) === first; waited += 250)
    await sleep(250);
  return (lastBeat(holder) ?? first) !== first;
}

const describe = ({ pid, host }: Holder): string => `process ${pid} on ${host}`;

/** Who seems to be writing to the folder now. */
export function lockHolder(folder: string): string | undefined {
  const seemsAlive = (holder: Holder): boolean =>
    holder.host === HOST ? runsHere(holder) : Date.now() - (lastBeat(holder) ?? 0) < SILENCE_MS;
  return holders(folder).filter(seemsAlive).map(describe)[0];
}

export interface Lock {
  /** Aborts, with the reason, once the lock is found gone: another machine took this process for dead. */
  readonly lost: AbortSignal;
  /** Throws that reason. Call it before each write. */
  require(): void;
  release(): void;
}

function hold(folder: string, file: string): Lock {
  const loss = new AbortController();
  function beat(): void {
    try {
      utimesSync(file, new Date(), new Date());
    } catch (error) {
      // The next checkpoint reports whatever else is wrong with the folder.
      if (!['ENOENT', 'ESTALE'].includes((error as NodeJS.ErrnoException).code ?? '')) return;
      const reason = `the lock on ${folder} is gone: another process took the folder while this one was suspended, or it was removed. This one stops, and writes nothing more`;
      loss.abort(new Error(reason));
    }
  }
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  return {
    lost: loss.signal,
    require() {
      beat();
      loss.signal.throwIfAborted();
    },
    release() {
      clearInterval(heartbeat);
      rmSync(file, { force: true });
    },
  };
}

export async function lockFolder(folder: string): Promise<Lock> {
  const own = join(folder, `lock.${HOST}.${process.pid}.${processFacts(process.pid)?.birth ?? 0}`);
  const inUse = (holder: Holder): Error =>
    new InputError(`${folder} is in use by ${describe(holder)}: wait for it, or stop it`);
  const twin = holders(folder).find(({ path }) => path === own);
  if (twin) throw inUse(twin);

  for (let attempt = 1; ; attempt++) {
    writeFileSync(own, '');
    let rival: Holder | undefined;
    for (const holder of holders(folder).filter(({ path }) => path !== own)) {
      if (await isAlive(holder)) rival = holder;
      else rmSync(holder.path, { force: true });
    }
    if (!rival) break;
    rmSync(own, { force: true });
    // Two that start together see each other and both give way. After a random pause one is first.
    if (attempt === 3) throw inUse(rival);
    await sleep(20 + 100 * Math.random());
  }
  return hold(folder, own);
}
