/** What `boxball solitons` prints. */
import {
  actionAngle,
  type Boundary,
  decompose,
  parseRuns,
  period,
  solitonsOfRuns,
  type State,
  stateOfRuns,
} from '@boxball/lattice';
import { alignColumns } from '@boxball/text';
import { badInput } from '../shell/base-command.js';
import { integerFlag } from '../shell/flags.js';
import { readModel, refuseUnbuilt } from './other-models.js';
import { readArgument, readState, type StateFlags } from './state-input.js';

/** An open line of more sites than this is analysed by its runs, which gives the sizes alone. */
const LONGEST_EXPANDED = 1e7;
/** Longer lists of riggings are left to --json. */
const RIGGINGS_SHOWN = 12;

const DUAL = 'Above half filling these are the solitons of the empty boxes.';
const DUAL_WITH_COLOURS =
  'A colour outnumbers the empty places, so these solitons move in a background of that colour.';

interface Content {
  /** Ascending. */
  readonly solitons: readonly number[];
  readonly dual: boolean;
  readonly modes: readonly { size: number; count: number; riggings?: readonly number[] }[];
  /** In decimal, since it may pass 2^53. */
  readonly period?: string;
  readonly members?: readonly { size: number; sites: number[] }[];
}

/** Where only the sizes are known. */
function describeSizes(solitons: readonly number[]): Content {
  const counts = new Map<number, number>();
  for (const size of solitons) counts.set(size, (counts.get(size) ?? 0) + 1);
  return { solitons, dual: false, modes: Array.from(counts, ([size, count]) => ({ size, count })) };
}

function membersOf(state: State, boundary: Boundary): Content['members'] {
  const { sizes, owners } = decompose(state, boundary);
  const members = sizes.map((size) => ({ size, sites: [] as number[] }));
  owners.forEach((owner, x) => members[owner]?.sites.push(x));
  return members.sort((a, b) => a.sites[0] - b.sites[0]);
}

export async function analyse(
  argument: string,
  flags: StateFlags & { capacity?: string; sites: boolean },
): Promise<Content> {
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
  const state = runs ? stateOfRuns(runs) : await readState(argument, flags);
  const { dual, modes } = actionAngle(state, boundary);
  return {
    solitons: modes.flatMap(({ size, riggings }) => riggings.map(() => size)),
    dual,
    modes: modes.map(({ size, riggings }) => ({ size, count: riggings.length, riggings })),
    period: boundary === 'ring' ? String(period(state, capacity)) : undefined,
    members: sites ? membersOf(state, boundary) : undefined,
  };
}

export function contentText(
  { modes, dual, members = [], period }: Content,
  capacity = 'inf',
): string {
  const cut = (list: readonly number[] = []): string =>
    list.slice(0, RIGGINGS_SHOWN).join(' ') + (list.length > RIGGINGS_SHOWN ? ' …' : '');
  const lines = modes.map(({ size, count, riggings }) => [`${size}`, `${count}`, cut(riggings)]);
  const hasRiggings = modes.length === 0 || modes.some(({ riggings }) => riggings);
  return [
    alignColumns([['size', 'count', hasRiggings ? 'riggings' : ''], ...lines]),
    ...(dual ? [period ? DUAL : DUAL_WITH_COLOURS] : []),
    ...members.map(({ size, sites }) => `size ${size}: sites ${sites.join(' ')}`),
    ...(period ? [`period under T_${capacity}: ${period}`] : []),
  ].join('\n');
}
