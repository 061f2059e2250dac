import { once } from 'node:events';
import { Flags } from '@oclif/core';
import { BaseCommand, exitNow } from '../shell/base-command.js';
import { note } from '../shell/terminal.js';
import { pluginFlag, readThreads, threadFlags } from '../shell/flags.js';
import { stopSignal } from '../shell/stopping.js';

export class Worker extends BaseCommand {
  static override summary = 'Compute the chunks that runs queue on a Redis';
  static override flags = {
    redis: Flags.string({
      description: 'redis://[:password@]host[:port]',
      helpValue: 'URL',
      required: true,
    }),
    ...threadFlags,
    plugin: pluginFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Worker);
    const { loadPlugins, startWorker } = await import('@boxball/runner');
    const threads = await readThreads(flags);
    const plugins = await loadPlugins(flags.plugin ?? []);
    const worker = await startWorker({ ...threads, url: flags.redis, plugins, notify: note });
    const stopped = once(stopSignal(), 'abort');
    note('Waiting for chunks. Ctrl-C leaves; a chunk under way goes to another worker.');
    await Promise.race([stopped, once(worker.lost, 'abort')]);
    await worker.close();
    if (worker.lost.aborted) note(`error: ${(worker.lost.reason as Error).message}`);
    // Being told to leave is how a worker ends.
    exitNow(worker.lost.aborted ? 1 : 0);
  }
}
