import type { Line, Model } from '@boxball/lattice';
import { Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { note, print } from '../shell/terminal.js';
import { integerFlag, jsonFlag, stateArg, stateFlags } from '../shell/flags.js';
import type { Trajectory } from '../states/trajectory.js';

const MOST_PRINTED = 1e10;
const MOST_DRAWN = 1e6;

/** Integers that may pass 2^53 are strings, which no JSON reader rounds. */
async function printLine({ start, runs }: Line, json: boolean): Promise<void> {
  if (json) return print(JSON.stringify({ start: String(start), runs: runs.map(String) }));
  note('The result is too long to print site by site. Its first ball and its run lengths are:');
  return print(`start ${start}\nruns ${runs.join(' ')}`);
}

async function printStates(
  { start, states }: Trajectory,
  json: boolean,
  model?: Model,
): Promise<void> {
  const { format } = (await import('@boxball/lattice')).automaton(model);
  let separator = '{"states":[';
  for (const state of states) {
    await print(json ? `${separator}"${format(state)}"` : `${format(state)}\n`, '');
    separator = ',';
  }
  if (json) await print(start < 0n ? `],"start":"${start}"}` : ']}');
}

export class Evolve extends BaseCommand {
  static override summary =
    'Print or draw the trajectory of one state under T_l, or jump to any time';
  static override examples = [
    '<%= config.bin %> evolve 111..1....... --capacity 3 --steps 4 --loads',
    '<%= config.bin %> evolve @state.txt --capacity inf --steps 1e18 --last',
  ];
  static override args = { state: stateArg };
  static override flags = {
    capacity: Flags.string({
      description: "the carrier's capacity, or inf",
      helpValue: 'L',
      required: true,
    }),
    steps: Flags.string({
      description: 'how many time steps; any size and sign',
      helpValue: 'T',
      required: true,
    }),
    ...stateFlags,
    last: Flags.boolean({ description: 'the final state only' }),
    format: Flags.option({
      options: ['digits', 'diagram', 'svg', 'tikz'] as const,
      description: 'default: a diagram on a terminal or with --loads or --eta, else digits',
      exclusive: ['json'],
    })(),
    loads: Flags.boolean({ description: "draw the carrier's loads", exclusive: ['json'] }),
    eta: Flags.string({
      description: 'draw the generalized current of the energy E_I',
      helpValue: 'I',
      exclusive: ['json'],
    }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Evolve);
    const { readArgument, readState, readSteps } = await import('../states/state-input.js');
    const { lastState, wholeTrajectory } = await import('../states/trajectory.js');
    const { readModel, refuseUnbuilt, steppedTrajectory } =
      await import('../states/other-models.js');
    const { boundary, loads, json, last } = flags;
    const capacity = await integerFlag('capacity', flags.capacity, 1, Infinity);
    const eta =
      flags.eta === undefined ? undefined : await integerFlag('eta', flags.eta, 1, Infinity);
    const steps = readSteps(flags.steps);
    const model = await readModel(flags);
    if (model) refuseUnbuilt(model, { '--runs': flags.runs });
    const state = await (model
      ? readArgument(args.state, model.parse)
      : readState(args.state, flags));

    const { stdout } = process;
    const fits =
      stdout.isTTY &&
      !json &&
      !last &&
      state.length < stdout.columns &&
      Math.abs(Number(steps)) < 500;
    const { format = loads || eta || fits ? 'diagram' : 'digits' } = flags;
    if (format === 'digits' && (loads || eta))
      throw badInput('--loads and --eta need a format that draws');
    const request = { capacity, boundary, steps };
    const mostSites = format === 'digits' ? MOST_PRINTED : MOST_DRAWN;
    const plainly = (): Trajectory | Line =>
      last ? lastState(state, request) : wholeTrajectory(state, request, mostSites);
    const result = model
      ? steppedTrajectory(model, state, request, { last, mostSites })
      : plainly();
    if ('runs' in result) {
      if (format === 'digits') return printLine(result, json);
      throw badInput('the result is too long to draw: ask for --format digits');
    }
    if (result.start < 0n && !json) note(`The first box shown is site ${result.start}.`);
    if (format === 'digits') return printStates(result, json, model);

    const { diagramSvg, diagramText, diagramTikz, spaceTime } =
      await import('@boxball/report/internal');
    // Time runs down the page, whichever way it was computed.
    const states = steps < 0n ? [...result.states].reverse() : [...result.states];
    const diagram = spaceTime(states, {
      capacity,
      boundary,
      loads,
      eta,
      model,
      from: last || steps < 0n ? steps : 0n,
    });
    if (format === 'svg')
      return print(diagramSvg(diagram, 'A trajectory of the box-ball system'), '');
    return print(
      format === 'tikz'
        ? diagramTikz(diagram)
        : diagramText(diagram, { colour: stdout.isTTY && stdout.hasColors() }),
    );
  }
}
