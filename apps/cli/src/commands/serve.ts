import { once } from 'node:events';
import { Args, Flags } from '@oclif/core';
import { BaseCommand } from '../shell/base-command.js';
import { note, warn } from '../shell/terminal.js';
import {
  integerFlag,
  pluginFlag,
  readThreads,
  redisFlag,
  repeatable,
  threadFlags,
} from '../shell/flags.js';
import { stopSignal } from '../shell/stopping.js';

export class Serve extends BaseCommand {
  static override summary = 'Serve the HTTP API and the live page';
  static override strict = false;
  static override args = {
    config: Args.string({ description: 'config files to queue at the start', ignoreStdin: true }),
  };
  static override flags = {
    port: Flags.string({ description: '0 takes any free one', default: '8426', helpValue: 'N' }),
    host: Flags.string({
      description: 'any address but loopback needs a token',
      default: '127.0.0.1',
      helpValue: 'ADDRESS',
    }),
    token: Flags.string({
      description: 'what every request must show; better set as BOXBALL_TOKEN',
      helpValue: 'TOKEN',
    }),
    'allow-host': Flags.string({
      description: 'a further name by which the server is reached',
      helpValue: 'NAME',
      ...repeatable,
    }),
    runs: Flags.string({
      description: 'the folder that runs are kept in',
      default: 'results/server',
      helpValue: 'DIR',
    }),
    'max-work': Flags.string({
      description: 'site updates that a submitted run may take',
      default: '1e15',
      helpValue: 'N',
    }),
    plugin: pluginFlag,
    ...threadFlags,
    redis: redisFlag,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Serve);
    const { startServer } = await import('@boxball/server');
    const { examplesFolder } = await import('../shell/files.js');
    const { host, runs, redis, token = process.env.BOXBALL_TOKEN } = flags;
    const server = await startServer({
      host,
      runs,
      redis,
      token,
      configs: argv as string[],
      plugins: flags.plugin,
      allowHosts: flags['allow-host'],
      port: await integerFlag('port', flags.port, 0, 65_535),
      maxWork: await integerFlag('max-work', flags['max-work'], 1, Infinity),
      ...(await readThreads(flags)),
      examples: examplesFolder(),
      warn,
    });
    const stopped = once(stopSignal(), 'abort');
    note(`Listening on ${server.url} with its runs in ${runs}`);
    await Promise.race([stopped, once(server.lost, 'abort')]);
    await server.close();
    server.lost.throwIfAborted();
    // Being told to stop is how a server ends.
    process.exitCode = 0;
  }
}
