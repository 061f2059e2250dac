import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { execute } from '@oclif/core';
import { prepareSignals, SIGNALS } from './shell/stopping.js';

/** With it each WebAssembly memory checks its bounds, where it would reserve 10 GB of addresses. */
const SMALL_MEMORIES = '--disable-wasm-trap-handler';
/** Addresses enough for that on any number of threads. */
const ROOMY_BYTES = 2 ** 43;

/** Whether `ulimit -v` is in force. Only Linux enforces it. */
function lacksAddresses(): boolean {
  try {
    const [, bytes] =
      /^Max address space +(\S+)/m.exec(readFileSync('/proc/self/limits', 'utf8')) ?? [];
    return Number(bytes) < ROOMY_BYTES;
  } catch {
    return false;
  }
}

/** Node takes that flag only when it starts, so the command runs in a second process. */
function restartWithSmallMemories(): void {
  const args = [SMALL_MEMORIES, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const name of SIGNALS) process.on(name, () => child.kill(name));
  child.on('exit', (status, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (status ?? 1);
  });
}

export async function main(dir: string): Promise<void> {
  const restarted = process.execArgv.includes(SMALL_MEMORIES);
  if (!restarted && lacksAddresses()) return restartWithSmallMemories();
  if (restarted && process.channel) {
    // The first process was killed, so this one goes too.
    process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel.unref();
  }
  prepareSignals();
  await execute({ dir });
}
