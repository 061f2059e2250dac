import type { Line, Model } from '@boxball/lattice';
import { Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { note, print } from '../shell/terminal.js';
import {
  integerFlag,
  jsonFlag,
  optionFlag,
  pluginFlag,
  stateArg,
  stateFlags,
} from '../shell/flags.js';
import { chooseFormat, deliverDrawing, mostDrawn } from '../states/drawing.js';
import type { Trajectory } from '../states/trajectory.js';

const MOST_PRINTED = 1e10;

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
  static override summary = 'Print or draw the trajectory of one state, or jump to any time';
  static override examples = [
    '<%= config.bin %> evolve 111..1....... --capacity 3 --steps 4 --loads',
    '<%= config.bin %> evolve @state.txt --capacity inf --steps 1e18 --last',
    '<%= config.bin %> evolve 111......... --dynamics stochastic --set miss=0.2 --capacity 3 --steps 4',
  ];
  static override args = { state: stateArg };
  static override flags = {
    capacity: Flags.string({
      description: "the carrier's capacity, or inf",
      helpValue: 'L',
    }),
    steps: Flags.string({
      description: 'how many time steps; any size and sign',
      helpValue: 'T',
      required: true,
    }),
    ...stateFlags,
    dynamics: Flags.string({
      description: 'in place of box-ball, such as stochastic',
      helpValue: 'NAME',
    }),
    plugin: pluginFlag,
    set: optionFlag,
    seed: Flags.string({ description: 'for the coins of the dynamics; default 1', helpValue: 'N' }),
    last: Flags.boolean({ description: 'the final state only' }),
    format: Flags.option({
      options: ['digits', 'diagram', 'svg', 'tikz', 'png'] as const,
      description: 'default: a diagram on a terminal or with --loads or --eta, else digits',
      exclusive: ['json'],
    })(),
    out: Flags.string({
      description: 'a file for the drawing; its ending .png, .svg or .tex gives the default format',
      helpValue: 'FILE',
      exclusive: ['json'],
    }),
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
    const { readRequest } = await import('../states/requested.js');
    const { loads, json, last } = flags;
    const eta =
      flags.eta === undefined ? undefined : await integerFlag('eta', flags.eta, 1, Infinity);
    const { capacity, boundary, steps, model, length, compute } = await readRequest(
      args.state,
      flags,
    );

    const { stdout } = process;
    const fits =
      stdout.isTTY && !json && !last && length < stdout.columns && Math.abs(Number(steps)) < 500;
    const format = await chooseFormat(
      args.state,
      flags,
      loads || eta || fits ? 'diagram' : 'digits',
    );
    const result = await compute(format === 'digits' ? MOST_PRINTED : mostDrawn(format));
    if ('runs' in result) {
      if (format === 'digits') return printLine(result, json);
      throw badInput('the result is too long to draw: ask for --format digits');
    }
    if (result.start < 0n && !json) note(`The first box shown is site ${result.start}.`);
    if (format === 'digits') return printStates(result, json, model);

    const { spaceTime } = await import('@boxball/report/internal');
    // Time runs down the page, whichever way it was computed.
    const states = steps < 0n ? [...result.states].reverse() : [...result.states];
    const diagram = spaceTime(states, {
      capacity,
      boundary,
      loads,
      carried: result.loads,
      eta,
      model,
      from: last || steps < 0n ? steps : 0n,
    });
    return deliverDrawing(diagram, format, flags);
  }
}
