import { freeAddresses } from '@boxball/runner/address-space';
import { execute } from '@oclif/core';
import { reserveSparingly, restartWithin, SMALL_MEMORIES } from './shell/restart.js';
import { prepareSignals } from './shell/stopping.js';

export async function main(dir: string): Promise<void> {
  const restarted = process.execArgv.includes(SMALL_MEMORIES);
  const freeBytes = freeAddresses();
  if (freeBytes < Infinity) {
    if (!restarted) return restartWithin(freeBytes);
    reserveSparingly();
  }
  if (restarted && process.channel) {
    // The first process was killed, so this one goes too.
    process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel.unref();
  }
  prepareSignals();
  await execute({ dir });
}
