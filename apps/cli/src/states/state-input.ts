import {
  type Boundary,
  InputError,
  parseRuns,
  parseState,
  type State,
  stateOfRuns,
} from '@boxball/lattice';
import { decodeText, DomainError, quote } from '@boxball/text';
import { badInput } from '../shell/base-command.js';
import { readInput } from '../shell/files.js';

/** The flags that say how to read a state. */
export interface StateFlags {
  readonly boundary: Boundary;
  readonly runs: boolean;
  readonly colours?: string;
  readonly box?: string;
}

const MOST_DIGITS = 10_000;

/** What `parse` makes of the STATE argument: the text itself, `@file`, or `-` for standard input. */
export async function readArgument<T>(argument: string, parse: (text: string) => T): Promise<T> {
  const path = argument === '-' ? '-' : /^@(.+)/s.exec(argument)?.[1];
  if (path === '-' && process.stdin.isTTY)
    throw badInput('give a STATE, such as 0110, or pipe one in');
  const text = path === undefined ? argument : decodeText(await readInput(path));
  try {
    return parse(text);
  } catch (error) {
    throw (error instanceof InputError || error instanceof DomainError) && path
      ? badInput(`${path === '-' ? 'standard input' : path}: ${error.message}`)
      : error;
  }
}

export function readState(argument: string, { runs }: { runs: boolean }): Promise<State> {
  return readArgument(argument, runs ? (text) => stateOfRuns(parseRuns(text)) : parseState);
}

/** An integer of any size and sign, exactly: `-3`, `1_000_000`, `2.5e18`. */
export function readSteps(text: string): bigint {
  const [, sign, whole, fraction = '', power = '0'] =
    /^([+-]?)(\d+)(?:\.(\d*))?(?:e\+?(\d+))?$/i.exec(text.replace(/(?<=\d)_(?=\d)/g, '')) ?? [];
  const decimals = fraction.replace(/0+$/, '');
  const zeros = Number(power) - decimals.length;
  if (whole && zeros >= 0 && whole.length + Number(power) <= MOST_DIGITS)
    return BigInt(sign + whole + decimals + '0'.repeat(zeros));
  throw badInput(
    `--steps must be an integer of up to ${MOST_DIGITS} digits, such as 20, -3 or 1e18, got ${quote(text)}`,
  );
}
