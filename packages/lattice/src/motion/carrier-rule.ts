/** A dynamics other than T_l: a plain function, and what its table says of it. */
import { type Memory, type Table, upTo } from '@boxball/circuit';
import { showValue } from '@boxball/circuit/internal';
import { crystalFor } from '@boxball/crystal/internal';
import { InputError } from '../input-error.js';
import { type Model, unlessPlain } from '../model.js';
import {
  type Author,
  faultOf,
  requireArguments,
  tableOf,
  watchAnew,
} from '../functions/user-table.js';

/** How a carrier passes a box. A carrier is a non-negative integer, or a short list of them. */
export interface CarrierRule<Carrier extends Memory = number> {
  /** The chance of each coin to be 1. They are thrown anew at each site and step. */
  readonly coins?: readonly number[];
  /** The first carrier, by default 0. It goes round the ring until it comes back as it set out, and that lap is the step. */
  readonly start?: Carrier;
  /** The carrier that goes on, and the box that is left. A box is its number of balls, or with colours its letter. */
  pass(carrier: Carrier, box: number, ...coins: number[]): readonly (Carrier | number | boolean)[];
  /** The balls in a carrier. By default the carrier itself, or the sum of its list. */
  load?(carrier: Carrier): number;
}

/** A rule as `evolve` takes it. */
export interface TabulatedRule {
  /** Its name, as `use`, and its options. */
  readonly description: { readonly use: string; readonly [option: string]: unknown };
  /** The colours and boxes that it was tabulated for, unless those are plain. */
  readonly model?: Model;
  readonly coins: readonly number[];
  /** Its inputs are the box and the coins, and its output is the box. */
  readonly table: Table;
  /** The balls in each carrier of the table. */
  readonly loads: readonly number[];
  /** What may be a slip in it, in sentences for the user. */
  readonly warnings?: readonly string[];
  /** If balls are not conserved: a call of `pass` that shows it. */
  readonly leak?: string;
  /** If the balls of each colour are conserved: for each colour, those in each carrier of the table. */
  readonly loadsOfColours?: readonly (readonly number[])[];
}

export interface TabulationOptions extends Pick<TabulatedRule, 'description' | 'model'> {
  /** Its stack says where the rule was written. By default that is where it is tabulated. */
  readonly origin?: Error;
}

/** No table has more carriers, so no list needs more entries to tell them apart. */
const LONGEST_CARRIER = 2048;
const KEYS = ['coins', 'start', 'pass', 'load'];

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const sumOf = (carrier: Memory): number => [carrier].flat().reduce((a, b) => a + b, 0);

function requireForm(rule: CarrierRule<Memory>, author: Author): void {
  if (typeof rule?.pass !== 'function') throw faultOf(author, 'needs a function pass');
  const unknown = Object.keys(rule).find((key) => !KEYS.includes(key));
  if (unknown) throw faultOf(author, `may have ${KEYS.join(', ')}, and not ${unknown}`);
  const { coins = [], start = 0 } = rule;
  if (!Array.isArray(coins)) throw faultOf(author, 'needs a list of chances as its coins');
  for (const chance of coins) {
    if (typeof chance === 'number' && chance >= 0 && chance <= 1) continue;
    throw faultOf(
      author,
      `has a coin of chance ${showValue(chance)}, and a chance is between 0 and 1`,
    );
  }
  if (Array.isArray(start) && start.length > LONGEST_CARRIER)
    throw faultOf(
      author,
      `has a list of ${start.length} as its start, and the limit is ${LONGEST_CARRIER}`,
    );
  requireArguments(
    { ...author, subject: 'the pass of the rule' },
    rule.pass,
    2 + coins.length,
    `the carrier, the box, and one for each chance in its coins`,
  );
  if (![start].flat().every(isCount))
    throw faultOf(
      author,
      `needs a non-negative integer or a list of them as its start, got ${showValue(start)}`,
    );
}

/** One call of `pass`. Its carriers are indices into the table's. */
interface Passage {
  readonly from: number;
  readonly to: number;
  readonly box: number;
  readonly left: number;
}

function passagesOf({ inputs: [boxes], memories, next, outputs }: Table): Passage[] {
  const cases = next.length / memories.length;
  return next.map((to, row) => ({
    from: Math.floor(row / cases),
    to,
    box: boxes[Math.floor(((row % cases) * boxes.length) / cases)],
    left: outputs[0][row],
  }));
}

