import type { Boundary } from '@boxball/lattice';
import { Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { print } from '../shell/terminal.js';
import { integerFlag, jsonFlag, stateArg, stateFlags } from '../shell/flags.js';
import type { Content } from '../states/soliton-content.js';

/** Longer lists of riggings are left to --json. */
const RIGGINGS_SHOWN = 12;

const DUAL = 'Above half filling these are the solitons of the empty boxes.';
const DUAL_WITH_COLOURS =
  'A colour outnumbers the empty places, so these solitons move in a background of that colour.';

interface Request {
  readonly boundary: Boundary;
  readonly runs: boolean;
  readonly sites: boolean;
  readonly capacity?: string;
  readonly colours?: string;
  readonly box?: string;
}

async function analyse(argument: string, flags: Request): Promise<Content> {
  const { describeSizes, describeState, LONGEST_EXPANDED } =
    await import('../states/soliton-content.js');
  const { parseRuns, solitonsOfRuns, stateOfRuns } = await import('@boxball/lattice');
  const { readModel, refuseUnbuilt } = await import('../states/other-models.js');
  const { readArgument, readState } = await import('../states/state-input.js');
  const { boundary, sites } = flags;
  const model = await readModel(flags);
  if (model) {
    refuseUnbuilt(model, {
      '--runs': flags.runs,
      '--sites': sites,
      'the period, which --capacity is for,': flags.capacity,
    });
    const state = await readArgument(argument, model.parse);
    const count = (letter: number): number => state.filter((found) => found === letter).length;
    const dual =
      boundary === 'ring' && [...new Set(state)].some((letter) => count(letter) > count(0));
    return { ...describeSizes(model.solitons(state, boundary)), dual };
  }
  const capacity = await integerFlag('capacity', flags.capacity ?? 'inf', 1, Infinity);
  if (flags.capacity && boundary === 'open')
    throw badInput('--capacity is for the period, which an open line does not have');

  const runs = flags.runs ? await readArgument(argument, parseRuns) : undefined;
  if (runs && boundary === 'open' && !sites && runs.reduce((a, b) => a + b) > LONGEST_EXPANDED)
    return describeSizes(solitonsOfRuns(runs));
  return describeState(runs ? stateOfRuns(runs) : await readState(argument, flags), {
    boundary,
    capacity,
    sites,
  });
}

export class Solitons extends BaseCommand {
  static override summary = "Print a state's solitons, its rigged configuration and its period";
  static override examples = ['<%= config.bin %> solitons 1101100000 --capacity 2'];
  static override args = { state: stateArg };
  static override flags = {
    ...stateFlags,
    capacity: Flags.string({
      description: 'the T_l whose period on a ring is given; default inf',
      helpValue: 'L',
    }),
    sites: Flags.boolean({ description: 'list the sites of each soliton' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Solitons);
    const { alignColumns } = await import('@boxball/text');
    const content = await analyse(args.state, flags);
    if (flags.json) return print(JSON.stringify(content));

    const cut = (list: readonly number[] = []): string =>
      list.slice(0, RIGGINGS_SHOWN).join(' ') + (list.length > RIGGINGS_SHOWN ? ' …' : '');
    const lines = content.modes.map(({ size, count, riggings }) => [
      String(size),
      String(count),
      cut(riggings),
    ]);
    const notes = [
      ...(content.dual ? [content.period ? DUAL : DUAL_WITH_COLOURS] : []),
      ...(content.members ?? []).map(({ size, sites }) => `size ${size}: sites ${sites.join(' ')}`),
      ...(content.period ? [`period under T_${flags.capacity ?? 'inf'}: ${content.period}`] : []),
    ];
    const hasRiggings =
      content.modes.length === 0 || content.modes.some(({ riggings }) => riggings);
    const header = ['size', 'count', hasRiggings ? 'riggings' : ''];
    return print([alignColumns([header, ...lines]), ...notes].join('\n'));
  }
}
