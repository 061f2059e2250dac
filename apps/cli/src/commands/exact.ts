import { Args, Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { print, warn } from '../shell/terminal.js';
import { jsonFlag } from '../shell/flags.js';
import type { Exchange } from '../oracle/queries.js';

const STATE_FIELDS = {
  density: 'i.i.d.: the ball density p',
  a: 'two temperatures: a, with --z',
  z: 'two temperatures: z, with --a',
  beta1: 'two temperatures: β₁, with --betaInf',
  betaInf: 'two temperatures: β∞, with --beta1',
  y: 'any state: the list y₁,y₂,…',
  rho: 'any state: the list ρ₁,ρ₂,…',
  fugacity: 'colours or larger boxes: the list z₁,z₂,…',
  box: 'with --fugacity: the balls that a box holds',
  left: 'domain wall: the density on the left',
  right: 'domain wall: the density on the right',
  profile:
    'a formula in u, points such as [[0,0.1],[0.5,0.3],[1,0.1]], or @file with a table of them',
};

const ARGUMENT_FIELDS = {
  k: 'soliton size',
  m: 'capacity of the later current',
  i: 'energy index of a current',
  l: 'carrier capacity',
  j: 'energy index of the earlier current',
  n: 'capacity of the evolution, number of balls, or plateau',
  miss: 'the stochastic system: the chance that its carrier misses a ball',
  t: 'time',
  colour: 'with --fugacity: the colour to count; default all',
  u: 'place in a profile, x / L',
  tau: 'time in a profile, t / L',
  u2: 'place of a second height',
  tau2: 'time of a second height',
  speed: 'speed of the ray that balls are counted across',
  order: 'order of a cumulant',
  size: 'rows of a matrix',
  lambda: 'λ, conjugate to the balls',
  mu: 'μ, conjugate to the solitons',
  current: 'ball current',
  solitonCurrent: 'soliton current',
};

const ALIASES: Record<string, string[] | undefined> = {
  density: ['p'],
  l: ['capacity'],
  colour: ['color'],
};

function fieldFlags(
  fields: Record<string, string>,
  helpGroup: string,
): Record<string, ReturnType<typeof Flags.string>> {
  const flags = Object.entries(fields).map(([name, description]) => {
    const dashed = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    const aliases = ALIASES[name] ?? (dashed === name ? [] : [dashed]);
    return [name, Flags.string({ description, helpGroup, helpValue: 'X', aliases })];
  });
  return Object.fromEntries(flags);
}

function warnOfErrors(exchanges: readonly Exchange[]): void {
  const failed = exchanges.filter(({ answer }) => 'error' in answer).length;
  if (failed > 0) warn(`${failed} of ${exchanges.length} queries have no answer`);
}

export class Exact extends BaseCommand {
  static override summary = 'Print exact values from the oracle';
  static override description =
    'A value may be a list, 1,2,inf, or a range, from:to:step. Without a quantity it lists them all.';
  static override examples = [
    '<%= config.bin %> exact drude-weight --density 0.05:0.45:0.05 --l 5,inf --csv',
    '<%= config.bin %> exact --batch queries.jsonl --json',
  ];
  static override args = {
    quantity: Args.string({ description: 'such as drude-weight', ignoreStdin: true }),
  };
  static override flags = {
    ...fieldFlags(STATE_FIELDS, 'STATE'),
    ...fieldFlags(ARGUMENT_FIELDS, 'ARGUMENT'),
    batch: Flags.string({
      description: 'a file of JSON queries, one per line; - is standard input',
      helpValue: 'FILE',
    }),
    csv: Flags.boolean({ description: 'print CSV', exclusive: ['json'] }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Exact);
    const { readInput } = await import('../shell/files.js');
    const { batch, csv, json, ...rest } = flags;
    const fields = rest as Record<string, string>;
    const { decodeText, readPoints, toJson } = await import('@boxball/text');
    const { answersText, askBatch, askFlags, isOneValue, quantitiesText } =
      await import('../oracle/queries.js');
    const given = Object.keys(fields).length > 0;

    if (batch !== undefined) {
      if (given || args.quantity) throw badInput('--batch takes its queries from the file alone');
      const exchanges = askBatch(decodeText(await readInput(batch)), batch);
      warnOfErrors(exchanges);
      if (json) return print(toJson(exchanges.map(({ answer }) => answer)));
      return print(answersText(exchanges, csv), '');
    }
    if (args.quantity === undefined) {
      if (given) throw badInput('name a quantity first; `boxball exact` lists them');
      return print(quantitiesText(json));
    }

    if (fields.profile?.startsWith('@')) {
      const { readArgument } = await import('../states/state-input.js');
      fields.profile = JSON.stringify(await readArgument(fields.profile, readPoints));
    }
    const exchanges = askFlags(args.quantity, fields);
    const errors = exchanges.flatMap(({ answer }) => ('error' in answer ? [answer.error] : []));
    if (errors.length === exchanges.length) throw badInput(errors[0]);
    warnOfErrors(exchanges);
    if (!json) return print(answersText(exchanges, csv), '');
    const merged = exchanges.map(({ query, answer }) => ({ ...query, ...answer }));
    const several = Object.entries(fields).some(
      ([name, text]) => !isOneValue(name) && /[,:]/.test(text),
    );
    return print(toJson(several ? merged : merged[0]));
  }
}
