import type { Status as RunStatus } from '@boxball/runner';
import { BaseCommand } from '../shell/base-command.js';
import { print, warn } from '../shell/terminal.js';
import { folderArg, jsonFlag } from '../shell/flags.js';

function describeState({ running, complete, shards, missingShards }: RunStatus): string {
  if (running) return `running, as ${running}`;
  if (complete) return 'complete';
  const finished = (shards ?? 0) - missingShards.length;
  return finished > 0
    ? `${finished} of ${shards} shards finished`
    : 'stopped before its last sample';
}

export class Status extends BaseCommand {
  static override summary = 'Say how far a stored run has come';
  static override args = { dir: folderArg };
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Status);
    const { describeValues } = await import('@boxball/pipeline/internal');
    const { alignColumns } = await import('@boxball/text');
    const status = (await import('@boxball/runner')).readStatus(args.dir);
    for (const warning of status.warnings) warn(warning);
    if (flags.json) return print(JSON.stringify(status));

    const share = ({ samples, totalSamples }: { samples: number; totalSamples: number }): string =>
      `${samples} of ${totalSamples} samples (${Math.floor((100 * samples) / totalSamples)}%)`;
    const points =
      status.points.length > 1
        ? status.points.map((entry) => [`  ${describeValues(entry.point)}`, share(entry)])
        : [];
    return print(alignColumns([[`${describeState(status)}: ${share(status)}`], ...points]));
  }
}