function describePassage({ memories }: Table, { from, to, box, left }: Passage): string {
  const [before, after] = [from, to].map((index) => JSON.stringify(memories[index]));
  return `the carrier ${before} and the box ${box} become ${after} and ${left}`;
}

/** What each carrier must hold for the balls of one colour to be conserved, if any numbers do. */
function loadsOfColour(passages: readonly Passage[], colour: number): number[] | undefined {
  const loads = [0];
  // The table lists a carrier after one that leads to it.
  for (const { from, to, box, left } of passages) {
    const load = loads[from] + Number(box === colour) - Number(left === colour);
    if ((loads[to] ??= load) !== load) return undefined;
  }
  const least = Math.min(...loads);
  return loads.map((load) => load - least);
}

function loadsOf(rule: CarrierRule<Memory>, { memories }: Table, author: Author): number[] {
  function loadOf(index: number): number[] {
    const carrier = memories[index];
    const copy = typeof carrier === 'number' ? carrier : [...carrier];
    const load = rule.load ? rule.load(copy) : sumOf(carrier);
    if (isCount(load)) return [load];
    throw new Error(
      `it gives the load ${showValue(load)} for the carrier ${JSON.stringify(carrier)}, where a non-negative integer is needed`,
    );
  }
  const source = { inputs: [upTo(memories.length - 1)], step: loadOf };
  return [...tableOf({ ...author, subject: 'the load of the rule' }, () => source).outputs[0]];
}

/** The coins, counted from 1, whose two sides give the same in every row. */
function idleCoins({ inputs, next, outputs: [boxes] }: Table): number[] {
  const coins = inputs.slice(1).map((_, k) => k + 1);
  return coins.filter((coin) => {
    const bit = 2 ** (coins.length - coin);
    return next.every((to, row) => to === next[row ^ bit] && boxes[row] === boxes[row ^ bit]);
  });
}

/**
 * Calls a rule for every carrier that it can reach, every box and all coins. A fault is an InputError.
 *
 * @example
 * // Every ball moves on by one site.
 * const dynamics = tabulateRule({ pass: (carrier, box) => [box, carrier] }, { description: { use: 'shift' } });
 * evolve({ capacity: 1, dynamics, times: [10] });
 */
export function tabulateRule<Carrier extends Memory = number>(
  typed: CarrierRule<Carrier>,
  { description, model: given, origin = new Error() }: TabulationOptions,
): TabulatedRule {
  const rule = typed as CarrierRule<Memory>;
  const model = unlessPlain(given);
  const { colours, box, name } = crystalFor(model);
  if (colours > 1 && box > 1)
    throw new InputError(`a dynamics other than box-ball is not built for ${name}`);
  const author = {
    subject: 'the rule',
    origin,
    wayOut: 'Or use a smaller capacity, or fewer coins',
  };
  requireForm(rule, author);
  const { coins = [], start = 0 } = rule;
  const fullest = Math.max(colours, box);
  const inputs = [upTo(fullest), ...coins.map(() => [0, 1])];
  watchAnew();
  const table = tableOf(author, () => ({ inputs, start, step: rule.pass.bind(rule) }));
  if (table.outputs.length !== 1) throw faultOf(author, 'must return [carrier, box] from pass');
  const passages = passagesOf(table);
  const overfull = passages.find(({ left }) => left > fullest);
  if (overfull)
    throw faultOf(
      author,
      `leaves a box outside 0 to ${fullest}: ${describePassage(table, overfull)}`,
    );

  const loads = loadsOf(rule, table, author);
  const ballsIn = (content: number): number => Math.min(content, box);
  const leak = passages.find(
    ({ from, to, box, left }) => loads[from] + ballsIn(box) !== loads[to] + ballsIn(left),
  );
  const warnings = idleCoins(table).map(
    (coin) => `nothing that the rule of ${description.use} does depends on its coin number ${coin}`,
  );
  const tabulated = {
    description,
    ...(model && { model }),
    coins: [...coins],
    table,
    loads,
    warnings,
  };
  if (leak) return { ...tabulated, leak: describePassage(table, leak) };
  if (colours === 1) return { ...tabulated, loadsOfColours: [loads] };
  const ofColours = upTo(colours - 1).map((k) => loadsOfColour(passages, k + 1));
  const isKnown = loads.every((load, n) => sumOf(ofColours.map((own) => own?.[n] ?? NaN)) === load);
  return isKnown ? { ...tabulated, loadsOfColours: ofColours as number[][] } : tabulated;
}
