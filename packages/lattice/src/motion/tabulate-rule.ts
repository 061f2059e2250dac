/** From the functions of a rule to its tables, with all that can be wrong with them. */
import { type Memory, type Table, upTo } from '@boxball/circuit';
import { showValue } from '@boxball/circuit/internal';
import { crystalFor } from '@boxball/crystal/internal';
import { contains } from '../field.js';
import {
  type Author,
  faultOf,
  requireArguments,
  supervised,
  tableOf,
  watchAnew,
} from '../functions/user-table.js';
import { InputError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { type Model, unlessPlain } from '../model.js';
import type { CarrierRule, Sweep, TabulatedRule } from './carrier-rule.js';
import { conservationOf, describePassage, passagesOf } from './conservation.js';
import { Surroundings } from './situations.js';
import { sweepTable } from './sweep-table.js';

export interface TabulationOptions extends Pick<TabulatedRule, 'description' | 'model'> {
  /** The length of the ring, which tells where a shifted `within` lies. */
  readonly sites?: number;
  /** Its stack says where the rule was written. By default that is where it is tabulated. */
  readonly origin?: Error;
}

/** No table has more carriers, so no list needs more entries to tell them apart. */
const LONGEST_CARRIER = 2048;
const MOST_SWEEPS = 32;
const KEYS = ['coins', 'sees', 'start', 'pass', 'load'];

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function requireForm(rule: CarrierRule<Memory>, author: Author): void {
  const refuse = (problem: string): never => {
    throw faultOf(author, problem);
  };
  if (Array.isArray(rule))
    refuse('is itself a list: join lists of sweeps with [...first, ...second]');
  if (typeof rule?.pass !== 'function') refuse('needs a function pass');
  const unknown = Object.keys(rule).find((key) => !KEYS.includes(key));
  if (unknown) refuse(`may have ${KEYS.join(', ')}, and not ${unknown}`);
  const { coins = [], sees = [], start = 0 } = rule;
  if (!Array.isArray(coins)) refuse('needs a list of chances as its coins');
  for (const chance of coins)
    if (!(typeof chance === 'number' && chance >= 0 && chance <= 1))
      refuse(`has a coin of chance ${showValue(chance)}, and a chance is between 0 and 1`);
  if (!Array.isArray(sees) || sees.some((field) => typeof field?.op !== 'string'))
    refuse('needs a list of fields as what it sees, such as [site(1)]');
  if (sees.some((field) => contains(field, 'current', 'carried', 'carry', 'snapshot', 'kept')))
    refuse(
      'cannot see a load, a current, a carry or a snapshot: let its own carrier hold what it needs',
    );
  if (Array.isArray(start) && start.length > LONGEST_CARRIER)
    refuse(`has a list of ${start.length} as its start, and the limit is ${LONGEST_CARRIER}`);
  if (![start].flat().every(isCount))
    refuse(`needs a non-negative integer or a list of them as its start, got ${showValue(start)}`);
  requireArguments(
    { ...author, subject: `the pass of ${author.subject}` },
    rule.pass,
    2 + coins.length + sees.length,
    'the carrier, the box, one for each chance in its coins, and one for each field that it sees',
  );
}

function loadsOf(
  rule: CarrierRule<Memory>,
  { memories }: Table,
  author: Author,
  { box }: Model,
): number[] {
  const loads: number[] = [];
  function note(index: number): number[] {
    const carrier = memories[index];
    const copy = typeof carrier === 'number' ? carrier : [...carrier];
    const ballsIn = (content: number): number => Math.min(content, box);
    loads[index] = rule.load
      ? rule.load(copy, ballsIn)
      : [carrier].flat().reduce((a, b) => a + b, 0);
    if (Number.isSafeInteger(loads[index])) return [Math.abs(loads[index])];
    throw new Error(
      `it gives the load ${showValue(loads[index])} for the carrier ${JSON.stringify(carrier)}, where an integer is needed`,
    );
  }
  tableOf({ ...author, subject: `the load of ${author.subject}` }, note, () => ({
    inputs: [upTo(memories.length - 1)],
  }));
  // Adding 0 turns −0 into 0.
  return loads.map((load) => load + 0);
}

/** The coins, counted from 1, whose two sides give the same in every row. */
function idleCoins({ inputs, next, outputs: [boxes] }: Table, coins: number): number[] {
  return upTo(coins)
    .slice(1)
    .filter((coin) => {
      const stride = inputs.slice(coin + 1).reduce((count, { length }) => count * length, 1);
      const isAlike = (row: number, other: number): boolean =>
        next[row] === next[other] && boxes[row] === boxes[other];
      return next.every(
        (_, row) => Math.floor(row / stride) % 2 === 1 || isAlike(row, row + stride),
      );
    });
}

function describeSight(
  { leaves, period, offsets, situations }: Surroundings,
  leaksWithin: boolean,
): Partial<Sweep> {
  const seen = situations.map((situation) => situation.seen);
  const boxes = leaves.flatMap(([{ op }, offset]) =>
    op === 'site' || op === 'letter' ? [offset] : [],
  );
  const [behind, ahead] = [Math.max(0, ...boxes.map((x) => -x)), Math.max(0, ...boxes)];
  const isPlaced = leaves.some(([{ op }]) => op === 'within' || op === 'frozen');
  return {
    surroundings: { behind, ahead, period, key: JSON.stringify([leaves, seen]), leaksWithin },
    ...(!isPlaced && { sight: { offsets, period, seen } }),
  };
}

function tabulateSweep(
  rule: CarrierRule<Memory>,
  author: Author,
  model: Model,
  sites: number,
  name: string,
): Sweep {
  requireForm(rule, author);
  watchAnew();
  const { coins = [], sees = [] } = rule;
  const fullest = Math.max(model.colours, model.box);
  const around =
    sees.length > 0
      ? supervised(
          author,
          () => [],
          () => new Surroundings(sees, model, sites),
        )
      : undefined;
  const made = sweepTable(rule, author, fullest, around?.situations);
  const { table } = made;
  if (table.outputs.length !== 1) throw faultOf(author, 'must return [carrier, box] from pass');
  const passages = passagesOf(made);
  const overfull = passages.find(({ left }) => left > fullest);
  if (overfull)
    throw faultOf(
      author,
      `leaves a box outside 0 to ${fullest}: ${describePassage(table, overfull)}`,
    );

  const loads = loadsOf(rule, table, author, model);
  const { leaksWithin, ...conserved } = conservationOf(
    table,
    passages.filter(({ lasts }) => lasts),
    loads,
    model,
  );
  const warnings = idleCoins(table, coins.length).map(
    (coin) => `nothing that ${author.subject} of ${name} does depends on its coin number ${coin}`,
  );
  return {
    coins: [...coins],
    table,
    loads,
    warnings,
    ...conserved,
    ...(around && { sees, ...describeSight(around, leaksWithin) }),
  };
}

/**
 * Calls a rule for every carrier that it can reach, every box, all coins and all that it can see. A list of rules is
 * sweeps that follow one another, and make one step. A fault is an InputError.
 *
 * @example
 * // Every ball moves on by one site.
 * const dynamics = tabulateRule({ pass: (carrier, box) => [box, carrier] }, { description: { use: 'shift' } });
 * evolve({ capacity: 1, dynamics, times: [10] });
 */
export function tabulateRule<Carrier extends Memory = number>(
  typed: CarrierRule<Carrier> | readonly CarrierRule<Carrier>[],
  { description, model: given, sites = LIMITS.sites, origin = new Error() }: TabulationOptions,
): TabulatedRule {
  const model = unlessPlain(given);
  const crystal = crystalFor(model);
  if (crystal.colours > 1 && crystal.box > 1)
    throw new InputError(`a dynamics other than box-ball is not built for ${crystal.name}`);
  const author = {
    subject: 'the rule',
    origin,
    wayOut: 'Or use a smaller capacity, or fewer coins or fields',
  };
  const sweepOf = (rule: unknown, subject: string): Sweep =>
    tabulateSweep(
      rule as CarrierRule<Memory>,
      { ...author, subject },
      crystal,
      sites,
      description.use,
    );
  const named = { description, ...(model && { model }) };
  if (!Array.isArray(typed)) return { ...named, ...sweepOf(typed, author.subject) };

  if (typed.length === 0 || typed.length > MOST_SWEEPS)
    throw faultOf(author, `is a list of ${typed.length} sweeps, and may have 1 to ${MOST_SWEEPS}`);
  const sweeps = typed.map((rule, k) => sweepOf(rule, `sweep ${k + 1}`));
  const [{ table, loads }] = sweeps;
  const leak = sweeps.find((sweep) => sweep.leak)?.leak;
  const warnings = sweeps.flatMap((sweep) => sweep.warnings ?? []);
  return {
    ...named,
    coins: sweeps.flatMap(({ coins }) => coins),
    table,
    loads,
    leak,
    warnings,
    sweeps,
  };
}
